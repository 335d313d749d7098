#include "playlist/query.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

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
typedef bool value_reader(const char *text, struct query_range *value);

static bool read_count(const char *text, struct query_range *value)
{
    const bool is_number = take_number(&text, &value->least);
    value->most = value->least;
    return is_number && *text == '\0';
}

/* "90", "90s", "3m", "1m30" or "1:30". */
static bool read_time(const char *text, struct query_range *value)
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
    *value = (struct query_range){seconds * SECOND, (seconds + span) * SECOND - 1};
    return *text == '\0' || strcmp(text, "s") == 0;
}

static bool narrow(struct query_range *bounds, const char *text, value_reader *read)
{
    const bool above = *text == '>';
    const bool below = *text == '<';
    text += above || below;
    const bool or_equal = *text == '=';
    text += or_equal;
    struct query_range value;
    if (!read(text, &value))
        return *text == '\0';
    if (above)
        value = (struct query_range){value.least + !or_equal, INT64_MAX};
    else if (below)
        value = (struct query_range){0, value.least - !or_equal};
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

static bool is_part_of_word(uint32_t folded)
{
    if (folded < 0x80)
        return (folded >= 'a' && folded <= 'z') || (folded >= '0' && folded <= '9');
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)folded);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

size_t query_next_term(const char **folded)
{
    const char *end = *folded;
    for (const char *next = end; *next != '\0'; end = next) {
        if (is_part_of_word((uint8_t)*next < 0x80 ? (uint8_t)*next++ : unicode_next(&next)))
            continue;
        if (end > *folded)
            break;
        *folded = next;
    }
    return (size_t)(end - *folded);
}

static void add_term(struct query *query, const char *start, size_t length)
{
    query->terms = memory_grow(query->terms, (size_t)query->term_count, sizeof *query->terms);
    query->terms[query->term_count++] = text_allocate("%.*s", (int)length, start);
}

static void split_into_terms(struct query *query)
{
    for (int index = 0; index < query->word_count; index++) {
        const char *rest = query->words[index];
        for (size_t length = 0; (length = query_next_term(&rest)) > 0; rest += length)
            add_term(query, rest, length);
    }
    if (query->term_count > 0)
        return;
    for (int index = 0; index < query->word_count; index++)
        add_term(query, query->words[index], strlen(query->words[index]));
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
    split_into_terms(&query);
    return query;
}

void query_free(struct query *query)
{
    for (int index = 0; index < query->word_count; index++)
        free(query->words[index]);
    for (int index = 0; index < query->term_count; index++)
        free(query->terms[index]);
    free(query->words);
    free(query->terms);
    query->words = query->terms = NULL;
    query->word_count = query->term_count = 0;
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

static bool is_narrowed(struct query_range bounds)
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

static bool is_within(struct query_range bounds, int64_t value)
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

bool query_matches_text(const struct query *query, const char *name, const char *title, const char *folders)
{
    for (int index = 0; index < query->term_count; index++) {
        const char *term = query->terms[index];
        if (strstr(name, term) == NULL && strstr(title, term) == NULL && !starts_a_word(folders, term))
            return false;
    }
    return true;
}

bool query_matches(const struct query *query, const struct item *item, const char *folded_folders)
{
    if (!query_matches_text(query, item->folded_name, item_kind(item) == ITEM_SONG ? item->folded_title : "",
                            folded_folders))
        return false;
    return !query_has_filters(query) ||
           (item_kind(item) == ITEM_SONG &&
            query_admits(query, item->format, item_name(item), item->channel_count, item->duration));
}
