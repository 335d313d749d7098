/* The files to play, their order, and which of them is current. One thread. All zero is an empty list. */
#ifndef PLAYLIST_PLAYLIST_H
#define PLAYLIST_PLAYLIST_H

#include "playlist/sort.h"

enum { NO_ENTRY = -1, FILTER_SIZE = 256 };

/* One whose item has members stands for those that are yet to be found, and goes when there are no more. */
struct entry {
    struct item *item;
    const struct item *last_member; /* that has an entry of its own */
    uint64_t id;                    /* never 0, and stays with the entry as others come and go */
    uint64_t rank;                  /* its place in the shuffled order */
    int unsorted_index;             /* where it stood before the list was sorted */
    bool is_sorted;                 /* it had been examined when the list was last sorted */
    bool searched;                  /* found in a folder: dropped without a word if it is no module */
    bool tried;                     /* what its item says is recent enough to fail it for */
    bool failed;
    bool queued;      /* to play next, after those like it that stand above it */
    bool left_out;    /* by the filter: it is not shown, played or saved */
    bool exempt;      /* from the filter, as it was asked for after that was set */
    bool is_argument; /* it stands for a path on the command line */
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
    bool examining;   /* some entry from a folder may yet turn out to be an archive, or no module */
    char filter[FILTER_SIZE];
    bool is_automatic;                 /* it only mirrors a folder or a search, so choosing another may replace it */
    bool is_from_folder;               /* or from a search: its end is far off, so what is added to it plays next */
    struct sort_order order;           /* that it was given, until an entry is added or moved or it is shuffled */
    const struct user_data *user_data; /* for the filter; borrowed, and may be NULL */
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
/* Moves all entries of `other` there. They keep their ranks only if that list is shuffled. */
void playlist_insert_all(struct playlist *playlist, int index, struct playlist *other);
/* Becomes what it was when `earlier` was copied from it, and empties that. */
void playlist_restore(struct playlist *playlist, struct playlist *earlier);
void playlist_remove(struct playlist *playlist, int index);
/* The entry comes to have the index `to`. */
void playlist_move(struct playlist *playlist, int from, int to);
/* Has two entries that are next to each other in the order of play change places in it. */
void playlist_swap(struct playlist *playlist, int first, int second);
/* Acts on what examining has found: members get entries, and what was searched for in vain goes. */
void playlist_settle(struct playlist *playlist);
/* Whether settling would change this entry. */
bool playlist_entry_is_unsettled(const struct entry *entry);

int playlist_find(const struct playlist *playlist, uint64_t id);
/* The first entry for this absolute path, or NO_ENTRY. */
int playlist_find_path(const struct playlist *playlist, const char *path);
/* The index of the current entry, or NO_ENTRY. */
int playlist_current(const struct playlist *playlist);
void playlist_set_current(struct playlist *playlist, int index);
struct mark playlist_mark(const struct playlist *playlist, int index);
/* 0 where the mark is on no entry. */
uint64_t playlist_id_at(const struct playlist *playlist, struct mark mark);

/* ---- The filter */

/* Takes what query_parse() does. */
void playlist_set_filter(struct playlist *playlist, const char *filter);
/* Holds the entries against the filter again, with all that is now known of them. */
void playlist_apply_filter(struct playlist *playlist);

/* ---- Sorting */

/* Ends a shuffle, and keeps the queue behind the mark. SORT_NONE takes a sorted list back to how it stood. */
void playlist_sort(struct playlist *playlist, struct sort_order order, const struct user_data *user_data,
                   struct mark playing);
/* Whether it is sorted, and entries have been found or examined since. */
bool playlist_needs_sorting(const struct playlist *playlist);

/* ---- The queue */

/* Moves an entry behind the others that are queued, or else behind the mark, to play next even in a shuffle. */
void playlist_queue(struct playlist *playlist, int index, struct mark playing);
/* The same for all entries of `other`, which it empties. Returns the index of the first. */
int playlist_queue_all(struct playlist *playlist, struct playlist *other, struct mark playing);

/* ---- The order of play */

/* It has not failed, and the filter lets it through or has yet to see its members. */
bool playlist_may_play(const struct entry *entry);
/* Makes an entry the very next in the shuffled order, so that picking it skips no others. */
void playlist_bring_forward(struct playlist *playlist, int index);
void playlist_shuffle(struct playlist *playlist, bool shuffled);

/* After (1) or before (-1) a mark, and perhaps round from the other end. */
struct play_direction {
    struct mark from;
    int direction;
    bool wraps;
};

/* Writes the indices of the nearest entries that may play, in order, and returns how many. */
int playlist_upcoming(const struct playlist *playlist, struct play_direction way, int *indices, int most);
/* The indices of all the entries, in the order of play. The caller frees them. */
int *playlist_order(const struct playlist *playlist);
/* The very nearest, or NO_ENTRY. */
int playlist_neighbour(const struct playlist *playlist, struct play_direction way);

#endif
