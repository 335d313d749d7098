/* Hashes that the collection stores, and which therefore never change, between releases or machines. */
#ifndef PLAYLIST_FINGERPRINT_H
#define PLAYLIST_FINGERPRINT_H

#include "engine/song.h"

enum { NO_FINGERPRINT = 0 };

uint64_t fingerprint_bytes(struct bytes bytes);
/*
 * Of the sound alone, whatever its name, loop, volume and tuning. NO_FINGERPRINT for one without data, or so short or
 * plain that two songs may have it by chance.
 */
uint64_t fingerprint_sample(const struct song_sample *sample);

/* With its lowest byte first. */
struct stored_fingerprint {
    uint8_t bytes[8];
};

struct stored_fingerprint fingerprint_store(uint64_t fingerprint);

#endif
