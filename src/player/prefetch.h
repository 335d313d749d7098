/* Finds the first entry on its way that plays, and has the tasks get it ready. For the interface thread. */
#ifndef PLAYER_PREFETCH_H
#define PLAYER_PREFETCH_H

#include "player/load_task.h"
#include "player/skipped.h"
#include "playlist/playlist.h"

/* Which entries will do. */
struct route {
    struct heading heading; /* a direction of 0 leads nowhere */
    bool includes_mark;
};

struct prefetch {
    struct tasks *tasks;
    struct playlist *playlist;
    struct skipped skipped;

    int index; /* of the entry that is awaited, or NO_ENTRY; true until the playlist changes */
    uint64_t entry_id;
    int reach;                 /* how many entries to try at once: few, until some have failed */
    struct task *examine_task; /* may be NULL */
    struct load_task *load;    /* may be NULL */
};

void prefetch_open(struct prefetch *prefetch, struct tasks *tasks, struct playlist *playlist);
void prefetch_close(struct prefetch *prefetch);

/* Sets `index`. Entries that turn out to have a problem are failed on the way, and added to `skipped`. */
void prefetch_aim(struct prefetch *prefetch, struct route route);
/* Whether the entry has become something else, so that it is time to aim again. Settles the playlist if so. */
bool prefetch_must_aim(struct prefetch *prefetch);
/* Whether the entry is a song that prefetch_load() has yet to be called for. */
bool prefetch_can_load(const struct prefetch *prefetch);
void prefetch_load(struct prefetch *prefetch, const struct engine_settings *settings, const struct cue *cue);
/* For a load that is done. The caller takes its engine and calls prefetch_stop(). NULL if it has failed. */
struct load_task *prefetch_result(struct prefetch *prefetch);
void prefetch_stop(struct prefetch *prefetch);

/* For how long the entry's disk has not answered. */
nanoseconds prefetch_silence(const struct prefetch *prefetch, nanoseconds now);
void prefetch_give_up(struct prefetch *prefetch, const char *cause);

#endif
