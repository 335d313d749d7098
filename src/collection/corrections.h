/*
 * The user's corrections of what is heard in samples, kept in one text file. A song is known by fingerprint_bytes() of
 * its contents. These use the disk, so they are for any thread but the interface's. Failures concern
 * corrections_path().
 */
#ifndef COLLECTION_CORRECTIONS_H
#define COLLECTION_CORRECTIONS_H

#include "analysis/music.h"

/* NULL if the user has no home folder. The caller frees it. */
char *corrections_path(void);
/* Replaces any earlier correction of that sample. The role SAMPLE_UNKNOWN only takes that one back. */
bool corrections_store(uint64_t contents, struct correction correction, struct failure *failure);
/*
 * music_analyse() with the song's stored corrections. If those cannot be read it does without, and leaves a message in
 * `failure`, which is otherwise empty.
 */
struct music *corrections_analyse(struct analysis *analysis, uint64_t contents, const struct cancel_token *cancel,
                                  struct failure *failure);

#endif
