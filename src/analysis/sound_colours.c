#include "analysis/sound_colours.h"

#include "base/numbers.h"

#include <limits.h>

/* Patterns 64 apart share a bit, which at worst makes two sounds seem to meet. */
typedef uint64_t pattern_set;
enum { PATTERN_BITS = 64 };

struct colour_use {
    pattern_set patterns;
    int sound_count;
};

static void note_sounds(const struct song *song, int position, pattern_set patterns[LAST_SOUND + 1])
{
    const struct song_position *here = &song->positions[position];
    for (int earlier = 0; earlier < position; earlier++)
        if (song->positions[earlier].pattern == here->pattern)
            return;
    for (int row = 0; row < here->row_count; row++) {
        for (int channel = 0; channel < song->channel_count; channel++) {
            const int sound = song_cell(song, (struct spot){position, row}, channel).sample_number;
            patterns[clamp_int(sound, 0, LAST_SOUND)] |= (pattern_set)1 << here->pattern % PATTERN_BITS;
        }
    }
}

static uint8_t take_colour(struct colour_use *uses, int colour_count, pattern_set patterns)
{
    int best = 0;
    int least = INT_MAX;
    for (int colour = 0; colour < colour_count; colour++) {
        const int cost = __builtin_popcountll(uses[colour].patterns & patterns) * LAST_SOUND + uses[colour].sound_count;
        if (cost < least) {
            best = colour;
            least = cost;
        }
    }
    uses[best].patterns |= patterns;
    uses[best].sound_count++;
    return (uint8_t)(best + 1);
}

struct sound_colours sound_colours_deal(const struct song *song, uint8_t colour_count)
{
    struct sound_colours colours = {0};
    struct colour_use uses[UINT8_MAX] = {0};
    pattern_set patterns[LAST_SOUND + 1] = {0};
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    /* Sounds that only unused patterns play choose last. */
    const int ends[] = {song->position_count, song->position_count + song->unused_count};
    for (int round = 0, position = 0; round < COUNT_OF(ends); round++) {
        for (; position < ends[round]; position++)
            note_sounds(song, position, patterns);
        for (int sound = 1; sound <= min_int(count, LAST_SOUND); sound++) {
            const bool is_empty = song->abilities.sample_data && sounds[sound - 1].length == 0;
            if (colours.of[sound] == 0 && patterns[sound] != 0 && !is_empty)
                colours.of[sound] = take_colour(uses, colour_count, patterns[sound]);
        }
    }
    return colours;
}
