/* Our own engine, for the MOD family. Private to this folder. */
#ifndef ENGINE_NATIVE_NATIVE_H
#define ENGINE_NATIVE_NATIVE_H

#include "engine/backend.h"
#include "replay/channel.h"
#include "replay/timeline.h"

struct native_song {
    struct song song;
    struct module *module;
    struct timeline *timeline;
};

static inline const struct native_song *native_song_of(const struct song *song)
{
    return (const struct native_song *)song;
}

struct engine *native_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure);
void native_analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis);

/* These follow the engine's settings. */
struct voice_clock native_voice_clock(const struct engine *engine);
struct mixer *native_open_mixer(const struct engine *engine, int channel_count);
bool native_needs_new_mixer(const struct engine *engine, const struct engine_settings *before);
/* What one of a sequencer's channels sounds like, given the voice that it writes to. */
struct sounding native_sounding(const struct song *song, const struct channel *channel, const struct voice *voice,
                                const int8_t *memory);

#endif
