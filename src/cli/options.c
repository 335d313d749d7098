#include "cli/options.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/commands/commands.h"

#include <stdlib.h>
#include <string.h>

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

bool options_set(struct options *options, const struct option_info *option, const char *value, struct failure *failure)
{
    static value_parser *const parsers[] = {
        [VALUE_SWITCH] = parse_switch,   [VALUE_NUMBER] = parse_number,     [VALUE_WORD] = parse_word,
        [VALUE_TEXT] = parse_text,       [VALUE_TIME] = parse_time,         [VALUE_START] = parse_start,
        [VALUE_SUBSONG] = parse_subsong, [VALUE_CHANNELS] = parse_channels,
    };
    return option->kind == VALUE_NONE ||
           parsers[option->kind](option, value, (char *)options + option->offset, failure);
}

const struct option_info *options_find(const char *name)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    for (int index = 0; index < count; index++)
        if (table[index].name != NULL && text_equal_nocase(table[index].name, name))
            return &table[index];
    return NULL;
}

const struct option_info *options_abbreviated(const char *start, size_t length)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    const struct option_info *earliest = NULL;
    bool has_rival = false;
    for (const struct option_info *option = table; option < table + count; option++) {
        if (option->name == NULL || strncmp(option->name, start, length) != 0)
            continue;
        if (option->name[length] == '\0')
            return option;
        if (earliest != NULL && option->edition > earliest->edition)
            continue;
        has_rival = earliest != NULL && option->edition == earliest->edition;
        earliest = option;
    }
    return has_rival ? NULL : earliest;
}

void options_init(struct options *options)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    struct failure failure;
    *options = (struct options){.display.bindings = commands_default_bindings()};
    for (int index = 0; index < count; index++)
        if (table[index].initial != NULL)
            options_set(options, &table[index], table[index].initial, &failure);
}

void options_free(struct options *options)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    for (int index = 0; index < count; index++)
        if (table[index].kind == VALUE_TEXT)
            free(*(char **)((char *)options + table[index].offset));
    free(options->paths);
}
