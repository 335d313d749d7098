/* Lays the rows that an export plays on the beats of a MIDI file. Slow; any thread. */
#ifndef EXPORT_MIDI_GRID_H
#define EXPORT_MIDI_GRID_H

#include "analysis/music.h"
#include "engine/engine.h"
#include "export/midi_file.h"

/* Where one tick of the song falls in the MIDI file. */
struct grid_point {
    int tick;  /* in the transcript */
    int pulse; /* at least 2 before the next point's, and before the end */
};

struct grid_row {
    int position;
    int pulse;
    int beat_microseconds;
    bool begins_bar;
};

struct midi_grid {
    const struct engine_settings *settings;
    const struct transcript *transcript;
    struct transcript *own; /* the same, if it was recorded for this export; else NULL */
    struct grid_point *points;
    int count;
    struct grid_row *rows;
    int row_count;
    int end;
};

/*
 * The beats are those of `music`; if that is NULL, a row is a sixteenth note. The analysis must have a transcript. It
 * and the settings must outlive the grid, which is to be freed even after a failure.
 */
bool midi_grid_build(struct midi_grid *grid, const struct analysis *analysis, const struct music *music,
                     const struct engine_settings *settings, const struct cue *cue, struct failure *failure);
void midi_grid_free(struct midi_grid *grid);

/* What a channel of the song sounds at a point: silence, if it or its sound is muted. */
const struct sounding *midi_grid_sounding(const struct midi_grid *grid, int point, int voice);
/* Tracks have no order within a pulse, so a note ends one pulse before another can take its channel. */
int midi_grid_last_pulse(const struct midi_grid *grid, int point);

#endif
