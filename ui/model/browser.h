/* Where the file browser stands: in a folder, or in an archive of several songs. */
#ifndef UI_MODEL_BROWSER_H
#define UI_MODEL_BROWSER_H

#include "playlist/folder_task.h"
#include "playlist/preview_task.h"
#include "ui/model/listing.h"

/* The song under the cursor, read so that its text can be shown beside the list. All zero shows nothing. */
struct preview {
    bool has_room;
    struct preview_task *preview_task; /* may be NULL */
};

/* Has this item read in place of the last, if it is a song. It may be NULL. */
void preview_ask(struct preview *preview, struct tasks *tasks, struct item *item);
/* NULL unless this item has been read. */
const struct song *preview_song(const struct preview *preview, const struct item *item);

struct browser {
    struct tasks *tasks;
    const char *demo_path; /* offered where there is nothing to play; may be NULL */
    bool has_playlist;     /* whoever has songs already is not offered the demo among folders */

    char *location;     /* NULL until a folder has been read */
    struct items items; /* the way up first, except at the root */
    struct listing listing;
    struct sort_order order;
    struct user_data *user_data;    /* may be NULL */
    const struct item *first_row;   /* while the cursor waits on it, it stays at the top as sorted files are examined */
    struct item *demo;              /* once it is offered */
    struct item *archive;           /* NULL in a folder */
    const struct item *last_member; /* that is among the items */
    struct parent_folder *parents;
    struct preview preview;

    struct folder_task *folder_task; /* reads the folder to go to; NULL: none */
    char *origin;                    /* where the cursor is to be, once there; may be NULL */
    bool has_been_opened;
};

void browser_close(struct browser *browser);
/* These go there once browser_arrive() finds the folder read. A later one takes the place of an earlier. */
void browser_open_folder(struct browser *browser, const char *path);
/* The folder that a file lies in, with the cursor on it. */
void browser_open_beside(struct browser *browser, const char *path);
/* A path as the user typed it: from the root, from "~", or from `location` unless that is NULL. The caller frees it. */
char *browser_resolve(const char *location, const char *text) __attribute__((returns_nonnull));
/* A folder or a file, typed from where the browser stands. */
void browser_open_typed(struct browser *browser, const char *text);
/* Leaves the cursor on where it came from. */
void browser_go_up(struct browser *browser);
/* Reads the folder again, and keeps the filter and the cursor. */
void browser_reload(struct browser *browser);
/* Gives up on a folder that has yet to open. */
void browser_stay(struct browser *browser);
void browser_open_archive(struct browser *browser, struct item *archive);

/* Takes in the folder once `folder_task` is done. The failure, if any, names it. */
bool browser_arrive(struct browser *browser, struct failure *failure);
/* Takes in a new filter or order, or what the tasks have found. */
void browser_refresh(struct browser *browser);
bool browser_has_subfolders(const struct browser *browser);
bool browser_is_way_up(const struct item *item);

#endif
