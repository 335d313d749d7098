/*
 * The engine for what only libxmp plays. The helper plays the song through once, when it is opened, and records what
 * each channel does on each tick. We mix from that record, so nothing waits for the helper later. Private to this
 * folder.
 */
#ifndef ENGINE_XMP_XMP_H
#define ENGINE_XMP_XMP_H

#include "engine/backend.h"
#include "engine/inspected.h"
#include "helper/score.h"

struct xmp_song {
    struct song song;
    struct buffer reply; /* the cells and the inspection lie in it */
    const struct score_cell *patterns[SCORE_LIST_LIMIT];
    struct inspected inspected;
    struct song_sample *samples;
    struct transcript *transcript;      /* its parts are the subsongs */
    int repeat_ticks[SCORE_LIST_LIMIT]; /* where each goes on after its end */
    struct effect_summary *effects;     /* lent to `song` */
};

static inline const struct xmp_song *xmp_song_of(const struct song *song)
{
    return (const struct xmp_song *)song;
}

/* Takes over a reply to HELPER_RECORD. NULL if it makes no sense. */
struct song *xmp_song_from_reply(struct buffer reply, const char *charset);
struct engine *xmp_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure);

#endif
