/* One thing to export: a song's mix, the song as a module, as MIDI or for a DAW, a channel or a sample. Any thread. */
#ifndef EXPORT_JOB_H
#define EXPORT_JOB_H

#include "engine/level.h"
#include "export/sound_file.h"

enum { JOB_PROGRESS_STEPS = 1000 };

/* What all the jobs of one run have in common. */
struct export_options {
    struct engine_settings settings;
    struct cue cue;
    int volume;
    bool replace;
    const struct cancel_token *cancel; /* may be NULL */
    int bitrate;                       /* as in struct sound_description */
};

struct export_job {
    struct song *song;
    char *source;      /* the song's path */
    uint64_t contents; /* its fingerprint, by which SOUND_DAW finds the user's corrections */
    char *target;
    enum sound_format format;
    channel_set muted;
    const struct song_sample *sample; /* NULL renders the song */
    struct analysis *analysis;        /* held if the sample lies in it; else NULL */
    int sound;                        /* the only one to be heard, and no file if it never is; 0: all */
    int subsong;                      /* counted from 1, if each has a file of its own; 0: as the options say */
    struct level *level;              /* the same for all stems of a mix; NULL leaves its loudness alone */
};

/* Fails for a song whose samples are all missing, and whose sound would be silence. */
bool job_check_samples(const struct song *song, struct failure *failure);

/* Adds JOB_PROGRESS_STEPS to `progress` as it goes. Returns the path that a failure concerns, or NULL. */
const char *job_run(const struct export_job *job, const struct export_options *options, _Atomic int64_t *progress,
                    struct failure *failure);
void job_free(struct export_job *job);

#endif
