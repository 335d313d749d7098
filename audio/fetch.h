/* Finds the first entry on its way that plays, and has the loader get it ready. For the interface thread. */
#ifndef AUDIO_FETCH_H
#define AUDIO_FETCH_H

#include "audio/skipped.h"
#include "audio/song_load.h"
#include "collection/playlist.h"

/* Which entries will do. */
struct route {
    struct heading heading; /* a direction of 0 leads nowhere */
    bool includes_mark;
};

struct fetch {
    struct loader *loader;
    struct playlist *playlist;
    struct skipped skipped;

    int index; /* of the entry that is awaited, or NO_ENTRY; true until the playlist changes */
    uint64_t entry_id;
    int reach;              /* how many entries to try at once: few, until some have failed */
    struct task *examiner;  /* may be NULL */
    struct song_load *load; /* may be NULL */
};

void fetch_open(struct fetch *fetch, struct loader *loader, struct playlist *playlist);
void fetch_close(struct fetch *fetch);

/* Sets `index`. Entries that turn out to have a problem are failed on the way, and added to `skipped`. */
void fetch_aim(struct fetch *fetch, struct route route);
/* Whether the entry has become something else, so that it is time to aim again. Settles the playlist if so. */
bool fetch_must_aim(struct fetch *fetch);
/* Whether the entry is a song that fetch_load() has yet to be called for. */
bool fetch_can_load(const struct fetch *fetch);
void fetch_load(struct fetch *fetch, const struct engine_settings *settings, const struct cue *cue);
/* For a load that is done. The caller takes its engine and calls fetch_stop(). NULL if it has failed. */
struct song_load *fetch_result(struct fetch *fetch);
void fetch_stop(struct fetch *fetch);

/* For how long the entry's disk has not answered. */
nanoseconds fetch_silence(const struct fetch *fetch, nanoseconds now);
void fetch_give_up(struct fetch *fetch, const char *cause);

#endif
