/* Plays two modules side by side without sound, and finds the first tick on which they differ. */
#ifndef REPLAY_COMPARE_H
#define REPLAY_COMPARE_H

#include "replay/timeline.h"

enum difference_kind {
    DIFFERENCE_NONE,
    DIFFERENCE_ORDER,
    DIFFERENCE_TIMING,
    DIFFERENCE_FILTER,
    DIFFERENCE_SYNTH,
    DIFFERENCE_SAMPLE,
    DIFFERENCE_PITCH,
    DIFFERENCE_VOLUME,
    DIFFERENCE_PANNING,
};

struct difference {
    enum difference_kind kind;
    int position;
    int row;
};

struct scanned_module {
    const struct module *module;
    const struct timeline *timeline;
};

/* Goes through every subsong. Ticks count as equally long if no whole BPM comes nearer. */
struct difference compare_play(struct scanned_module original, struct scanned_module copy);

#endif
