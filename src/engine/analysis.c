#include "engine/analysis.h"

#include "base/memory.h"
#include "engine/backend.h"

#include <stdlib.h>

struct analysis *song_analyse(struct song *song, const struct cancel_token *cancel)
{
    struct analysis *analysis = memory_allocate(1, sizeof *analysis);
    analysis->song = song_retain(song);
    atomic_init(&analysis->references, 1);
    if (song->operations->analyse != NULL && !cancel_requested(cancel))
        song->operations->analyse(song, cancel, analysis);
    if (!cancel_requested(cancel))
        return analysis;
    analysis_release(analysis);
    return NULL;
}

struct analysis *analysis_retain(struct analysis *analysis)
{
    atomic_fetch_add(&analysis->references, 1);
    return analysis;
}

void analysis_release(struct analysis *analysis)
{
    if (analysis == NULL || atomic_fetch_sub(&analysis->references, 1) > 1)
        return;
    transcript_close(analysis->transcript);
    free(analysis->storage);
    song_release(analysis->song);
    free(analysis);
}
