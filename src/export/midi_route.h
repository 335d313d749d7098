/* Which rows of a transcript an export plays, and in what order. */
#ifndef EXPORT_MIDI_ROUTE_H
#define EXPORT_MIDI_ROUTE_H

#include "engine/engine.h"

struct midi_route {
    const struct transcript *transcript;
    struct transcript *own; /* the same, if it was made for this route, whose owner closes it; else NULL */
    int first_row;
    int last_row;
    int loop_row; /* where later passes begin */
    int passes;   /* or PLAY_FOREVER */
};

/* The analysis must have a transcript, and outlive the route. */
bool midi_route_find(struct midi_route *route, const struct analysis *analysis, const struct engine_settings *settings,
                     const struct cue *cue, struct failure *failure);

#endif
