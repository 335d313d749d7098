#include "collection/terms.h"

#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { LEAD_SIZE = 2 /* the space and the mark */, WORTH_OF_NEWS = 100 };

static bool is_part_of_word(uint32_t folded)
{
    if (folded < 0x80)
        return (folded >= 'a' && folded <= 'z') || (folded >= '0' && folded <= '9');
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)folded);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

void terms_append(struct buffer *terms, enum term_place place, const char *text)
{
    char *folded = unicode_fold(text);
    uint8_t *end = buffer_reserve(terms, (LEAD_SIZE + 1) * strlen(folded) + 1);
    bool was_in_word = false;
    for (const char *next = folded; *next != '\0';) {
        const char *start = next;
        const bool is_in_word = is_part_of_word((uint8_t)*next < 0x80 ? (uint8_t)*next++ : unicode_next(&next));
        if (is_in_word && !was_in_word) {
            *end++ = ' ';
            *end++ = (uint8_t)place;
        }
        while (is_in_word && start < next)
            *end++ = (uint8_t)*start++;
        was_in_word = is_in_word;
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

/* A term that the heading lacks is worth more than any number that it has. */
static int worth_of_line(const char *terms, const struct buffer *heading, const char *line)
{
    struct buffer held = {0};
    int worth = 0;
    terms_append(&held, TERM_IN_NAME, line);
    for (; *terms != '\0'; terms += terms_first_length(terms))
        if (holds_first(&held, terms))
            worth += holds_first(heading, terms) ? 1 : WORTH_OF_NEWS;
    buffer_free(&held);
    return worth;
}

char *terms_pick_line(const char *terms, const char *heading, const char *lines)
{
    struct buffer shown = {0};
    terms_append(&shown, TERM_IN_NAME, heading);
    char *copy = text_duplicate(lines);
    char *best = NULL;
    char *rest = NULL;
    int best_worth = WORTH_OF_NEWS - 1;
    for (char *line = strtok_r(copy, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        const int worth = worth_of_line(terms, &shown, line);
        if (worth > best_worth) {
            best = line;
            best_worth = worth;
        }
    }
    char *picked = best != NULL ? text_duplicate(text_trim(best)) : NULL;
    free(copy);
    buffer_free(&shown);
    return picked;
}
