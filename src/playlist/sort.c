#include "playlist/sort.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

const char *const sort_words[] = {"none",         N_("name"), N_("title"), N_("folder"), N_("format"),
                                  N_("channels"), N_("time"), N_("plays"), N_("played"), NULL};

bool sort_parse(const char *text, struct sort_order *order, struct failure *failure)
{
    const bool is_reversed = text[0] == '-';
    const int key = text_find_word(sort_words, text + is_reversed);
    if (key >= 0) {
        *order = (struct sort_order){(enum sort_key)key, is_reversed && key != SORT_NONE};
        return true;
    }
    char words[128] = "";
    for (const char *const *word = sort_words; *word != NULL; word++)
        text_append(words, sizeof words, "%s%s", word > sort_words ? ", " : "", *word);
    return fail(failure, _("\"%s\" is not one of: %s"), text + is_reversed, words);
}

/* NULL where the key is a number. */
static const char *text_of(const struct song_summary *song, enum sort_key key)
{
    const char *const texts[SORT_KEY_COUNT] = {[SORT_NAME] = song->name,
                                               [SORT_TITLE] = song->title,
                                               [SORT_FOLDER] = song->folder,
                                               [SORT_FORMAT] = song->format};
    return texts[key];
}

/* 0 where the song has none. A song that was never played does have a number of plays. */
static uint64_t number_of(const struct song_summary *song, enum sort_key key)
{
    const int64_t numbers[SORT_KEY_COUNT] = {[SORT_CHANNELS] = song->channel_count,
                                             [SORT_TIME] = song->duration,
                                             [SORT_PLAYS] = song->is_song ? (int64_t)song->use.plays + 1 : 0,
                                             [SORT_PLAYED] = song->use.played};
    return (uint64_t)numbers[key];
}

/* A lone digit takes this many bytes in a collation key, and nothing takes more. */
enum { MOST_BYTES_A_BYTE = 3 };

/*
 * Writes a key that strcmp() orders as text_compare_naturally() does the text, but several times as fast: a number
 * loses its leading zeros, and is preceded by its length. Returns the end of the key, past its terminator.
 */
static char *write_collation_key(char *key, const char *text)
{
    while (*text != '\0') {
        if (*text < '0' || *text > '9') {
            *key++ = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
            text++;
            continue;
        }
        text += strspn(text, "0");
        const size_t digits = strspn(text, "0123456789");
        *key++ = '0';
        *key++ = (char)(digits < SCHAR_MAX ? digits + 1 : SCHAR_MAX);
        memcpy(key, text, digits);
        key += digits;
        text += digits;
    }
    *key = '\0';
    return key + 1;
}

struct sort_row {
    uint64_t number;  /* or the first bytes of a collation key, which settle most comparisons; 0: no value */
    const char *rest; /* of that key */
    int index;
    int direction;
};

static int compare_rows(const void *first, const void *second)
{
    const struct sort_row *left = first;
    const struct sort_row *right = second;
    if ((left->number == 0) != (right->number == 0))
        return left->number == 0 ? 1 : -1;
    int order = (left->number > right->number) - (left->number < right->number);
    if (order == 0 && left->rest != right->rest)
        order = strcmp(left->rest, right->rest);
    return order != 0 ? order * left->direction : left->index - right->index;
}

static void take_collation_key(struct sort_row *row, const char *key)
{
    for (size_t byte = 0; byte < sizeof row->number; byte++) {
        row->number = row->number << CHAR_BIT | (unsigned char)*key;
        key += *key != '\0';
    }
    row->rest = *key != '\0' ? key : row->rest;
}

int *sort_songs(const struct song_summary *songs, int count, struct sort_order order)
{
    size_t size = 0;
    for (int index = 0; index < count && text_of(&songs[index], order.key) != NULL; index++)
        size += MOST_BYTES_A_BYTE * strlen(text_of(&songs[index], order.key)) + 1;
    char *keys = memory_resize(NULL, size, 1);
    char *end = keys;
    struct sort_row *rows = memory_resize(NULL, (size_t)count, sizeof *rows);
    for (int index = 0; index < count; index++) {
        rows[index] = (struct sort_row){number_of(&songs[index], order.key), "", index, order.is_reversed ? -1 : 1};
        const char *text = text_of(&songs[index], order.key);
        if (text != NULL) {
            const char *key = end;
            end = write_collation_key(end, text);
            take_collation_key(&rows[index], key);
        }
    }
    if (order.key != SORT_NONE)
        qsort(rows, (size_t)count, sizeof *rows, compare_rows);
    int *indices = memory_resize(NULL, (size_t)count, sizeof *indices);
    for (int place = 0; place < count; place++)
        indices[place] = rows[place].index;
    free(rows);
    free(keys);
    return indices;
}

int *sort_items(struct item *const *items, int count, struct sort_order order, const struct user_data *user_data)
{
    const bool needs_use = order.key == SORT_PLAYS || order.key == SORT_PLAYED;
    struct song_summary *songs = memory_resize(NULL, (size_t)count, sizeof *songs);
    for (int index = 0; index < count; index++)
        songs[index] = song_summary_of(items[index], needs_use ? user_data : NULL);
    int *indices = sort_songs(songs, count, order);
    free(songs);
    return indices;
}
