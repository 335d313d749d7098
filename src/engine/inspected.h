/* Turns the helper's inspection into a song's samples and soundings. Private to this folder. */
#ifndef ENGINE_INSPECTED_H
#define ENGINE_INSPECTED_H

#include "engine/song.h"
#include "helper/inspection.h"

struct inspected {
    const struct song *song;
    struct inspection inspection;
    /* For each of the inspection's samples, its number in the song; 0: it has none. */
    uint16_t numbers[INSPECTION_SAMPLE_LIMIT];
};

/*
 * Fills in `numbers`: libxmp's own, or those of the instruments that play them. False if the song's samples cannot be
 * numbered that way, so that names and sounds would not belong together.
 */
bool inspected_number_samples(struct inspected *inspected, bool by_instrument);
/* All of the song's samples and their frames, in one block that the caller frees. */
struct song_sample *inspected_samples(const struct inspected *inspected);
struct sounding inspected_sounding(const struct inspected *inspected, struct inspection_voice voice);

#endif
