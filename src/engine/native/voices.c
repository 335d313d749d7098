/* What playing a song and auditioning a sample share. */
#include "engine/native/native.h"

#include "base/numbers.h"
#include "module/periods.h"

#include <math.h>

static enum model model_of(const struct engine *engine)
{
    return engine_model(engine->song, engine->settings.model);
}

static float shortest_period(const struct module *module)
{
    return tracker_rules(module->tracker)->lacks_period_floor ? VOICE_SHORTEST_PERIOD : PERIOD_HIGHEST_NOTE;
}

struct voice_clock native_voice_clock(const struct engine *engine)
{
    const struct native_song *native = native_song_of(engine->song);
    const struct tracker_rules *rules = tracker_rules(native->module->tracker);
    const int paula_rate = video_clock_paula_rate(native->timeline->timebase.clock);
    const bool clean = model_of(engine) == MODEL_CLEAN;
    return (struct voice_clock){(double)engine->settings.rate / paula_rate, shortest_period(native->module), clean,
                                clean && rules->samples_die_away};
}

/* As if Paula ran on another crystal: her floor moves with the notes, and the filters behind her stay where they are.
 */
struct voice_clock native_transposed_clock(const struct engine *engine)
{
    const double factor = engine_pitch_factor(&engine->settings);
    struct voice_clock clock = native_voice_clock(engine);
    clock.frames_per_cycle /= factor;
    /* The mixer has room for no faster voice. */
    clock.shortest_period = fmaxf(clock.shortest_period, (float)(VOICE_SHORTEST_PERIOD * factor));
    return clock;
}

struct mixer *native_open_mixer(const struct engine *engine, int channel_count)
{
    const struct kernels *kernels = engine->settings.kernels != NULL ? engine->settings.kernels : kernels_fastest();
    return mixer_open((struct mixer_setup){kernels, model_of(engine), engine->settings.rate, channel_count});
}

bool native_needs_new_mixer(const struct engine *engine, const struct engine_settings *before)
{
    return before->rate != engine->settings.rate || before->model != engine->settings.model;
}

struct sounding native_sounding(const struct song *song, const struct channel *channel, const struct voice *voice,
                                const int8_t *memory)
{
    const struct native_song *native = native_song_of(song);
    const int sample = voice->run.sample;
    if (voice->volume == 0 || sample == 0 || sample > song->sample_count || voice_is_finished(voice, memory))
        return (struct sounding){0};
    const double rate = video_clock_paula_rate(native->timeline->timebase.clock) /
                        (double)voice_cycles(voice->period, shortest_period(native->module));
    const float pitch = SOUNDING_MIDDLE_NOTE + 12 * log2f((float)(rate / song->samples[sample - 1].rate));
    const int note = channel->note != 0 ? periods_nearest_note(channel->note) + song->note_of_c0 : (int)lrintf(pitch);
    return (struct sounding){.pitch = pitch,
                             .period = voice->period,
                             .offset = module_offset_in_sample(native->module, sample, voice->run.address),
                             .sound = (uint16_t)sample,
                             .sample = (uint16_t)sample,
                             .note = (uint8_t)clamp_int(note, 0, UINT8_MAX),
                             .volume = voice->volume,
                             .pan = voice->pan,
                             .starts = voice->restarted};
}
