/* All that the interface, the replayer and the output share. They meet only in rings and atomics. */
#ifndef AUDIO_STAGE_H
#define AUDIO_STAGE_H

#include "audio/feed.h"
#include "base/waker.h"
#include "engine/engine.h"

/* An audition has a deck of its own, so that it sounds whether or not the song is paused. */
enum deck { DECK_SONG, DECK_AUDITION, DECK_COUNT };

enum order_kind {
    ORDER_PLAY,     /* `engine`, at once; NULL stops */
    ORDER_QUEUE,    /* `engine`, when the song ends; NULL withdraws it */
    ORDER_AUDITION, /* `engine` */
    ORDER_SEEK_TIME,
    ORDER_SEEK_SPOT,
    ORDER_SUBSONG,
    ORDER_CONFIGURE,
};

/* From the interface to the replayer, which takes over any engine. */
struct order {
    enum order_kind kind;
    uint32_t track; /* numbers the engines; an order for one that has ended meanwhile is dropped */
    uint32_t jump;  /* counts the jumps so far, so that events from before the latest can be told */
    struct engine *engine;
    nanoseconds time;
    struct spot spot;
    int subsong;
    struct engine_settings settings;
    bool wants_signal;
};

/* From the replayer to the interface. Each is complete in itself, so one that finds no room is simply left out. */
struct event {
    int64_t frame; /* due when this one is heard */
    uint32_t track;
    uint32_t jump;
    bool over;
    struct report report;
    int signal_count;
    int16_t signal[ENGINE_FRAME_LIMIT]; /* the mix in mono, if asked for */
};

struct stage {
    struct ring orders;
    struct ring events[DECK_COUNT];
    struct feed feeds[DECK_COUNT];

    atomic_int volume;          /* in percent; written by the interface */
    atomic_int rate;            /* the device's; written by the output */
    atomic_int mixed_rate;      /* that of the queued frames; written by the replayer */
    atomic_int largest_request; /* in frames; written by the output */
    atomic_bool closing;

    struct waker replayer_waker;
    struct waker output_waker;
    struct waker interface_waker;
};

struct stage *stage_open(int rate, int volume);
void stage_close(struct stage *stage);

/* The output: fills the frames from both decks, and asks the replayer for more. */
void stage_pull(struct stage *stage, struct frame *frames, int count, nanoseconds heard_at);
bool stage_is_busy(const struct stage *stage);

#endif
