/* Finds the next entry of the playlist that plays, and has it loaded in the background. For the interface thread. */
#ifndef PLAYER_PREFETCH_H
#define PLAYER_PREFETCH_H

#include "player/load_task.h"
#include "playlist/playlist.h"

enum { SKIPPED_NAMED_LIMIT = 5 };

struct skipped_group {
    char *cause;
    char *paths[SKIPPED_NAMED_LIMIT];
    int count;
};

/* The files that failed on the way to a song, grouped by cause so that thousands make one line. */
struct skipped {
    struct skipped_group *groups;
    int count;
};

typedef void failure_listener(void *context, const char *path, const char *message);

/* The entries that may be chosen, in order. */
struct route {
    struct play_direction way; /* a direction of 0 leads nowhere */
    bool includes_mark;
};

struct prefetch {
    struct tasks *tasks;
    struct playlist *playlist;
    struct skipped skipped;

    int index; /* of the entry that is awaited, or NO_ENTRY; true until the playlist changes */
    uint64_t entry_id;
    int batch_size;            /* how many entries to try at once: few, until some have failed */
    struct task *examine_task; /* may be NULL */
    struct load_task *load;    /* may be NULL */
};

void prefetch_open(struct prefetch *prefetch, struct tasks *tasks, struct playlist *playlist);
void prefetch_close(struct prefetch *prefetch);

/* Sets `index`. Entries that turn out to have a problem are failed on the way, and added to `skipped`. */
void prefetch_select(struct prefetch *prefetch, struct route route);
/* Whether the entry has become something else, so that it is time to select again. Settles the playlist if so. */
bool prefetch_is_stale(struct prefetch *prefetch);
/* Whether the entry is a song that prefetch_load() has yet to be called for. */
bool prefetch_can_load(const struct prefetch *prefetch);
void prefetch_load(struct prefetch *prefetch, const struct engine_settings *settings, const struct cue *cue);
/* For a load that is done. The caller takes its engine and calls prefetch_stop(). NULL if it has failed. */
struct load_task *prefetch_result(struct prefetch *prefetch);
void prefetch_stop(struct prefetch *prefetch);

/* For how long the entry's disk has not answered. */
nanoseconds prefetch_io_time(const struct prefetch *prefetch, nanoseconds now);
void prefetch_give_up(struct prefetch *prefetch, const char *cause);
/* Tells of the files that have been skipped since the last call. */
void prefetch_report_skipped(struct prefetch *prefetch, failure_listener *listener, void *context);

#endif
