/* Every option, in one table that serves the command line, the config file and the help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "export/sound_file.h"
#include "playlist/sort.h"
#include "ui/interface.h"

enum mode {
    MODE_PLAY,
    MODE_INFO,
    MODE_ANALYSE,
    MODE_CHECK,
    MODE_TRACE,
    MODE_DUMP,
    MODE_EXPORT,
    MODE_PATHS,
    MODE_DUPLICATES,
    MODE_INDEX,
    MODE_FORGET,
    MODE_LIST_DEVICES,
    MODE_PRINT_CONFIG,
    MODE_HELP,
    MODE_VERSION,
};

enum level_choice { LEVEL_AUTO, LEVEL_YES, LEVEL_NO };

/* Text is NULL where it is not given. */
struct options {
    enum mode mode;
    const char **paths;
    int path_count;
    int found_count; /* how many of the paths, at the end, came from --find or --history */
    enum level_choice level;
    char *config_path;
    char *search_text;
    char *forgotten_folder;
    struct sort_order sort;

    struct load_options load;
    char *sample_folder;
    char *device_name;
    struct player_options playback;
    channel_set soloed; /* arguments_parse() turns these into mutes */
    struct display_options display;
    bool no_ui;
    bool demo;
    bool favourites;
    bool history;
    bool resume;
    bool remember;
    bool has_volume; /* it was given on the command line */
    bool has_repeat; /* the same */
    bool json;

    char *render_target;
    char *stems_folder;
    bool by_sample;
    char *samples_folder;
    char *daw_folder;
    char *extract_folder;
    bool keep_folders;
    enum sound_format format;
    int bitrate;   /* 0 where it is not given */
    bool has_fade; /* it was given on the command line */
    bool force;
};

enum value_kind {
    VALUE_NONE,
    VALUE_SWITCH,
    VALUE_NUMBER,
    VALUE_WORD,
    VALUE_TEXT,
    VALUE_CHARSET,
    VALUE_TIME,
    VALUE_START,
    VALUE_SUBSONG,
    VALUE_CHANNELS,
    VALUE_SORT,
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the table fills the first fields by position. */
struct option_info {
    const char *name;        /* NULL for a heading in the help */
    const char *placeholder; /* for its value in the help; untranslated */
    const char *description; /* untranslated */
    enum value_kind kind;
    size_t offset; /* in struct options */
    char letter;
    enum mode mode;      /* that it asks for; MODE_PLAY: none */
    const char *section; /* of the config file; NULL: the command line only */
    const char *initial;
    const char *implied; /* the value when none is given; NULL: it needs one */
    const char *const *words;
    int lowest;
    int highest;
    /* 0 for those of 1.0. New options take a higher one than any released, and so take no abbreviation away. */
    int edition;
};

enum { OPTION_LIMIT = 96 };

const struct option_info *options_table(int *count);
/* NULL if there is none. */
const struct option_info *options_find(const char *name);
/* The option that an abbreviation means; an older edition wins over a newer. NULL if none, or if it is ambiguous. */
const struct option_info *options_abbreviated(const char *start, size_t length);

void options_init(struct options *options);
void options_free(struct options *options);
/* A value that is wrong changes nothing. */
bool options_set(struct options *options, const struct option_info *option, const char *value, struct failure *failure);
/* Such as "a500, a1200, clean". */
char *options_list_words(const struct option_info *option, char *text, size_t size);

#endif
