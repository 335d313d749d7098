/* The loader's task that reads a song only to show its text. */
#ifndef COLLECTION_PREVIEWER_H
#define COLLECTION_PREVIEWER_H

#include "collection/item.h"
#include "collection/loader.h"

struct previewer {
    struct task task;
    struct item *item;

    struct song *song; /* NULL if it could not be read */
};

struct previewer *previewer_start(struct loader *loader, struct item *item);

#endif
