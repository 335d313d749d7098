/* What the two halves of the replayer share: the one that mixes, and the one that obeys. For its own thread. */
#ifndef AUDIO_REPLAYER_STATE_H
#define AUDIO_REPLAYER_STATE_H

#include "audio/replayer.h"
#include "audio/stepper.h"
#include "engine/leveller.h"

#include <pthread.h>

struct track {
    struct engine *engine;
    uint32_t number;
};

struct source {
    struct frame_queue *queue;
    struct ring *events;
    struct track track;
    bool over;
    bool end_announced;
    int64_t pending_cut; /* -1: none */
    struct stepper stepper;
    struct leveller leveller;
    int levelled_subsong;
};

struct replayer {
    struct queues *queues;
    pthread_t thread;
    struct source sources[SOURCE_COUNT];
    struct track next;
    uint32_t jump;
    bool wants_signal;
    nanoseconds depth;
    int underruns_seen;
};

/* replayer.c. Says where the source stands, without any sound. Returns whether there was room to. */
bool replayer_announce(const struct replayer *replayer, const struct source *source, int64_t frame);

/* replayer_requests.c */
void replayer_obey_requests(struct replayer *replayer);
void replayer_follow_device_rate(struct replayer *replayer);
/* Goes on to the song that is queued. */
void replayer_take_next(struct replayer *replayer);

#endif
