/* Hears what a sample is, from its sound and from how the song uses it. Any thread. */
#ifndef ANALYSIS_TIMBRE_H
#define ANALYSIS_TIMBRE_H

#include "engine/analysis.h"

/* The drums come first. */
enum sample_role {
    SAMPLE_UNKNOWN,
    SAMPLE_KICK,
    SAMPLE_SNARE,
    SAMPLE_HAT,
    SAMPLE_CYMBAL,
    SAMPLE_PERCUSSION,
    SAMPLE_BASS,
    SAMPLE_TONE,
    SAMPLE_CHORD,
    SAMPLE_EFFECT,
    SAMPLE_ROLE_COUNT,
};

enum chord_kind { CHORD_NONE, CHORD_MAJOR, CHORD_MINOR };

struct timbre {
    enum sample_role role;
    bool has_pitch;
    float pitch; /* the MIDI note, or a chord's root, that is heard where struct sounding has SOUNDING_MIDDLE_NOTE */
    enum chord_kind chord;
};

static inline bool sample_role_is_drum(enum sample_role role)
{
    return role >= SAMPLE_KICK && role <= SAMPLE_PERCUSSION;
}

/* Fills in one for each of the analysis's samples, which it must have. Its time is bounded for any song. */
void timbre_analyse(const struct analysis *analysis, struct timbre *timbres, const struct cancel_token *cancel);

#endif
