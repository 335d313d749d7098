/* Finds the chord of each beat and the song's key, from all the notes that are heard. */
#ifndef ANALYSIS_HARMONY_H
#define ANALYSIS_HARMONY_H

#include "analysis/music.h"

/* In semitones. */
enum { HARMONY_FIFTH = 7, OCTAVE = 12 };

static inline int harmony_third(enum chord_kind kind)
{
    return kind == CHORD_MINOR ? 3 : 4;
}

static inline int harmony_pitch_class(int note)
{
    return (note % OCTAVE + OCTAVE) % OCTAVE;
}

/* A step of music_analyse(). Needs the timbres, the tuning and the beats. */
void harmony_find(struct music *music, const struct cancel_token *cancel);

#endif
