/* A stream of mixed frames from the replayer to the output, and the clock that says which of them is being heard. */
#ifndef AUDIO_FRAME_QUEUE_H
#define AUDIO_FRAME_QUEUE_H

#include "audio/ring.h"
#include "base/clock.h"

enum { FRAME_QUEUE_CAPACITY = 1 << 16, FRAME_QUEUE_LONGEST_FADE = 1024 };

struct frame {
    int16_t sides[2];
};

struct frame_queue {
    struct ring ring;

    /* Written by the replayer. */
    _Atomic int64_t cut;          /* the frames before this one are to be dropped */
    _Atomic int64_t remixed_from; /* the dropped frame that the one at the cut is a new mix of; INT64_MAX: none */
    atomic_int refill_below;      /* with more frames than this queued, it need not be woken */
    atomic_bool flowing;          /* more frames are due, so to run dry is an underrun */
    _Atomic int64_t step_end;     /* the frames before this one play even in a pause */
    /* Written by the interface. */
    atomic_bool paused;
    /* Written by the output. */
    _Atomic nanoseconds origin; /* when frame 0 would have been heard, had nothing ever stopped */
    atomic_int underruns;

    /* The output's own. */
    float gain;
    bool at_rest; /* nothing has played yet, so the first frame needs no fade */
    struct frame last;
    float fading[FRAME_QUEUE_LONGEST_FADE][2]; /* a ring of what dies away under the frames to come */
    int fading_start;
    int fading_left;
};

/* What the output asks for at a time. */
struct pull {
    int count;
    int rate;
    float volume;
    nanoseconds heard_at; /* its first frame */
};

void frame_queue_open(struct frame_queue *queue);
void frame_queue_close(struct frame_queue *queue);

/* The output: adds frames, with every start, stop and cut faded. Never locks, allocates or blocks. */
void frame_queue_pull(struct frame_queue *queue, const struct pull *pull, struct frame *frames);

/* Any thread. */
int frame_queue_queued(const struct frame_queue *queue);
/* Whether it is paused, with no step left to play. */
bool frame_queue_is_held(const struct frame_queue *queue);
bool frame_queue_is_busy(const struct frame_queue *queue);
int64_t frame_queue_heard(const struct frame_queue *queue, int rate, nanoseconds now);
nanoseconds frame_queue_time_of(const struct frame_queue *queue, int rate, int64_t frame);

#endif
