/* Lays the ticks that are to be exported on MIDI's beat grid: a row is a sixteenth note, and the tempo makes it last.
 */
#ifndef EXPORT_MIDI_GRID_H
#define EXPORT_MIDI_GRID_H

#include "export/midi_route.h"
#include "export/midi_track.h"

struct midi_moment {
    int tick;  /* in the transcript */
    int pulse; /* at least 2 before the next moment's, and before the end */
};

/* All zero is empty. The owner frees `moments`. */
struct midi_grid {
    struct midi_moment *moments;
    int count;
    int end;
};

/* Adds the changes of tempo to `conductor`. */
bool midi_grid_lay(struct midi_grid *grid, struct midi_track *conductor, const struct midi_route *route,
                   const struct engine_settings *settings, const struct cue *cue, struct failure *failure);

#endif
