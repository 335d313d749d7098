/* A song as a musician hears it: its samples, tuning, key, beats and chords. It never changes; any thread may hold it.
 */
#ifndef ANALYSIS_MUSIC_H
#define ANALYSIS_MUSIC_H

#include "analysis/timbre.h"

/* A chord or a key. */
struct harmony {
    enum chord_kind kind; /* CHORD_NONE: not known */
    int root;             /* 0 is C, 11 is B */
};

struct beat {
    int first_row; /* in the transcript */
    bool begins_bar;
    struct harmony chord;
};

struct music {
    struct analysis *analysis; /* held */
    struct timbre *timbres;    /* one for each of its samples, with the user's corrections */
    float tuning;              /* in semitones from concert pitch, -0.5 to 0.5 */
    struct harmony key;
    double bpm; /* the usual tempo in beats, as a DAW would count it */
    int beats_per_bar;
    struct beat *beats; /* of every part of the transcript, in its order */
    int beat_count;
    atomic_int references;
};

/* What the user says of a sample, over what is heard. */
struct correction {
    int sample; /* from 1 */
    struct timbre timbre;
};

/* Needs samples and a transcript. Slow. NULL only if it was cancelled; `cancel` may be NULL. */
struct music *music_analyse(struct analysis *analysis, const struct correction *corrections, int correction_count,
                            const struct cancel_token *cancel);
struct music *music_retain(struct music *music);
/* Takes NULL too. */
void music_release(struct music *music);

enum { MUSIC_CHORD_NOTES = 3 };

/* Of the sample with that number. Never NULL: one that does not exist is SAMPLE_UNKNOWN. */
const struct timbre *music_timbre(const struct music *music, int sample);
/* The MIDI notes that are heard, with the song's tuning taken off. Returns how many: 0 for what has no pitch. */
int music_heard_notes(const struct music *music, const struct sounding *sounding, float notes[MUSIC_CHORD_NOTES]);
/* The index of the beat in which a row of the transcript lies, or -1. */
int music_beat_of_row(const struct music *music, int row);

/* ---- Words. Those that take `text` return it. Sharps or flats follow the key. */

/* As --json and commands spell each enum sample_role; "" for SAMPLE_UNKNOWN. It ends in NULL. */
extern const char *const sample_role_words[];
/* Likewise for enum chord_kind. */
extern const char *const chord_kind_words[];

/* The key signature: so many sharps, or flats if negative. */
int music_key_sharps(const struct music *music);
/* "Bb": a note without its octave. */
const char *music_name_root(const struct music *music, int note);

/* "A1", where middle C is C4. */
char *music_name_note(const struct music *music, int note, char *text, size_t size);
/* "Dm"; empty if it is not known. */
char *music_name_chord(const struct music *music, struct harmony chord, char *text, size_t size);
/* "D minor", translated; empty if it is not known. */
char *music_name_key(const struct music *music, char *text, size_t size);
/* "bass, sounds A1", "minor chord on D" or "snare", translated; empty if it is not known. */
char *music_describe_sample(const struct music *music, int sample, char *text, size_t size);

#endif
