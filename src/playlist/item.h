/* A file in a list, and what is known of it so far. Lists and the tasks share items by reference. */
#ifndef PLAYLIST_ITEM_H
#define PLAYLIST_ITEM_H

#include "files/reader.h"
#include "files/walk.h"

enum item_kind {
    ITEM_UNEXAMINED,
    ITEM_SONG,
    ITEM_ARCHIVE, /* of several songs, its members; one that holds a single song counts as that song */
    ITEM_NAMED,   /* a path as the user gave it, whose members are the files that it stands for */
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
    struct cancel_token cancel;

    /* Written once, before `kind` leaves ITEM_UNEXAMINED. Read them only after that. */
    char *title;
    char *folded_title;
    char *problem;
    char format[20];
    int channel_count;
    nanoseconds duration;
    uint64_t contents; /* see fingerprint_bytes(); 0 unless it is a song */
    int copies;        /* identical files, this one included; 1 unless the collection says more */
    bool is_final;     /* reading it again would tell no more: it is a pipe, or a list that could not be read */
    struct song *song; /* kept only if it came from a pipe */

    /* A chain that the examining thread adds to while others read it. */
    _Atomic(struct item *) first_member;
    _Atomic(struct item *) next_member; /* of the item that this one is a member of */
    atomic_int member_count;
    atomic_bool has_all_members;

    /* Set before it is shared. */
    uint64_t earlier_contents; /* that its path held when it was last read; 0: not known */
    void (*walk)(const char *path, const struct walker *walker); /* lists an ITEM_NAMED; at first walk() */
    bool searched;                                               /* found in a folder, and not named */
    bool in_archive;
    char *folded_name;
    char *folder;         /* as in "Jester/", or "Jester/disk.lha/" unless that is named after the song; may be empty */
    char *folded_folder;  /* the same, without the last slash */
    char *folded_folders; /* all of them, from the root */
    size_t name_offset;   /* of the part of the path that lists show */
    char path[];
};

struct item *item_create(const char *path, enum item_kind kind);
/* An unexamined item for the same file. */
struct item *item_create_again(const struct item *item);
struct item *item_create_member(const struct found_song *found);
/* For a song that the collection knows, so that its file need not be read. */
struct item *item_create_song(const char *path, const char *title, const char *format, int channel_count,
                              nanoseconds duration, uint64_t contents, int copies);
struct item *item_retain(struct item *item);
void item_release(struct item *item);

/* Each is for the one thread that has made or claimed the item, and settles its kind. */
void item_describe(struct item *item, const struct found_song *found);
void item_describe_as(struct item *item, struct item *spent);

enum item_kind item_kind(const struct item *item);
bool item_has_members(const struct item *item);
/* ITEM_OTHER or ITEM_BAD. */
bool item_has_problem(const struct item *item);
/* Whether it came from standard input or a pipe, so that no later run could find it again. */
bool item_is_piped(const struct item *item);
const char *item_name(const struct item *item);
/* 0 unless it is known to be a song. */
nanoseconds item_duration(const struct item *item);
/* Of the song that it is, or else last was; 0 until they are known. */
uint64_t item_contents(const struct item *item);

/* The one after `member`, or the first for NULL. NULL if no more have been found so far. */
struct item *item_next_member(const struct item *item, const struct item *member);
/* Puts it after `last`, which is NULL at first, and takes over the caller's reference. */
void item_add_member(struct item *item, struct item *last, struct item *member);

/* Takes over the caller's reference. */
void items_add(struct items *items, struct item *item);
void items_clear(struct items *items);

#endif
