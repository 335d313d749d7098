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

static void add_word(struct query_words *words, const char *start, size_t length)
{
    words->at = memory_grow(words->at, (size_t)words->count, sizeof *words->at);
    words->at[words->count++] = text_allocate("%.*s", (int)length, start);
}

static void add_terms(struct query_words *terms, const char *word)
{
    for (size_t length = 0; (length = query_next_term(&word)) > 0; word += length)
        add_word(terms, word, length);
}

/* As one term, so that "not:4-mat" does not also rule out every song with a 4. */
static void add_without_signs(struct query_words *words, const char *word)
{
    char *joined = memory_allocate(strlen(word) + 1, 1);
    for (size_t length = 0; (length = query_next_term(&word)) > 0; word += length)
        strncat(joined, word, length);
    if (joined[0] != '\0')
        add_word(words, joined, strlen(joined));
    free(joined);
}

static void free_words(struct query_words words)
{
    for (int index = 0; index < words.count; index++)
        free(words.at[index]);
    free(words.at);
}

static bool take_filter(struct query *query, const char *word)
{
    const char *value = word + strcspn(word, ":");
    value += *value == ':';
    if (text_has_prefix_nocase(word, "channels:"))
        return narrow(&query->channels, value, read_count);
    if (text_has_prefix_nocase(word, "time:"))
        return narrow(&query->duration, value, read_time);
    if (text_has_prefix_nocase(word, "copies:"))
        return narrow(&query->copies, value, read_count);
    if (text_has_prefix_nocase(word, "plays:"))
        return narrow(&query->plays, value, read_count);
    if (text_has_prefix_nocase(word, "format:"))
        text_copy(query->format, sizeof query->format, value);
    else if (text_has_prefix_nocase(word, "folder:"))
        add_terms(&query->folders, value);
    else if (text_has_prefix_nocase(word, "not:"))
        add_without_signs(&query->unwanted, value);
    else if (text_has_prefix_nocase("is:favourite", word) || text_has_prefix_nocase("is:favorite", word))
        query->is_favourite |= *value != '\0';
    else
        return false;
    return true;
}

static bool is_narrowed(struct query_range bounds)
{
    return bounds.least > 0 || bounds.most < INT64_MAX;
}

static void take_word(struct query *query, struct query_words *terms, struct query_words *words, const char *word)
{
    const size_t letters = strspn(word, LETTERS);
    if (letters > 0 && word[letters] == ':' && take_filter(query, word)) {
        text_append(query->filter_text, sizeof query->filter_text, " %s", word);
        return;
    }
    if (letters > 0 && word[letters] == ':' && word[letters + 1] != '\0' && query->false_filter[0] == '\0')
        text_copy(query->false_filter, sizeof query->false_filter, word);
    add_terms(terms, word);
    add_word(words, word, strlen(word));
}

struct query query_parse(const char *text)
{
    const struct query_range any = {0, INT64_MAX};
    struct query query = {.channels = any, .duration = any, .copies = any, .plays = any};
    struct query_words terms = {0};
    struct query_words words = {0};
    char *folded = unicode_fold(text);
    char *rest = NULL;
    for (const char *word = strtok_r(folded, SPACES, &rest); word != NULL; word = strtok_r(NULL, SPACES, &rest))
        take_word(&query, &terms, &words, word);
    free(folded);
    query.terms = terms.count > 0 ? terms.at : words.at;
    query.term_count = terms.count > 0 ? terms.count : words.count;
    if (terms.count > 0)
        free_words(words);
    query.has_filters = query.format[0] != '\0' || query.folders.count > 0 || query.unwanted.count > 0 ||
                        query.is_favourite || is_narrowed(query.channels) || is_narrowed(query.duration) ||
                        is_narrowed(query.copies) || is_narrowed(query.plays);
    return query;
}

void query_free(struct query *query)
{
    free_words((struct query_words){query->terms, query->term_count});
    free_words(query->folders);
    free_words(query->unwanted);
    *query = (struct query){0};
}

bool query_is_empty(const struct query *query)
{
    return query->term_count == 0 && !query->has_filters;
}

/* ---- Matching */

enum term_fit { FIT_WHOLE_WORD, FIT_WORD_START, FIT_INSIDE_WORD, FIT_NONE };

/* Digits part words, and so does every letter of a script that may have no spaces. */
static bool is_latin_letter(char byte)
{
    return byte >= 'a' && byte <= 'z';
}

/* Returns where the term ends in the text, or NULL. It passes over signs, but stays within one name of a path. */
static const char *match_across_signs(const char *text, const char *term)
{
    while (*term != '\0') {
        const char *next = text;
        const uint32_t character = (uint8_t)*next < 0x80 ? (uint8_t)*next++ : unicode_next(&next);
        if (character == 0)
            return NULL;
        if (*text == *term && strncmp(text, term, (size_t)(next - text)) == 0)
            term += next - text;
        else if (character == '/' || is_part_of_word(character))
            return NULL;
        text = next;
    }
    return text;
}

static enum term_fit fit_term(const char *text, const char *term)
{
    enum term_fit best = FIT_NONE;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at != *term)
            continue;
        const bool starts_word = at == text || !is_latin_letter(at[-1]);
        const char *end = starts_word ? match_across_signs(at, term) : NULL;
        if (end != NULL && !is_latin_letter(*end))
            return FIT_WHOLE_WORD;
        if (end != NULL)
            best = FIT_WORD_START;
        else if (best == FIT_NONE && (term[1] == '\0' || at[1] == term[1]) && strncmp(at, term, strlen(term)) == 0)
            best = FIT_INSIDE_WORD;
    }
    return best;
}

enum match_rank query_rank_term(const char *term, const struct song_summary *song)
{
    const enum term_fit in_name = fit_term(song->name, term);
    const enum term_fit in_title = in_name == FIT_WHOLE_WORD ? in_name : fit_term(song->title, term);
    const enum term_fit own = in_name < in_title ? in_name : in_title;
    if (own == FIT_WHOLE_WORD)
        return RANK_NAME;
    const char *word = term;
    /* Every path has slashes. */
    const enum term_fit in_folders = query_next_term(&word) > 0 ? fit_term(song->folders, term) : FIT_NONE;
    if (in_folders == FIT_WHOLE_WORD)
        return RANK_FOLDER;
    if (own == FIT_WORD_START || in_folders == FIT_WORD_START)
        return RANK_WORD_START;
    return own == FIT_INSIDE_WORD ? RANK_INSIDE_WORD : RANK_NO_MATCH;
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

bool query_admits(const struct query *query, const struct song_summary *song)
{
    for (int index = 0; index < query->folders.count; index++)
        if (fit_term(song->folders, query->folders.at[index]) > FIT_WORD_START)
            return false;
    for (int index = 0; index < query->unwanted.count; index++)
        if (query_rank_term(query->unwanted.at[index], song) != RANK_NO_MATCH)
            return false;
    return !query->has_filters ||
           (song->is_song && is_within(query->channels, song->channel_count) &&
            is_within(query->duration, song->duration) && is_within(query->copies, song->copies) &&
            is_within(query->plays, song->use.plays) && (song->use.is_favourite || !query->is_favourite) &&
            (query->format[0] == '\0' || is_of_format(query->format, song->format, song->name)));
}

bool query_matches(const struct query *query, const struct song_summary *song)
{
    for (int index = 0; index < query->term_count; index++)
        if (query_rank_term(query->terms[index], song) == RANK_NO_MATCH)
            return false;
    return query_admits(query, song);
}
