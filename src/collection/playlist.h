/* The files to play, their order, and which of them is current. One thread. All zero is an empty list. */
#ifndef COLLECTION_PLAYLIST_H
#define COLLECTION_PLAYLIST_H

#include "collection/item.h"

enum { NO_ENTRY = -1 };

/* One whose item has members stands for those that are yet to be found, and goes when there are no more. */
struct entry {
    struct item *item;
    const struct item *last_member; /* that has an entry of its own */
    uint64_t id;                    /* never 0, and stays with the entry as others come and go */
    uint64_t rank;                  /* its place in the shuffled order */
    bool searched;                  /* found in a folder: dropped without a word if it is no module */
    bool tried;                     /* what its item says is recent enough to fail it for */
    bool failed;
};

/* A place in the list, which is kept when its entry is removed. All zero is before the first. */
struct mark {
    bool on_entry;
    int index;
    uint64_t rank;
};

struct playlist {
    struct entry *entries;
    int count;
    uint32_t version; /* changes with the entries and their order */
    bool filling;     /* some entry stands for members that are yet to be found */
    bool shuffled;
    uint64_t random; /* the generator's state; any seed will do */
    uint64_t last_id;

    struct mark current; /* what is playing */
    struct mark target;  /* what has been asked for, while it loads */
};

void playlist_clear(struct playlist *playlist);
/* These two take over the caller's reference. */
void playlist_insert(struct playlist *playlist, int index, struct item *item, bool searched);
void playlist_replace(struct playlist *playlist, int index, struct item *item);
void playlist_remove(struct playlist *playlist, int index);
/* Acts on what examining has found: members get entries, and what was searched for in vain goes. */
void playlist_settle(struct playlist *playlist);
/* Whether settling would change this entry. */
bool playlist_has_news(const struct entry *entry);

int playlist_find(const struct playlist *playlist, uint64_t id);
/* The first entry for this absolute path, or NO_ENTRY. */
int playlist_find_path(const struct playlist *playlist, const char *path);
/* The index of the current entry, or NO_ENTRY. */
int playlist_current(const struct playlist *playlist);
void playlist_set_current(struct playlist *playlist, int index);
struct mark playlist_mark(const struct playlist *playlist, int index);

/* play_order.c */
/* Somewhere among the entries that have yet to play. */
uint64_t playlist_draw_rank(struct playlist *playlist);
/* Makes an entry the very next in the shuffled order, so that picking it skips no others. */
void playlist_bring_forward(struct playlist *playlist, int index);
void playlist_shuffle(struct playlist *playlist, bool shuffled);

/* After (1) or before (-1) a mark, and perhaps round from the other end. */
struct heading {
    struct mark from;
    int direction;
    bool wraps;
};

/* Writes the indices of the nearest entries that have not failed, in order, and returns how many. */
int playlist_upcoming(const struct playlist *playlist, struct heading heading, int *indices, int most);
/* The very nearest, or NO_ENTRY. */
int playlist_neighbour(const struct playlist *playlist, struct heading heading);

#endif
