/* All that the interface, the replayer and the output share. They meet only in rings and atomics. */
#ifndef AUDIO_QUEUES_H
#define AUDIO_QUEUES_H

#include "audio/frame_queue.h"
#include "base/waker.h"
#include "engine/engine.h"

/* An audition has a source of its own, so that it sounds whether or not the song is paused. */
enum source_kind { SOURCE_SONG, SOURCE_AUDITION, SOURCE_COUNT };

enum request_kind {
    REQUEST_PLAY,     /* `engine`, at once; NULL stops */
    REQUEST_QUEUE,    /* `engine`, when the song ends; NULL withdraws it */
    REQUEST_ADVANCE,  /* to the queued `track`, at once */
    REQUEST_AUDITION, /* `engine` */
    REQUEST_STRIKE,   /* `engine`, as `note`, along with those struck before */
    REQUEST_HOLD,     /* what was struck last */
    REQUEST_SEEK_TIME,
    REQUEST_SEEK_SPOT,
    REQUEST_SUBSONG,
    REQUEST_CONFIGURE,
    REQUEST_STEP, /* in a pause, up to the next `edge` */
};

/* From the interface to the replayer, which takes over any engine. */
struct request {
    enum request_kind kind;
    uint32_t track; /* numbers the engines; a request for one that has ended meanwhile is dropped */
    uint32_t jump;  /* counts the jumps so far, so that events from before the latest can be dropped */
    struct engine *engine;
    nanoseconds time;
    struct spot spot;
    int subsong;
    int note;
    enum edge edge;
    struct engine_settings settings;
    bool wants_signal;
};

/* From the replayer to the interface. Each is complete in itself, so one that finds no room is simply left out. */
struct event {
    int64_t frame; /* due when this one is heard */
    uint32_t track;
    uint32_t jump;
    bool over;
    atomic_bool is_void; /* its frames have been mixed again; the replayer sets this even after publishing it */
    struct report report;
    int signal_count;
    int16_t signal[ENGINE_FRAME_LIMIT]; /* the mix in mono, if asked for */
};

struct queues {
    struct ring requests;
    struct ring events[SOURCE_COUNT];
    struct frame_queue frames[SOURCE_COUNT];

    atomic_int volume;       /* in percent; written by the interface */
    atomic_int rate;         /* the device's; written by the output */
    atomic_int mixed_rate;   /* that of the queued frames; written by the replayer */
    atomic_int largest_pull; /* in frames; written by the output */
    atomic_bool stays_awake; /* the device is not to rest; written by the interface */
    atomic_bool closing;

    struct waker replayer_waker;
    struct waker output_waker;
    struct waker interface_waker;
};

struct queues *queues_open(int rate, int volume);
void queues_close(struct queues *queues);

/* The output: fills the frames from both sources, and asks the replayer for more. */
void queues_pull(struct queues *queues, struct frame *frames, int count, nanoseconds heard_at);
bool queues_are_busy(const struct queues *queues);

#endif
