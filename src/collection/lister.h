/* The loader's task that makes an item of everything in one folder. */
#ifndef COLLECTION_LISTER_H
#define COLLECTION_LISTER_H

#include "collection/item.h"
#include "collection/loader.h"

enum lister_aim {
    LIST_FOLDER,
    LIST_SURROUNDINGS, /* the folder that the path lies in, through any archives; failing that, the root */
    LIST_EITHER,       /* a folder itself, or the surroundings of a file */
};

struct lister {
    struct task task;
    char *path;
    enum lister_aim aim;
    struct items known;

    char *location; /* absolute; NULL if nothing could be listed */
    char *origin;   /* with surroundings, the path of the item that was asked about */
    struct items items;
    bool has_failed;
    struct failure failure;
};

/* Those of the `known` items that are still there are listed as they are, and need no examining. It may be NULL. */
struct lister *lister_start(struct loader *loader, const char *path, enum lister_aim aim, const struct items *known);

#endif
