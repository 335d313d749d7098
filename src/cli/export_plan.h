/* Decides which files to write for a song, and gives the workers a job for each. */
#ifndef CLI_EXPORT_PLAN_H
#define CLI_EXPORT_PLAN_H

#include "cli/modes.h"
#include "export/naming.h"
#include "export/workers.h"

struct plan {
    const struct invocation *invocation;
    const struct options *options;
    struct workers *workers;
    struct naming naming;
    int file_count;
    int song_count;
    struct level *level; /* that the jobs now being made share; may be NULL */
    int subsong;         /* of the jobs now being made, as in struct job */
    struct job held;     /* the one song for a single file, kept back until it is sure to be the only one */
};

/* The files' names begin with `stem`. Returns whether to go on to the next song. */
bool plan_export_song(struct plan *plan, const struct finding *finding, const char *stem);
/* Takes over the job. `share_of_song` is how much of the present song is done once the job is. */
void plan_submit(struct plan *plan, struct job job, double share_of_song);

#endif
