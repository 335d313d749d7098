/* What playing a song and auditioning a sample share. */
#include "engine/native/native.h"

#include "module/periods.h"

static enum model model_of(const struct engine *engine)
{
    return engine_model(engine->song, engine->settings.model);
}

struct voice_clock native_voice_clock(const struct engine *engine)
{
    const struct native_song *native = native_song_of(engine->song);
    const struct tracker_rules *rules = tracker_rules(native->module->tracker);
    const int paula_rate = video_clock_paula_rate(native->timeline->pace.clock);
    const bool clean = model_of(engine) == MODEL_CLEAN;
    return (struct voice_clock){(double)engine->settings.rate / paula_rate,
                                rules->lacks_period_floor ? VOICE_SHORTEST_PERIOD : PERIOD_HIGHEST_NOTE, clean,
                                clean && rules->samples_die_away};
}

struct mixer *native_open_mixer(const struct engine *engine, int channel_count)
{
    return mixer_open((struct mixer_setup){kernels_fastest(), model_of(engine), engine->settings.rate, channel_count});
}

bool native_needs_new_mixer(const struct engine *engine, const struct engine_settings *before)
{
    return before->rate != engine->settings.rate || before->model != engine->settings.model;
}

struct channel_report native_report_voice(const struct module *module, const struct voice *voice, const int8_t *memory,
                                          int frames)
{
    if (voice->volume == 0 || voice_is_spent(voice, memory))
        return (struct channel_report){0};
    return (struct channel_report){probe_peak(*voice, memory, frames), voice->run.sample,
                                   module_offset_in_sample(module, voice->run.sample, voice->run.address)};
}
