/* When and how a song ends: the passes that its minimum time takes, its fade, and the subsong that follows. */
#ifndef ENGINE_SONG_END_H
#define ENGINE_SONG_END_H

#include "engine/engine.h"

/* Call once the engine stands at its cue. If the settings ask for none of this, the other functions do nothing. */
void song_end_open(struct engine *engine);
struct song_end *song_end_copy(const struct engine *engine);
void song_end_close(struct engine *engine);
void song_end_note_subsong(struct engine *engine);
void song_end_note_jump(struct engine *engine);
void song_end_note_settings(struct engine *engine, const struct engine_settings *before);
/* Takes all the frames that are rendered, with how many the length limit allowed from the first of them on. */
void song_end_fade(struct engine *engine, int16_t *frames, int count, int64_t frames_allowed);
/* Once a subsong is over, selects the next to play. False if there is none. */
bool song_end_next_subsong(struct engine *engine);

#endif
