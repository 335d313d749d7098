/* The loader's task that gets one song ready for the replayer. */
#ifndef AUDIO_SONG_LOAD_H
#define AUDIO_SONG_LOAD_H

#include "collection/item.h"
#include "collection/loader.h"
#include "engine/engine.h"

/* Once it is done, whoever takes the song or the engine leaves NULL in its place. */
struct song_load {
    struct task task;
    struct engine_settings settings;
    struct cue cue;

    struct item *item;     /* made anew if the file had to be read, as it may have changed */
    struct song *song;     /* NULL: the item has the problem */
    struct engine *engine; /* NULL with a song: see `failure` */
    struct failure failure;
};

/* Takes over `song`, which is NULL unless the item's file has just been read. */
struct song_load *song_load_start(struct loader *loader, struct item *item, struct song *song,
                                  const struct engine_settings *settings, const struct cue *cue);

#endif
