/* What the desktop is told of the player, and what it may ask of it. Plain values, in the units of MPRIS. */
#ifndef DESKTOP_STATE_H
#define DESKTOP_STATE_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t microseconds;
typedef uint32_t bus_bool;

enum { TRACK_ID_SIZE = 64 };

/* All zero is none. Its texts are padded with zeros, so that two can be compared as bytes. */
struct desktop_track {
    microseconds length;
    char id[TRACK_ID_SIZE];
    char title[256]; /* any bytes */
    char path[4096]; /* likewise; empty if no file can be named */
};

struct desktop_state {
    struct desktop_track track;
    const char *status; /* both are static strings */
    const char *loop_status;
    microseconds position;
    double rate;
    double volume;
    bus_bool shuffle;
    bus_bool has_song;
    bus_bool has_next;
    bus_bool has_previous;
    uint32_t seeks; /* counts the times that the position has leapt */
};

enum desktop_action {
    ACTION_NONE,
    ACTION_QUIT,
    ACTION_NEXT,
    ACTION_PREVIOUS,
    ACTION_PLAY,
    ACTION_PAUSE,
    ACTION_PLAY_PAUSE,
    ACTION_STOP,
    ACTION_SEEK,         /* by `time` */
    ACTION_SET_POSITION, /* to `time`, in the track whose id is `text` */
    ACTION_SET_LOOP,     /* `text` */
    ACTION_SET_SHUFFLE,  /* `flag` */
    ACTION_SET_RATE,     /* `number` */
    ACTION_SET_VOLUME,   /* `number` */
};

struct desktop_command {
    enum desktop_action action;
    microseconds time;
    double number;
    bus_bool flag;
    char text[TRACK_ID_SIZE];
};

/* The enum repeat that a LoopStatus names, or -1. Any thread. */
int desktop_repeat_named(const char *loop_status);

#endif
