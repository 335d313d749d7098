#include "ui/model/cell_search.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static bool is_note(const char *note, const char *word)
{
    const char without_dash[] = {note[0], note[2], '\0'};
    return text_equal_nocase(note, word) || (note[1] == '-' && text_equal_nocase(without_dash, word));
}

static bool is_sample(int number, const char *word)
{
    char *end = NULL;
    return number != 0 && strlen(word) <= 2 && strtol(word, &end, 16) == number && *end == '\0';
}

static bool is_effect(const char *effect, const char *word)
{
    char filled[4];
    if (strlen(word) != 3 || strlen(effect) != 3)
        return false;
    memcpy(filled, word, sizeof filled);
    for (int index = 1; index < 3; index++)
        if (strchr("xXyY?.", filled[index]) != NULL)
            filled[index] = effect[index];
    return text_equal_nocase(effect, filled);
}

static bool matches(const struct cell_text *cell, const char *query)
{
    bool matched = false;
    for (query += strspn(query, " "); *query != '\0'; query += strspn(query, " ")) {
        char word[4] = "";
        const size_t length = strcspn(query, " ");
        if (length >= sizeof word)
            return false;
        memcpy(word, query, length);
        query += length;
        matched = is_note(cell->note, word) || is_sample(cell->sample_number, word) || is_effect(cell->effect, word) ||
                  is_effect(cell->volume, word);
        if (!matched)
            return false;
    }
    return matched;
}

bool search_next(const struct song *song, const char *query, struct spot *spot, int *channel)
{
    const int position_count = song->position_count + song->unused_count;
    int first_cell = spot->row * song->channel_count + *channel + 1;
    for (int step = 0; step <= position_count; step++, first_cell = 0) {
        const int position = (spot->position + step) % position_count;
        for (int index = first_cell; index < song->positions[position].row_count * song->channel_count; index++) {
            const struct spot here = {position, index / song->channel_count};
            const struct cell_text cell = song_cell(song, here, index % song->channel_count);
            if (matches(&cell, query)) {
                *spot = here;
                *channel = index % song->channel_count;
                return true;
            }
        }
    }
    return false;
}
