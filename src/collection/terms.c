#include "collection/terms.h"

#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

/* It opens each term. A collection of version 1 also holds names and folders, under other marks. */
enum { TEXT_MARK = '3' };
enum { LEAD_SIZE = 2 /* the space and the mark */ };

void terms_append(struct buffer *terms, const char *text)
{
    char *folded = unicode_fold(text);
    uint8_t *end = buffer_reserve(terms, (LEAD_SIZE + 1) * strlen(folded) + 1);
    const char *rest = folded;
    for (size_t length = 0; (length = query_next_term(&rest)) > 0; rest += length) {
        *end++ = ' ';
        *end++ = TEXT_MARK;
        memcpy(end, rest, length);
        end += length;
    }
    *end = '\0';
    terms->size = (size_t)(end - terms->data);
    free(folded);
}

const char *terms_text(const struct buffer *terms)
{
    return terms->size > 0 ? (const char *)terms->data : "";
}

char *terms_to_match(const char *term)
{
    return text_allocate("\"%c%s\"*", TEXT_MARK, term);
}

/* A term that the song's row does not show counts for more than all that it does. */
static int score_line(const struct query *query, const struct song_summary *song, const char *line)
{
    char *folded = unicode_fold(line);
    const struct song_summary text = {.name = folded, .title = "", .folders = ""};
    int score = 0;
    for (int term = 0; term < query->term_count; term++)
        if (query_rank_term(query->terms[term], &text) <= RANK_WORD_START)
            score += query_rank_term(query->terms[term], song) <= RANK_WORD_START ? 1 : query->term_count;
    free(folded);
    return score;
}

char *terms_pick_line(const struct query *query, const struct song_summary *song, char *lines)
{
    char *best = NULL;
    char *rest = NULL;
    int best_score = 0;
    for (char *line = strtok_r(lines, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        const int score = score_line(query, song, line);
        if (score > best_score) {
            best = line;
            best_score = score;
        }
    }
    return best != NULL ? text_duplicate(text_trim(best)) : NULL;
}
