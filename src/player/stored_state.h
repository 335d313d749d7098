/*
 * Where play stood, and the tasks that store and read it. There are two files: a short one that changes often, and the
 * list. A list is written first, under a name of its own, and the state that names it last, so the two always agree.
 */
#ifndef PLAYER_STORED_STATE_H
#define PLAYER_STORED_STATE_H

#include "playlist/playlist.h"
#include "tasks/tasks.h"

/* All zero is no state. It owns its text. */
struct state {
    char *song;     /* its path */
    char *contents; /* in hexadecimal; NULL: not known */
    char *title;
    char *filter;    /* of the list; NULL: none */
    char *folder;    /* of the browser; NULL: it was never opened */
    char *list_name; /* of the list's file, in the same folder */
    int64_t entry;   /* where the song is in the list, or was before it was removed */
    int64_t rank;
    int64_t subsong;
    int64_t milliseconds;
    int64_t volume;
    int64_t shuffled;
    int64_t automatic; /* the list only mirrors a folder */
    int64_t from_folder;
    int64_t repeat; /* 1 + the mode; 0: not stored */
};

void state_free(struct state *state);
struct state_task {
    struct task task;
    char *path; /* of the state; NULL without a home folder */
    struct state state;
    struct buffer list_text;
    struct playlist list;
    bool has_failed;
    struct failure failure;
};

/* Takes over the state. If that names no list, `list` is stored too, and the state then names it. */
struct state_task *state_start_storing(struct tasks *tasks, struct state *state, const struct playlist *list);
/* Gives `state`, which has no song if none was stored, and `list_text`. */
struct state_task *state_start_reading(struct tasks *tasks);
/* Takes over what a reading has given, and makes `list` of it. */
struct state_task *state_start_listing(struct tasks *tasks, struct state_task *reading);

#endif
