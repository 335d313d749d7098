/* Copies of the playhead along one section, so that a seek has only a few seconds to run through. */
#ifndef ENGINE_NATIVE_CHECKPOINTS_H
#define ENGINE_NATIVE_CHECKPOINTS_H

#include "engine/native/playhead.h"

struct checkpoint {
    struct playhead playhead;
    size_t inversion_count; /* how many of the logged inversions came before its tick */
};

/* All zero is empty. */
struct checkpoints {
    int section;
    bool complete;
    size_t count;
    struct checkpoint *points;
    size_t inversion_count;
    uint32_t *inversions; /* every byte that EFx complements, in order: far smaller than copies of the samples */
};

void checkpoints_clear(struct checkpoints *checkpoints);
/* Adds one more. Returns whether any are still missing. */
bool checkpoints_extend(struct checkpoints *checkpoints, const struct course *course, int section);
/* The last one at or before `time`, made now if need be. Valid until the next call. */
const struct checkpoint *checkpoints_find(struct checkpoints *checkpoints, const struct course *course, int section,
                                          nanoseconds time);

#endif
