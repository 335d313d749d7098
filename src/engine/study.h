/* What takes long to learn about a song, and is learned only on demand. It never changes, and any thread may hold it.
 */
#ifndef ENGINE_STUDY_H
#define ENGINE_STUDY_H

#include "engine/transcript.h"

struct study {
    struct transcript *transcript;     /* NULL: none to be had */
    const struct song_sample *samples; /* with their data; NULL: none to be had */
    int sample_count;
    const char *excuse; /* untranslated: why either is missing; NULL if neither is */

    void *storage;     /* one block that the samples may lie in, freed with the study; may be NULL */
    struct song *song; /* held, since they may lie in that instead */
    atomic_int references;
};

/* Slow, so for any thread but the interface's. Never NULL. */
struct study *song_study(struct song *song);
struct study *study_retain(struct study *study);
/* Takes NULL too. */
void study_release(struct study *study);

#endif
