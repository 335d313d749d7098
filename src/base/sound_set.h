/* A set of sounds, such as those that are muted. A sound is what cells name: an instrument, or else a sample. */
#ifndef BASE_SOUND_SET_H
#define BASE_SOUND_SET_H

#include <stdbool.h>
#include <stdint.h>

/* They count from 1, and no cell can name a higher one. */
enum { LAST_SOUND = 255, SOUNDS_A_WORD = 64, SOUND_WORDS = (LAST_SOUND + 1) / SOUNDS_A_WORD };

/* All zero is empty. */
struct sound_set {
    uint64_t words[SOUND_WORDS];
};

static inline bool sound_is_in(const struct sound_set *set, int sound)
{
    return sound > 0 && sound <= LAST_SOUND && (set->words[sound / SOUNDS_A_WORD] >> sound % SOUNDS_A_WORD & 1) != 0;
}

static inline bool sounds_are_empty(const struct sound_set *set)
{
    return (set->words[0] | set->words[1] | set->words[2] | set->words[3]) == 0;
}

static inline struct sound_set sounds_toggled(struct sound_set set, int sound)
{
    if (sound > 0 && sound <= LAST_SOUND)
        set.words[sound / SOUNDS_A_WORD] ^= UINT64_C(1) << sound % SOUNDS_A_WORD;
    return set;
}

static inline struct sound_set sounds_all_but(int sound)
{
    return sounds_toggled((struct sound_set){{UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX}}, sound);
}

#endif
