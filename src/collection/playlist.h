/* The files to play, their order, and which of them is current. One thread. All zero is an empty list. */
#ifndef COLLECTION_PLAYLIST_H
#define COLLECTION_PLAYLIST_H

#include "collection/item.h"

enum { NO_ENTRY = -1 };

struct entry {
    struct item *item;
    uint64_t id;   /* never 0, and stays with the entry as others come and go */
    uint64_t rank; /* its place in the shuffled order */
    bool searched; /* found in a folder: dropped without a word if it is no module */
    bool failed;
};

struct playlist {
    struct entry *entries;
    int count;
    bool shuffled;
    uint64_t random; /* the generator's state; any seed will do */
    uint64_t last_id;

    /* Where play stands. The place is kept when its entry is removed. */
    bool has_current;
    int current;
    uint64_t current_rank;
};

void playlist_clear(struct playlist *playlist);
/* Takes over the caller's reference. */
void playlist_insert(struct playlist *playlist, int index, struct item *item, bool searched);
/* Appends a file, or all that a folder or a playlist stands for. */
void playlist_add_path(struct playlist *playlist, const char *path);
void playlist_remove(struct playlist *playlist, int index);
/* Acts on what examining has found: an archive becomes its members, and what was searched for in vain goes. */
void playlist_settle_entry(struct playlist *playlist, int index);
void playlist_settle(struct playlist *playlist);

int playlist_find(const struct playlist *playlist, uint64_t id);
/* The first entry for this absolute path, or NO_ENTRY. */
int playlist_find_path(const struct playlist *playlist, const char *path);
/* The index of the current entry, or NO_ENTRY. */
int playlist_current(const struct playlist *playlist);
void playlist_set_current(struct playlist *playlist, int index);
/* Makes an entry the very next in the shuffled order, so that picking it skips no others. */
void playlist_bring_forward(struct playlist *playlist, int index);
/* The entry after (1) or before (-1) the current one that has not failed, or NO_ENTRY. */
int playlist_neighbour(const struct playlist *playlist, int direction, bool wrap);
void playlist_shuffle(struct playlist *playlist, bool shuffled);

bool playlist_save(const struct playlist *playlist, const char *path, bool replace, struct failure *failure);

#endif
