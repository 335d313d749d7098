/* Where the file browser stands: in a folder, or in an archive of several songs. */
#ifndef UI_MODEL_BROWSER_H
#define UI_MODEL_BROWSER_H

#include "ui/model/listing.h"

/* All zero has not been opened yet. */
struct browser {
    char *location;
    struct items items; /* the way up first, except at the root */
    struct listing listing;
    const char *demo_path; /* offered where there is nothing to play; may be NULL */
    struct item *demo;     /* once it is */
};

void browser_free(struct browser *browser);
bool browser_open_folder(struct browser *browser, const char *path, struct failure *failure);
void browser_open_archive(struct browser *browser, const struct item *archive);
/* Puts the cursor on the item with this absolute path, if it is listed. */
void browser_point_at(struct browser *browser, const char *path);
/* Leaves the cursor on where it came from. */
bool browser_go_up(struct browser *browser, struct failure *failure);
/* Reads the folder again, and keeps the filter and the cursor. */
void browser_reload(struct browser *browser);
/* Takes in a new filter, or what the scanner has found. */
void browser_refresh(struct browser *browser);
bool browser_is_way_up(const struct item *item);

#endif
