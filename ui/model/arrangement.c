#include "ui/model/arrangement.h"

#include "base/memory.h"
#include "base/numbers.h"

struct activity {
    int row_count;
    uint8_t notes[CHANNEL_LIMIT][ARRANGEMENT_SLICES];
};

struct arrangement {
    int position_count;
    struct activity positions[];
};

static void count_notes(const struct song *song, int position, struct activity *activity)
{
    activity->row_count = song->positions[position].row_count;
    for (int row = 0; row < activity->row_count; row++) {
        for (int channel = 0; channel < song->channel_count; channel++) {
            const char letter = song_cell(song, (struct spot){position, row}, channel).note[0];
            uint8_t *count = &activity->notes[channel][row * ARRANGEMENT_SLICES / activity->row_count];
            *count = (uint8_t)min_int(*count + (letter >= 'A' && letter <= 'G'), UINT8_MAX);
        }
    }
}

struct arrangement *arrangement_of(const struct song *song)
{
    struct arrangement *arrangement =
        memory_allocate(1, sizeof *arrangement + (size_t)song->position_count * sizeof(struct activity));
    arrangement->position_count = song->position_count;
    for (int position = 0; position < song->position_count; position++) {
        int first_use = 0;
        while (song->positions[first_use].pattern != song->positions[position].pattern)
            first_use++;
        if (first_use < position)
            arrangement->positions[position] = arrangement->positions[first_use];
        else
            count_notes(song, position, &arrangement->positions[position]);
    }
    return arrangement;
}

int arrangement_shade(const struct arrangement *arrangement, int position, struct span channels, struct span slices)
{
    /* The shades are for a note on about every eighth, fourth, second and single row. */
    static const int notes_in_16_rows[ARRANGEMENT_SHADES - 1] = {3, 6, 12};
    const struct activity *activity = &arrangement->positions[position];
    const int rows = max_int(1, activity->row_count * (slices.end - slices.first) / ARRANGEMENT_SLICES);
    int most_notes = 0;
    for (int channel = channels.first; channel < channels.end; channel++) {
        int notes = 0;
        for (int slice = slices.first; slice < slices.end; slice++)
            notes += activity->notes[channel][slice];
        most_notes = max_int(most_notes, notes);
    }
    int shade = most_notes > 0;
    for (int index = 0; index < COUNT_OF(notes_in_16_rows); index++)
        shade += most_notes * 16 > notes_in_16_rows[index] * rows;
    return shade;
}
