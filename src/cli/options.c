#include "cli/options.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/commands/commands.h"

#include <stdlib.h>
#include <string.h>

#define AT(field) offsetof(struct options, field)

static const char *const level_words[] = {"auto", "yes", "no", NULL};
static const char *const visual_words[] = {"scopes", "spectrum", "none", NULL};

static const struct option_info table[] = {
    {.description = N_("Playing")},
    {"start", N_("POSITION[:ROW]"), N_("begin there; both count from 0"), VALUE_START, AT(playback.cue)},
    {"duration", N_("SECONDS"), N_("play at most this much of each song"), VALUE_TIME, AT(playback.cue.length)},
    {"subsong", "N|all", N_("play this subsong, counted from 1, or all in turn"), VALUE_SUBSONG, AT(playback),
     .section = "playback", .initial = "1", .highest = 9999},
    {"loops", "N", N_("play each song this many times"), VALUE_NUMBER, AT(playback.settings.passes), .initial = "1",
     .lowest = 1, .highest = 1000},
    {"min-time", N_("SECONDS"), N_("repeat a short song for at least this long"), VALUE_TIME,
     AT(playback.settings.min_time), .section = "playback", .initial = "0", .edition = 2},
    {"fade", N_("SECONDS"), N_("fade out over the last seconds"), VALUE_TIME, AT(playback.settings.fade),
     .section = "playback", .initial = "0"},
    {"skip-silence", NULL, N_("move on when only silence is left"), VALUE_SWITCH, AT(playback.settings.skips_silence),
     .section = "playback", .initial = "yes", .implied = "yes", .edition = 3},
    {"mute", N_("LIST"), N_("silence these channels, such as 1,3-4"), VALUE_CHANNELS, AT(playback.settings.muted)},
    {"solo", N_("LIST"), N_("silence all but these channels"), VALUE_CHANNELS, AT(soloed)},
    {"repeat", N_("WHAT"), N_("what to repeat"), VALUE_WORD, AT(playback.repeat), .section = "playback",
     .initial = "off", .implied = "list", .words = repeat_words},
    {"shuffle", NULL, N_("play the files in random order"), VALUE_SWITCH, AT(playback.shuffle), .section = "playback",
     .initial = "no", .implied = "yes"},
    {"sort", N_("[-]KEY"), N_("order the songs, in reverse after a minus"), VALUE_SORT, AT(sort), .words = sort_words,
     .edition = 3},
    {"favourites", NULL, N_("take your favourite songs as the files"), VALUE_SWITCH, AT(favourites), .implied = "yes",
     .edition = 2},
    {"history", NULL, N_("take the songs last heard as the files, newest first"), VALUE_SWITCH, AT(history),
     .implied = "yes", .edition = 3},
    {"resume", NULL, N_("go on where the last play ended"), VALUE_SWITCH, AT(resume), .implied = "yes", .edition = 2},
    {"remember", NULL, N_("store the history, and where play stands"), VALUE_SWITCH, AT(remember),
     .section = "playback", .initial = "yes", .implied = "yes", .edition = 2},
    {"demo", NULL, N_("play the demo song"), VALUE_SWITCH, AT(demo), .implied = "yes"},

    {.description = N_("Collection")},
    {"index", NULL, N_("add the folders named to the collection, and bring it up to date"), .mode = MODE_INDEX,
     .implied = "", .edition = 2},
    {"forget", N_("FOLDER"), N_("take a folder out of the collection"), VALUE_TEXT, AT(forgotten_folder),
     .mode = MODE_FORGET, .edition = 2},
    {"find", N_("WORDS"), N_("take the songs of the collection that match"), VALUE_TEXT, AT(search_text), .edition = 2},

    {.description = N_("Sound")},
    {"volume", N_("PERCENT"), N_("the volume"), VALUE_NUMBER, AT(playback.volume), .section = "playback",
     .initial = "100", .highest = LOUDEST_VOLUME},
    {"level", N_("WHEN"), N_("bring songs to one loudness; auto does so in play only"), VALUE_WORD, AT(level),
     .section = "playback", .initial = "auto", .words = level_words, .edition = 2},
    {"separation", N_("PERCENT"), N_("the stereo width; 100 is the Amiga's"), VALUE_NUMBER,
     AT(playback.settings.separation), .section = "playback", .initial = "50", .highest = 100},
    {"tempo", N_("PERCENT"), N_("play slower or faster, at the same pitch"), VALUE_NUMBER, AT(playback.settings.tempo),
     .initial = "100", .lowest = SLOWEST_TEMPO, .highest = FASTEST_TEMPO, .edition = 2},
    {"transpose", N_("SEMITONES"), N_("play lower or higher, at the same tempo"), VALUE_NUMBER,
     AT(playback.settings.transpose), .initial = "0", .lowest = -FARTHEST_TRANSPOSE, .highest = FARTHEST_TRANSPOSE,
     .edition = 2},
    {"model", N_("NAME"), N_("the machine to sound like"), VALUE_WORD, AT(playback.settings.model),
     .section = "playback", .initial = "auto", .words = model_words},
    {"rate", "HZ", N_("the sample rate"), VALUE_NUMBER, AT(playback.settings.rate), .section = "playback",
     .initial = "48000", .lowest = MIXER_LOWEST_RATE, .highest = MIXER_HIGHEST_RATE},
    {"device", N_("NAME"), N_("the sound device; \"none\" plays silently"), VALUE_TEXT, AT(device_name),
     .section = "playback"},
    {"list-devices", NULL, N_("list the sound devices"), .mode = MODE_LIST_DEVICES, .implied = ""},

    {.description = N_("Loading")},
    {"tracker", N_("NAME"), N_("whose rules to play by"), VALUE_WORD, AT(load.tracker), .section = "playback",
     .initial = "auto", .words = tracker_words},
    {"timing", N_("NAME"), N_("what drives the ticks"), VALUE_WORD, AT(load.timing), .section = "playback",
     .initial = "auto", .words = timing_words},
    {"clock", N_("NAME"), N_("the Amiga's video standard"), VALUE_WORD, AT(load.clock), .section = "playback",
     .initial = "pal", .words = video_clock_words},
    {"charset", N_("NAME"), N_("the encoding of songs' text, such as cp866"), VALUE_CHARSET, AT(load.charset),
     .section = "playback", .edition = 3},
    {"sample-dir", N_("FOLDER"), N_("where songs without samples find them"), VALUE_TEXT, AT(sample_folder),
     .section = "playback"},

    {.description = N_("Screen")},
    {"no-ui", NULL, N_("play with one status line"), VALUE_SWITCH, AT(no_ui), .implied = "yes"},
    {"theme", N_("NAME"), N_("the colours"), VALUE_WORD, AT(display.appearance.theme), .section = "display",
     .initial = "default", .words = theme_words},
    {"background", N_("SHADE"), N_("the terminal's background"), VALUE_WORD, AT(display.appearance.background),
     .section = "display", .initial = "auto", .words = background_words},
    {"view", N_("NAME"), N_("the view to start in"), VALUE_WORD, AT(display.view), .section = "display",
     .initial = "pattern", .words = view_words, .edition = 1},
    {"numbers", N_("NAME"), N_("how to show rows, positions and patterns"), VALUE_WORD, AT(display.numbers),
     .section = "display", .initial = "decimal", .words = numbers_words, .edition = 1},
    {"keyboard", N_("NAME"), N_("the keyboard's layout, for the piano"), VALUE_WORD, AT(display.keyboard),
     .section = "display", .initial = "qwerty", .words = keyboard_words, .edition = 3},
    {"visual", N_("WHAT"), N_("what to show above the pattern"), VALUE_WORD, AT(display.visual), .section = "display",
     .initial = "scopes", .words = visual_words},
    {"ascii", NULL, N_("draw with plain ASCII only"), VALUE_SWITCH, AT(display.ascii), .section = "display",
     .initial = "no", .implied = "yes"},
    {"mouse", NULL, N_("take clicks and the wheel"), VALUE_SWITCH, AT(display.mouse), .section = "display",
     .initial = "yes", .implied = "yes"},

    {.description = N_("Describing")},
    {"info", NULL, N_("describe each file"), .mode = MODE_INFO, .implied = ""},
    {"json", NULL, N_("do so in JSON, one object a line"), VALUE_SWITCH, AT(json), .mode = MODE_INFO, .implied = "yes"},
    {"analyse", NULL, N_("print the key, tempo, chords and what each sample is"), .mode = MODE_ANALYSE, .implied = "",
     .edition = 3},
    {"check", NULL, N_("print sizes, waste, sync marks and where replayers differ"), .mode = MODE_CHECK, .implied = "",
     .edition = 3},
    {"paths", NULL, N_("print the path of each song"), .mode = MODE_PATHS, .implied = "", .edition = 2},
    {"duplicates", NULL, N_("print each group of identical files"), .mode = MODE_DUPLICATES, .implied = "",
     .edition = 3},
    {"dump", NULL, N_("print the patterns as text"), .mode = MODE_DUMP, .implied = ""},
    {"trace", NULL, N_("print the sound chip's registers at every tick"), .mode = MODE_TRACE, .implied = ""},

    {.description = N_("Exporting")},
    {"render", N_("FILE"),
     N_("write a .wav, .flac, .ogg, .mp3, .opus, .mid or plain .mod file, to standard output (-), or to a file for "
        "each song in FOLDER/"),
     VALUE_TEXT, AT(render_target), .letter = 'o', .mode = MODE_EXPORT},
    {"stems", N_("FOLDER"), N_("write a file for each channel"), VALUE_TEXT, AT(stems_folder), .mode = MODE_EXPORT},
    {"by-sample", NULL, N_("make --stems write a file for each sample that sounds"), VALUE_SWITCH, AT(by_sample),
     .implied = "yes", .edition = 2},
    {"export-samples", N_("FOLDER"), N_("write a WAV file for each sample"), VALUE_TEXT, AT(samples_folder),
     .mode = MODE_EXPORT},
    {"daw", N_("FOLDER"), N_("write MIDI with a SoundFont that sounds like the song, and MIDI for any synthesiser"),
     VALUE_TEXT, AT(daw_folder), .mode = MODE_EXPORT, .edition = 3},
    {"extract", N_("FOLDER"), N_("write each song as it is inside its archive and crunchers"), VALUE_TEXT,
     AT(extract_folder), .mode = MODE_EXPORT, .edition = 3},
    {"keep-folders", NULL, N_("mirror the folders that the songs are in"), VALUE_SWITCH, AT(keep_folders),
     .implied = "yes", .edition = 3},
    {"format", N_("NAME"), N_("the format where no extension names one"), VALUE_WORD, AT(format), .initial = "wav",
     .words = sound_format_words},
    {"bitrate", N_("KBPS"), N_("the bit rate of Ogg, MP3 and Opus"), VALUE_NUMBER, AT(bitrate), .lowest = 8,
     .highest = 512, .edition = 3},
    {"force", NULL, N_("replace files that exist"), VALUE_SWITCH, AT(force), .implied = "yes"},

    {.description = N_("Other")},
    {"config", N_("FILE"), N_("read this config file instead of the usual one"), VALUE_TEXT, AT(config_path)},
    {"print-config", NULL, N_("print a config file to start from"), .mode = MODE_PRINT_CONFIG, .implied = ""},
    {"help", NULL, N_("print this help"), .letter = 'h', .mode = MODE_HELP, .implied = ""},
    {"version", NULL, N_("print the version"), .letter = 'V', .mode = MODE_VERSION, .implied = ""},
};

_Static_assert(COUNT_OF(table) < OPTION_LIMIT, "getopt's table must have room for every option");

const struct option_info *options_table(int *count)
{
    *count = COUNT_OF(table);
    return table;
}

/* Each fills the option's field. */
typedef bool value_parser(const struct option_info *option, const char *value, void *field, struct failure *failure);

_Static_assert(sizeof(enum model) == sizeof(int), "a word is stored as an int");

char *options_list_words(const struct option_info *option, char *text, size_t size)
{
    text[0] = '\0';
    for (const char *const *word = option->words; *word != NULL; word++)
        text_append(text, size, "%s%s", word > option->words ? ", " : "", *word);
    return text;
}

static bool parse_switch(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    static const char *const words[] = {"no", "yes", "off", "on", "false", "true", "0", "1", NULL};
    const int index = text_find_word(words, value);
    (void)option;
    if (index < 0)
        return fail(failure, _("\"%s\" is not one of: %s"), value, "yes, no");
    *(bool *)field = index % 2 == 1;
    return true;
}

static bool parse_number(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    int number = 0;
    if (!text_to_int(value, option->lowest, option->highest, &number))
        return fail(failure, _("\"%s\" is not a whole number from %d to %d"), value, option->lowest, option->highest);
    *(int *)field = number;
    return true;
}

static bool parse_subsong(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    struct player_options *playback = field;
    const bool is_all = text_equal_nocase(value, "all");
    int number = 0;
    if (!is_all && !text_to_int(value, option->lowest, option->highest, &number))
        return fail(failure, _("\"%s\" is neither \"all\" nor a whole number from %d to %d"), value, 1,
                    option->highest);
    playback->settings.all_subsongs = is_all;
    playback->cue.subsong = max_int(0, number - 1);
    return true;
}

static bool parse_word(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    char words[128];
    int index = text_find_word(option->words, value);
    bool is_on = false;
    /* An option that can stand alone is also a switch. */
    if (index < 0 && option->implied != NULL && parse_switch(option, value, &is_on, failure))
        index = text_find_word(option->words, is_on ? option->implied : option->initial);
    if (index < 0)
        return fail(failure, _("\"%s\" is not one of: %s"), value, options_list_words(option, words, sizeof words));
    memcpy(field, &index, sizeof index);
    return true;
}

static bool parse_text(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    char **text = field;
    /* For a setting, nothing means the default. */
    if (value[0] == '\0' && option->section == NULL)
        return fail(failure, _("it needs a value"));
    free(*text);
    *text = value[0] != '\0' ? text_duplicate(value) : NULL;
    return true;
}

static bool parse_charset(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    if (value[0] != '\0' && !unicode_knows_charset(value))
        return fail(failure, _("\"%s\" is not a character set; iconv -l lists them"), value);
    return parse_text(option, value, field, failure);
}

static bool parse_time(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    /* A duration of 0 would mean no limit, which nobody who types it wants. */
    const bool is_limit = option->offset == offsetof(struct options, playback.cue.length);
    nanoseconds time = 0;
    if (!clock_parse(value, &time) || (is_limit && time == 0))
        return fail(failure, _("\"%s\" is not a length of time, such as 90 or 1m30"), value);
    *(nanoseconds *)field = time;
    return true;
}

static bool parse_start(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    struct cue *cue = field;
    struct spot spot;
    (void)option;
    if (!song_parse_spot(value, &spot))
        return fail(failure, _("\"%s\" is not a position, such as 12 or 12:32"), value);
    cue->has_spot = true;
    cue->spot = spot;
    return true;
}

static bool parse_range(char *range, channel_set *channels)
{
    char *dash = strchr(range, '-');
    int first = 0;
    int last = 0;
    if (dash != NULL)
        *dash = '\0';
    if (!text_to_int(text_trim(range), 1, CHANNEL_LIMIT, &first) ||
        !text_to_int(text_trim(dash != NULL ? dash + 1 : range), first, CHANNEL_LIMIT, &last))
        return false;
    for (int channel = first; channel <= last; channel++)
        *channels |= channel_only(channel - 1);
    return true;
}

static bool parse_channels(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    char *list = text_duplicate(value);
    channel_set channels = 0;
    bool valid = true;
    (void)option;
    for (char *rest = list; valid && rest != NULL;)
        valid = parse_range(strsep(&rest, ","), &channels);
    free(list);
    if (!valid)
        return fail(failure, _("\"%s\" is not a list of channels, such as 1,3-4"), value);
    *(channel_set *)field |= channels;
    return true;
}

static bool parse_sort(const struct option_info *option, const char *value, void *field, struct failure *failure)
{
    (void)option;
    return sort_parse(value, field, failure);
}

bool options_set(struct options *options, const struct option_info *option, const char *value, struct failure *failure)
{
    static value_parser *const parsers[] = {
        [VALUE_SWITCH] = parse_switch,   [VALUE_NUMBER] = parse_number,     [VALUE_WORD] = parse_word,
        [VALUE_TEXT] = parse_text,       [VALUE_TIME] = parse_time,         [VALUE_START] = parse_start,
        [VALUE_SUBSONG] = parse_subsong, [VALUE_CHANNELS] = parse_channels, [VALUE_CHARSET] = parse_charset,
        [VALUE_SORT] = parse_sort,
    };
    return option->kind == VALUE_NONE ||
           parsers[option->kind](option, value, (char *)options + option->offset, failure);
}

const struct option_info *options_find(const char *name)
{
    for (int index = 0; index < COUNT_OF(table); index++)
        if (table[index].name != NULL && text_equal_nocase(table[index].name, name))
            return &table[index];
    return NULL;
}

const struct option_info *options_abbreviated(const char *start, size_t length)
{
    const struct option_info *earliest = NULL;
    bool is_ambiguous = false;
    for (const struct option_info *option = table; option < table + COUNT_OF(table); option++) {
        if (option->name == NULL || strncmp(option->name, start, length) != 0)
            continue;
        if (option->name[length] == '\0')
            return option;
        if (earliest != NULL && option->edition > earliest->edition)
            continue;
        is_ambiguous = earliest != NULL && option->edition == earliest->edition;
        earliest = option;
    }
    return is_ambiguous ? NULL : earliest;
}

void options_init(struct options *options)
{
    struct failure failure;
    *options = (struct options){.display.bindings = commands_default_bindings()};
    for (int index = 0; index < COUNT_OF(table); index++)
        if (table[index].initial != NULL)
            options_set(options, &table[index], table[index].initial, &failure);
}

void options_free(struct options *options)
{
    for (int index = 0; index < COUNT_OF(table); index++)
        if (table[index].kind == VALUE_TEXT || table[index].kind == VALUE_CHARSET)
            free(*(char **)((char *)options + table[index].offset));
    free(options->paths);
}
