/* Unpacks The Player 5.0, 6.0 and 6.1, which share a header whose signature is optional. Any thread. */
#ifndef MODULE_THE_PLAYER_FORMAT_H
#define MODULE_THE_PLAYER_FORMAT_H

#include "module/load.h"
#include "module/unpack.h"

/* Of the companion that holds the samples, where they are kept apart. */
#define THE_PLAYER_SAMPLES_PREFIX "SMP."

/* As unpack_identify() and unpack(). */
const char *the_player_identify(struct bytes file);
bool the_player_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);
/* If this is such a song, and its samples are in a companion, fills an empty buffer with the two as one file. */
bool the_player_join_samples(struct bytes file, const struct sample_source *companions, struct buffer *whole);

#endif
