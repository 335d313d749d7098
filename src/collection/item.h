/* A file in a list, and what is known of it so far. Lists and the scanner share items by reference. */
#ifndef COLLECTION_ITEM_H
#define COLLECTION_ITEM_H

#include "files/reader.h"

enum item_kind {
    ITEM_UNEXAMINED,
    ITEM_SONG,
    ITEM_ARCHIVE, /* of several songs; one that holds a single song counts as that song */
    ITEM_FOLDER,
    ITEM_PLAYLIST,
    ITEM_OTHER, /* no module at all */
    ITEM_BAD,
};

struct items {
    struct item **at;
    int count;
};

struct item {
    atomic_int references;
    atomic_bool claimed; /* by the thread that examines it */
    atomic_int kind;

    /* Written once, before `kind` leaves ITEM_UNEXAMINED. Read them only after that. */
    char *title;
    char *problem;
    char format[20];
    int channel_count;
    nanoseconds duration;
    struct items members;
    bool from_pipe;
    struct song *song; /* kept only if it came from a pipe */

    size_t name_offset; /* of the part of the path that lists show */
    char path[];
};

struct item *item_create(const char *path, enum item_kind kind);
struct item *item_create_bad(const char *path, const struct failure *failure);
struct item *item_retain(struct item *item);
void item_release(struct item *item);
enum item_kind item_kind(const struct item *item);
const char *item_name(const struct item *item);
/* Whether its name or its title holds the text. */
bool item_matches(const struct item *item, const char *text);

/*
 * Finds out what the item is, unless another thread has claimed it. Gives up early once `*cancelled` is set.
 * Returns the first song in it, which the caller releases. `cancelled` may be NULL.
 */
struct song *item_examine(struct item *item, const struct reader *reader, const atomic_bool *cancelled);

/* Takes over the caller's reference. */
void items_add(struct items *items, struct item *item);
void items_clear(struct items *items);

#endif
