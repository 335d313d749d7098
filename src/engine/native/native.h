/* Our own engine, for every format that has a replayer. Private to this folder. */
#ifndef ENGINE_NATIVE_NATIVE_H
#define ENGINE_NATIVE_NATIVE_H

#include "engine/backend.h"
#include "replay/timeline.h"

struct native_song {
    struct song song;
    struct tune tune;
    struct timeline *timeline;
};

static inline const struct native_song *native_song_of(const struct song *song)
{
    return (const struct native_song *)song;
}

struct song *mod_song_open(struct bytes file, const struct load_options *options, struct failure *failure);
struct song *ahx_song_open(struct bytes file, const struct load_options *options, struct failure *failure);
/* Fills in what follows from the tune and the timeline: channels, subsongs and abilities. */
void native_song_describe(struct native_song *native);

/* For struct song_operations. */
bool native_position_time(const struct song *song, int position, nanoseconds *time);
void native_check(const struct song *song, const struct cancel_token *cancel, struct check *check);
void mod_check(const struct song *song, const struct cancel_token *cancel, struct check *check);
void mod_find_quirks(const struct song *song, const struct cancel_token *cancel, struct check *check);
bool mod_write_plain(const struct song *song, struct buffer *file, struct failure *failure);
struct engine *native_audition_open(struct song *song, const struct engine_settings *settings, int sample, int note);
struct engine *native_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure);
void native_analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis);

/* These follow the engine's settings. */
struct voice_clock native_voice_clock(const struct song *song, const struct engine_settings *settings);
struct mixer *native_open_mixer(const struct engine *engine, int channel_count);
bool native_needs_new_mixer(const struct engine *engine, const struct engine_settings *before);
/* What one of a replay's channels sounds like, given the voice that it writes to. */
struct sounding native_sounding(const struct song *song, const struct replay *replay, int channel,
                                const struct voice *voice, const int8_t *memory);

#endif
