#include "playlist/query.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"

enum { MOST_DIGITS = 6 };

static bool take_number(const char **text, int64_t *number)
{
    const size_t length = strspn(*text, DIGITS);
    *number = strtol(*text, NULL, 10);
    *text += length;
    return length > 0 && length <= MOST_DIGITS;
}

/* These read a value as all that it stands for: "3m" is any time from 3:00 to 3:59. */
typedef bool value_reader(const char *text, struct bounds *value);

static bool read_count(const char *text, struct bounds *value)
{
    const bool is_number = take_number(&text, &value->least);
    value->most = value->least;
    return is_number && *text == '\0';
}

/* "90", "90s", "3m", "1m30" or "1:30". */
static bool read_time(const char *text, struct bounds *value)
{
    int64_t seconds = 0;
    int64_t span = 1;
    if (!take_number(&text, &seconds))
        return false;
    if (*text == 'm' || *text == ':') {
        int64_t more = 0;
        if (*++text == '\0')
            span = 60;
        else if (!take_number(&text, &more))
            return false;
        seconds = seconds * 60 + more;
    }
    *value = (struct bounds){seconds * SECOND, (seconds + span) * SECOND - 1};
    return *text == '\0' || strcmp(text, "s") == 0;
}

static bool narrow(struct bounds *bounds, const char *text, value_reader *read)
{
    const bool above = *text == '>';
    const bool below = *text == '<';
    text += above || below;
    const bool or_equal = *text == '=';
    text += or_equal;
    struct bounds value;
    if (!read(text, &value))
        return *text == '\0';
    if (above)
        value = (struct bounds){value.least + !or_equal, INT64_MAX};
    else if (below)
        value = (struct bounds){0, value.least - !or_equal};
    bounds->least = value.least > bounds->least ? value.least : bounds->least;
    bounds->most = value.most < bounds->most ? value.most : bounds->most;
    return true;
}

static bool take_filter(struct query *query, const char *word)
{
    const char *colon = strchr(word, ':');
    if (text_has_prefix_nocase(word, "channels:"))
        return narrow(&query->channels, colon + 1, read_count);
    if (text_has_prefix_nocase(word, "time:"))
        return narrow(&query->duration, colon + 1, read_time);
    if (!text_has_prefix_nocase(word, "format:"))
        return false;
    text_copy(query->format, sizeof query->format, colon + 1);
    return true;
}

struct query query_parse(const char *text)
{
    struct query query = {.channels = {0, INT64_MAX}, .duration = {0, INT64_MAX}};
    char *folded = unicode_fold(text);
    char *rest = NULL;
    for (const char *word = strtok_r(folded, SPACES, &rest); word != NULL; word = strtok_r(NULL, SPACES, &rest)) {
        if (take_filter(&query, word))
            continue;
        query.words = memory_grow(query.words, (size_t)query.word_count, sizeof *query.words);
        query.words[query.word_count++] = text_duplicate(word);
    }
    free(folded);
    return query;
}

void query_free(struct query *query)
{
    for (int index = 0; index < query->word_count; index++)
        free(query->words[index]);
    free(query->words);
    query->words = NULL;
    query->word_count = 0;
}

const char *query_false_filter(const struct query *query)
{
    for (int index = 0; index < query->word_count; index++) {
        const char *word = query->words[index];
        const size_t letters = strspn(word, LETTERS);
        if (letters > 0 && word[letters] == ':' && word[letters + 1] != '\0')
            return word;
    }
    return NULL;
}

static bool is_narrowed(struct bounds bounds)
{
    return bounds.least > 0 || bounds.most < INT64_MAX;
}

bool query_has_filters(const struct query *query)
{
    return query->format[0] != '\0' || is_narrowed(query->channels) || is_narrowed(query->duration);
}

bool query_is_empty(const struct query *query)
{
    return query->word_count == 0 && !query_has_filters(query);
}

static bool is_within(struct bounds bounds, int64_t value)
{
    return value >= bounds.least && value <= bounds.most;
}

/* A MOD's format is its tag, such as "M.K.", so the kind that its name gives counts too: "x.mod" or "mod.x". */
static bool is_of_format(const char *wanted, const char *format, const char *name)
{
    const char *slash = strrchr(name, '/');
    const char *file = slash != NULL ? slash + 1 : name;
    const char *dot = strrchr(file, '.');
    return text_has_prefix_nocase(format, wanted) || (dot != NULL && text_equal_nocase(dot + 1, wanted)) ||
           (text_has_prefix_nocase(file, wanted) && file[strlen(wanted)] == '.');
}

bool query_admits(const struct query *query, const char *format, const char *name, int channel_count,
                  nanoseconds duration)
{
    return is_within(query->channels, channel_count) && is_within(query->duration, duration) &&
           (query->format[0] == '\0' || is_of_format(query->format, format, name));
}

static bool starts_a_word(const char *text, const char *word)
{
    for (const char *at = strstr(text, word); at != NULL; at = strstr(at + 1, word))
        if (at == text || at[-1] < 'a' || at[-1] > 'z')
            return true;
    return false;
}

bool query_matches(const struct query *query, const struct item *item, const char *folded_folders)
{
    for (int index = 0; index < query->word_count; index++)
        if (!item_matches(item, query->words[index]) && !starts_a_word(folded_folders, query->words[index]))
            return false;
    return !query_has_filters(query) ||
           (item_kind(item) == ITEM_SONG &&
            query_admits(query, item->format, item_name(item), item->channel_count, item->duration));
}
