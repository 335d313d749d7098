#include "collection/spelling.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "playlist/query.h"

#include <string.h>

enum {
    LONGEST_WORD = 32,
    SHORTEST_TERM = 3,
    LENGTH_FOR_TWO_SLIPS = 6,
    /* A slip costs this, and having to complete the word costs 1, so that a whole word wins a tie. */
    SLIP_COST = 2,
};

struct spelled_word {
    uint32_t letters[LONGEST_WORD];
    int length;
};

struct nearest_word {
    struct spelled_word term;
    int cost; /* to beat */
    const char *start;
    size_t size;
};

static struct spelled_word spell(const char *start, size_t size)
{
    struct spelled_word word;
    word.length = 0;
    for (const char *rest = start; rest < start + size && word.length < LONGEST_WORD;)
        word.letters[word.length++] = (uint8_t)*rest < 0x80 ? (uint8_t)*rest++ : unicode_next(&rest);
    return word;
}

/* The edit distance, in which two swapped letters are one slip, to the word or to any beginning of it. */
static int cost_of(const struct spelled_word *term, const struct spelled_word *word, int limit)
{
    int rows[3][LONGEST_WORD + 1];
    for (int at = 0; at <= word->length; at++)
        rows[0][at] = at;
    int least = 0;
    for (int row = 1; row <= term->length && SLIP_COST * least < limit; row++) {
        int *here = rows[row % 3];
        const int *above = rows[(row - 1) % 3];
        least = here[0] = row;
        for (int at = 1; at <= word->length; at++) {
            const int changed = above[at - 1] + (term->letters[row - 1] != word->letters[at - 1]);
            here[at] = min_int(changed, 1 + min_int(above[at], here[at - 1]));
            if (row > 1 && at > 1 && term->letters[row - 1] == word->letters[at - 2] &&
                term->letters[row - 2] == word->letters[at - 1])
                here[at] = min_int(here[at], rows[(row - 2) % 3][at - 2] + 1);
            least = min_int(least, here[at]);
        }
        if (row == term->length)
            return SLIP_COST * least + (here[word->length] > least);
    }
    return limit;
}

static void consider_words(struct nearest_word *nearest, const char *text)
{
    for (size_t size = 0; (size = query_next_term(&text)) > 0; text += size) {
        if (SLIP_COST * (nearest->term.length - (int)size) >= nearest->cost)
            continue;
        const struct spelled_word word = spell(text, size);
        const int cost = cost_of(&nearest->term, &word, nearest->cost);
        if (cost < nearest->cost)
            *nearest = (struct nearest_word){nearest->term, cost, text, size};
    }
}

char *spelling_find_nearest(const struct catalog *catalog, const char *term, const struct cancel_token *cancel)
{
    struct nearest_word nearest = {.term = spell(term, strlen(term))};
    const uint64_t letters = catalog_letters(term);
    const char *folders = NULL;
    if (nearest.term.length < SHORTEST_TERM)
        return NULL;
    nearest.cost = SLIP_COST * (nearest.term.length >= LENGTH_FOR_TWO_SLIPS ? 3 : 2);
    const int bytes_a_letter = ((int)strlen(term) + nearest.term.length - 1) / nearest.term.length;
    for (int index = 0; index < catalog->song_count && nearest.cost > SLIP_COST && !cancel_requested(cancel); index++) {
        const struct catalog_song *song = &catalog->songs[index];
        /* Each letter that the song lacks is a slip. */
        if (SLIP_COST * (__builtin_popcountll(letters & ~song->letters) / bytes_a_letter) >= nearest.cost)
            continue;
        consider_words(&nearest, song->summary.name);
        consider_words(&nearest, song->summary.title);
        if (song->summary.folders != folders)
            consider_words(&nearest, folders = song->summary.folders);
    }
    return nearest.start != NULL ? text_allocate("%.*s", (int)nearest.size, nearest.start) : NULL;
}
