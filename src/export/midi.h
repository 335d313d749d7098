/* Writes a song's transcript as a type 1 MIDI file, with a track for each sample. Slow; any thread. */
#ifndef EXPORT_MIDI_H
#define EXPORT_MIDI_H

#include "engine/engine.h"

/* Fills a buffer, which the caller frees, or says why the song's notes cannot be had. */
bool midi_write(struct song *song, const struct engine_settings *settings, const struct cue *cue, struct buffer *file,
                struct failure *failure);

#endif
