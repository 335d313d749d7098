/* A song's transcript and sample data, slow to get and so made on demand. Immutable: any thread may hold it. */
#ifndef ENGINE_ANALYSIS_H
#define ENGINE_ANALYSIS_H

#include "base/cancel_token.h"
#include "engine/transcript.h"

struct analysis {
    struct transcript *transcript;     /* NULL: not available */
    const struct song_sample *samples; /* with their data; NULL: not available */
    int sample_count;
    const char *reason; /* untranslated: why either is missing; NULL if neither is */

    void *storage;     /* one block that the samples may lie in, freed with the analysis; may be NULL */
    struct song *song; /* held, since they may lie in that instead */
    atomic_int references;
};

/* Slow, so for any thread but the interface's. NULL only if it was cancelled; `cancel` may be NULL. */
struct analysis *song_analyse(struct song *song, const struct cancel_token *cancel);
struct analysis *analysis_retain(struct analysis *analysis);
/* Takes NULL too. */
void analysis_release(struct analysis *analysis);

#endif
