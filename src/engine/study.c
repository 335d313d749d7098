#include "engine/study.h"

#include "base/memory.h"
#include "engine/backend.h"

#include <stdlib.h>

struct study *song_study(struct song *song)
{
    struct study *study = memory_allocate(1, sizeof *study);
    study->song = song_retain(song);
    atomic_init(&study->references, 1);
    if (song->operations->study != NULL)
        song->operations->study(song, study);
    return study;
}

struct study *study_retain(struct study *study)
{
    atomic_fetch_add(&study->references, 1);
    return study;
}

void study_release(struct study *study)
{
    if (study == NULL || atomic_fetch_sub(&study->references, 1) > 1)
        return;
    transcript_close(study->transcript);
    free(study->storage);
    song_release(study->song);
    free(study);
}
