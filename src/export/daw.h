/* Writes a song for a DAW: MIDI with a SoundFont of its samples, and MIDI for any synthesiser. Slow; any thread. */
#ifndef EXPORT_DAW_H
#define EXPORT_DAW_H

#include "analysis/music.h"
#include "engine/engine.h"

enum daw_file { DAW_MIDI, DAW_SOUNDFONT, DAW_GENERAL_MIDI, DAW_FILE_COUNT };

/* What follows the song's name in each file's. */
extern const char *const daw_endings[DAW_FILE_COUNT];

/* Fills the buffers, which the caller frees, or says why the song's notes cannot be had. */
bool daw_write(const struct music *music, const struct engine_settings *settings, const struct cue *cue,
               struct buffer files[DAW_FILE_COUNT], struct failure *failure);

#endif
