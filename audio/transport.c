/* The jukebox's controls over the song that is playing. */
#include "audio/jukebox.h"

#include "base/i18n.h"
#include "base/numbers.h"

void jukebox_set_paused(struct jukebox *jukebox, bool paused)
{
    jukebox->paused = paused;
    player_set_paused(&jukebox->player, paused);
}

void jukebox_set_volume(struct jukebox *jukebox, int percent)
{
    jukebox->options.volume = clamp_int(percent, 0, LOUDEST_VOLUME);
    player_set_volume(&jukebox->player, jukebox->options.volume);
}

int jukebox_passes(const struct jukebox *jukebox)
{
    /* A list of one repeats as its song does: from the restart position, with the notes still ringing. */
    const enum repeat repeat = jukebox->options.repeat;
    const bool is_alone = jukebox->playlist.count == 1 && jukebox->playlist.has_current;
    const bool forever = repeat == REPEAT_SONG || (repeat == REPEAT_LIST && is_alone);
    return forever ? PLAY_FOREVER : jukebox->options.settings.passes;
}

void jukebox_apply_settings(struct jukebox *jukebox)
{
    jukebox->settings.passes = jukebox_passes(jukebox);
    player_send(
        &jukebox->player,
        (struct order){.kind = ORDER_CONFIGURE, .track = jukebox->current.track, .settings = jukebox->settings});
}

void jukebox_set_repeat(struct jukebox *jukebox, enum repeat repeat)
{
    jukebox->options.repeat = repeat;
    jukebox_apply_settings(jukebox);
}

/* Each seek also moves the report, so that a second key counts from there and need not wait for the replayer. */
static void jump(struct jukebox *jukebox, struct order order)
{
    order.track = jukebox->current.track;
    if (jukebox->current.song != NULL && player_send(&jukebox->player, order))
        jukebox->finished = jukebox->song_over = false;
}

void jukebox_seek_time(struct jukebox *jukebox, nanoseconds time)
{
    jukebox->report.time = clock_earlier(time > 0 ? time : 0, jukebox->report.duration);
    jump(jukebox, (struct order){.kind = ORDER_SEEK_TIME, .time = jukebox->report.time});
}

void jukebox_seek_spot(struct jukebox *jukebox, struct spot spot)
{
    jukebox->report.spot = spot;
    jump(jukebox, (struct order){.kind = ORDER_SEEK_SPOT, .spot = spot});
}

void jukebox_select_subsong(struct jukebox *jukebox, int subsong)
{
    jukebox->report.subsong = subsong;
    jump(jukebox, (struct order){.kind = ORDER_SUBSONG, .subsong = subsong});
}

void jukebox_audition(struct jukebox *jukebox, int sample, int note)
{
    struct engine *engine = engine_open_audition(jukebox->current.song, &jukebox->settings, sample, note);
    jukebox->auditioning |= player_send(&jukebox->player, (struct order){.kind = ORDER_AUDITION, .engine = engine});
}

bool jukebox_is_moving(const struct jukebox *jukebox)
{
    return (!jukebox->paused && !jukebox->finished) || jukebox->auditioning;
}

const char *jukebox_device_notice(const struct jukebox *jukebox)
{
    switch (output_state(jukebox->player.output)) {
    case OUTPUT_SILENT:
        return _("silent output");
    case OUTPUT_NO_DEVICE:
    case OUTPUT_UNKNOWN_DEVICE:
        return _("no sound device: playing silently");
    case OUTPUT_LOST:
        return _("sound device lost: waiting for it");
    default:
        return NULL;
    }
}
