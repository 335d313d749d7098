/* ProTracker's period table, and the names of notes. */
#ifndef MODULE_PERIODS_H
#define MODULE_PERIODS_H

#include <stdint.h>

enum {
    PERIODS_PER_ROW = 36,
    PERIOD_LOWEST_NOTE = 856,
    PERIOD_HIGHEST_NOTE = 113,
    NOTE_C1 = 12, /* notes count semitones from C-0 */
    NOTE_C2 = 24,
};

struct note_name {
    char text[4];
};

/* Three octaves, falling, and a closing 0. Up to 15 entries past that may be read. */
const uint16_t *periods_row(int finetune);
/* The first column whose period is not above this one; PERIODS_PER_ROW if that is the closing 0. */
int periods_find_column(int finetune, int period);

int periods_nearest_note(int period);
int periods_of_note(int note);
/* For notes from -24 up. */
struct note_name periods_note_name(int note);

#endif
