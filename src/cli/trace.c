/* --trace: a line for each tick, in the format that docs/exporting.md gives. */
#include "cli/modes.h"

#include "base/i18n.h"
#include "cli/inputs.h"

static void print_tick(const struct traced_tick *tick, int channel_count)
{
    printf("%d %d %d %d %d", tick->spot.position, tick->spot.row, tick->tick, tick->speed, tick->bpm);
    for (const struct traced_voice *voice = tick->voices; voice < tick->voices + channel_count; voice++) {
        if (voice->started)
            printf(" | %d %d %d+%u", voice->period, voice->volume, voice->sample, voice->offset);
        else
            printf(" | %d %d -", voice->period, voice->volume);
    }
    putchar('\n');
}

static bool trace_song(void *context, const struct found_song *found)
{
    const struct invocation *invocation = context;
    const struct player_options *playback = &invocation->options->playback;
    /* A trace is of the song as written, so --duration must not count at another tempo. */
    struct engine_settings settings = playback->settings;
    settings.tempo = NORMAL_TEMPO;
    struct failure failure;
    struct engine *engine = NULL;
    if (found->song->abilities.trace)
        engine = engine_open(found->song, &settings, &playback->cue, &failure);
    else
        fail(&failure, _("only AHX and the MOD family can be traced"));
    if (engine == NULL)
        error_log_add(invocation->errors, found->path, failure.message);
    for (struct traced_tick tick; engine != NULL && !ferror(stdout) && engine_trace(engine, &tick);)
        print_tick(&tick, found->song->channel_count);
    engine_close(engine);
    return !ferror(stdout);
}

void run_trace(const struct invocation *invocation)
{
    struct invocation context = *invocation;
    inputs_visit(invocation, FOLDERS_ARE_REFUSED, (struct song_visitor){trace_song, &context});
}
