/* Plays the chosen sample: a single note, or on the keyboard as a tracker's piano. */
#ifndef UI_MODEL_PIANO_H
#define UI_MODEL_PIANO_H

#include "base/clock.h"

#include <stdbool.h>
#include <stdint.h>

struct app;

enum { PIANO_OCTAVE = 12 };

/* A terminal tells of no key's release, and repeats a held key: holding can be told from striking only by the times. */
struct piano {
    bool is_open;
    bool returns_to_list; /* from which it was opened, likely by a slip */
    int octave;           /* from the usual one */
    uint32_t last_key;
    nanoseconds last_time;
    nanoseconds last_gap;     /* before that press; 0 if it followed another key */
    nanoseconds repeat_delay; /* this keyboard's wait for its first repeat; 0 until a key has been held */
    bool may_be_repeat;       /* that press may have been a first repeat, and has not sounded */
    int pending_note;
};

/* Shows the Samples view with it. There must be a song. */
void piano_open(struct app *app);
/* Closes it once its view has been left, and sounds a press that has turned out to be no repeat. */
void piano_update(struct app *app);
/* Returns false for a key that keeps its usual job. */
bool piano_take_key(struct app *app, uint32_t key);

/* Notes are on the scale of struct sounding. The lowest is a C. */
int piano_lowest_note(const struct app *app);
int piano_note_count(const struct app *app);
/* The key for the note so many semitones above the lowest. */
uint32_t piano_letter(const struct app *app, int step);
bool piano_is_sounding(const struct app *app, int note);

/* Gets the chosen sample ready to sound that note. Returns NULL, having said why, if there is nothing to play. */
struct engine *audition_open(struct app *app, int note);

#endif
