/*
 * The collection's songs and folders in memory, so that a search, a sort or a count need not ask the database. Any
 * thread may hold it. Nothing in it changes but each song's presence.
 */
#ifndef COLLECTION_CATALOG_H
#define COLLECTION_CATALOG_H

#include "collection/index.h"
#include "playlist/song_summary.h"

enum { NO_FOLDER = -1 };

/* From the best to the worst. A disk that hangs leaves its songs unknown. */
enum presence { SONG_PRESENT, SONG_PRESENCE_UNKNOWN, SONG_AWAY };

/* One copy of a song. */
struct catalog_song {
    struct song_summary summary; /* without its use */
    uint64_t letters;            /* catalog_letters() of all that a search looks at */
    const char *path;
    const char *title;
    int64_t id; /* in the database */
    uint64_t contents;
    int folder;    /* on disk, so not an archive */
    int next_copy; /* the copies form a ring */
    int ring_size; /* which counts aliases too, as `summary.copies` does not */
    bool is_alias;
    bool is_first_copy;
    atomic_uchar presence;
};

/* The folders are in natural order, each followed by those inside it. */
struct catalog_folder {
    const char *path;
    const char *name;
    int parent; /* NO_FOLDER for one that the user has added */
    int depth;
    int end;        /* of those inside it */
    int song_count; /* with those inside it; identical files count once */
    atomic_bool is_away;
    atomic_bool is_being_checked;
};

struct catalog {
    struct catalog_song *songs; /* in the order of indexing, and so of their ids */
    int song_count;
    int distinct_count;
    int duplicate_count; /* of the songs that have several copies */
    struct catalog_folder *folders;
    int folder_count;
    uint64_t stamp;             /* index_stamp() before it was read */
    atomic_uint presence_count; /* changes when a check has found something that bears on results */

    struct catalog_key *by_contents;
    char **blocks; /* of text */
    size_t block_count;
    size_t block_room;
    atomic_int references;
};

/* Never NULL: it is empty if there is no collection, or on a failure. */
struct catalog *catalog_load(struct failure *failure);
struct catalog *catalog_retain(struct catalog *catalog);
/* Takes NULL too. */
void catalog_release(struct catalog *catalog);

/* These return NULL, or NO_FOLDER, for what it lacks. */
struct catalog_song *catalog_find_id(const struct catalog *catalog, int64_t id);
struct catalog_song *catalog_find_contents(const struct catalog *catalog, uint64_t contents);
int catalog_find_folder(const struct catalog *catalog, const char *path);
bool catalog_folder_holds(const struct catalog *catalog, int folder, int inner);

/* A bit for each kind of byte in the text. A song whose letters lack one of a word's cannot hold that word. */
uint64_t catalog_letters(const char *text);

/* Asks the disk which songs of one of the user's folders are there. It may never return. */
void catalog_check_presence(struct catalog *catalog, int root);

#endif
