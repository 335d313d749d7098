/* A stream of mixed frames from the replayer to the output, and the clock that says which of them is being heard. */
#ifndef AUDIO_FEED_H
#define AUDIO_FEED_H

#include "audio/ring.h"
#include "base/clock.h"

enum { FEED_CAPACITY = 1 << 16, FEED_LONGEST_FADE = 1024 };

struct frame {
    int16_t sides[2];
};

struct feed {
    struct ring frames;

    /* Written by the replayer. */
    _Atomic int64_t cut; /* the frames before this one are to be dropped */
    atomic_bool flowing; /* more frames are due, so to run dry is an underrun */
    /* Written by the interface. */
    atomic_bool paused;
    /* Written by the output. */
    _Atomic nanoseconds origin; /* when frame 0 would have been heard, had nothing ever stopped */
    atomic_int underruns;

    /* The output's own. */
    float gain;
    bool at_rest; /* nothing has played yet, so the first frame needs no fade */
    struct frame last;
    float fading[FEED_LONGEST_FADE][2]; /* a ring of what dies away under the frames to come */
    int fading_start;
    int fading_left;
};

/* One request of the output. */
struct pull {
    int count;
    int rate;
    float volume;
    nanoseconds heard_at; /* its first frame */
};

void feed_open(struct feed *feed);
void feed_close(struct feed *feed);

/* The output: adds frames, with every start, stop and cut faded. Never locks, allocates or blocks. */
void feed_pull(struct feed *feed, const struct pull *pull, struct frame *frames);

/* Any thread. */
int feed_queued(const struct feed *feed);
bool feed_is_busy(const struct feed *feed);
int64_t feed_heard(const struct feed *feed, int rate, nanoseconds now);
nanoseconds feed_time_of(const struct feed *feed, int rate, int64_t frame);

#endif
