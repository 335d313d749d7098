#include "collection/terms.h"

#include "base/text.h"
#include "base/unicode.h"
#include "playlist/query.h"

#include <stdlib.h>
#include <string.h>

enum { LEAD_SIZE = 2 /* the space and the mark */, NEW_TERM_SCORE = 100 };

void terms_append(struct buffer *terms, enum term_place place, const char *text)
{
    char *folded = unicode_fold(text);
    uint8_t *end = buffer_reserve(terms, (LEAD_SIZE + 1) * strlen(folded) + 1);
    const char *rest = folded;
    for (size_t length = 0; (length = query_next_term(&rest)) > 0; rest += length) {
        *end++ = ' ';
        *end++ = (uint8_t)place;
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

/* With its space and its mark. 0 at the end. */
static size_t terms_first_length(const char *terms)
{
    return *terms == '\0' ? 0 : 1 + strcspn(terms + 1, " ");
}

char *terms_to_match(const char *terms, enum term_place last, bool whole_words)
{
    struct buffer match = {0};
    for (size_t length = 0; (length = terms_first_length(terms)) > 0; terms += length) {
        for (int place = TERM_IN_NAME; place <= (int)last; place++) {
            const char *opening = match.size == 0 ? "(" : " AND (";
            char *part = text_allocate("%s\"%c%.*s\"%s%s", place == TERM_IN_NAME ? opening : " OR ", place,
                                       (int)length - LEAD_SIZE, terms + LEAD_SIZE, whole_words ? "" : "*",
                                       place == (int)last ? ")" : "");
            buffer_append_text(&match, part);
            free(part);
        }
    }
    buffer_append(&match, "", 1);
    return (char *)match.data;
}

static bool holds_first(const struct buffer *held, const char *terms)
{
    return held->size > 0 && memmem(held->data, held->size, terms, terms_first_length(terms)) != NULL;
}

/* A term that the heading lacks scores more than any number that it has. */
static int score_line(const char *terms, const struct buffer *heading, const char *line)
{
    struct buffer held = {0};
    int score = 0;
    terms_append(&held, TERM_IN_NAME, line);
    for (; *terms != '\0'; terms += terms_first_length(terms))
        if (holds_first(&held, terms))
            score += holds_first(heading, terms) ? 1 : NEW_TERM_SCORE;
    buffer_free(&held);
    return score;
}

char *terms_pick_line(const char *terms, const char *heading, const char *lines)
{
    struct buffer shown = {0};
    terms_append(&shown, TERM_IN_NAME, heading);
    char *copy = text_duplicate(lines);
    char *best = NULL;
    char *rest = NULL;
    int best_score = NEW_TERM_SCORE - 1;
    for (char *line = strtok_r(copy, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        const int score = score_line(terms, &shown, line);
        if (score > best_score) {
            best = line;
            best_score = score;
        }
    }
    char *picked = best != NULL ? text_duplicate(text_trim(best)) : NULL;
    free(copy);
    buffer_free(&shown);
    return picked;
}
