/*
 * Carries the player's state to the MPRIS thread, and commands back, as plain values in the units of MPRIS.
 * Its lock is held only to copy, so the interface thread never waits.
 */
#ifndef DESKTOP_MAILBOX_H
#define DESKTOP_MAILBOX_H

#include "base/waker.h"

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
    uint32_t seeks; /* counts the jumps of the position */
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

struct mailbox;

/* Each of the two threads closes it once. The waker must last until the first close. */
struct mailbox *mailbox_open(const struct waker *interface_waker, const struct desktop_state *state);
void mailbox_close(struct mailbox *mailbox);

/* The interface thread. A command that it has taken counts as done with the next state that it publishes. */
struct desktop_command mailbox_take(struct mailbox *mailbox);
void mailbox_publish(struct mailbox *mailbox, const struct desktop_state *state, bool has_changed);

/* The MPRIS thread. Its waker rings when the state changes, and when the interface closes the mailbox. */
const struct waker *mailbox_waker(const struct mailbox *mailbox);
bool mailbox_is_open(struct mailbox *mailbox);
void mailbox_read(struct mailbox *mailbox, struct desktop_state *state);
/* Returns once the command is done, so that a caller who asks next finds its effect. */
void mailbox_ask(struct mailbox *mailbox, const struct desktop_command *command);

#endif
