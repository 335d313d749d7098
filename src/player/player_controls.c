/* The player's controls over the song that is playing. */
#include "player/player.h"

#include "base/i18n.h"
#include "base/numbers.h"

void player_set_paused(struct player *player, bool paused)
{
    player->paused = paused;
    player->paused_by_step = false;
    pipeline_set_paused(&player->pipeline, paused);
}

void player_toggle_pause(struct player *player)
{
    const bool restarts = player->finished;
    if (restarts)
        player_select_subsong(player, player->settings.all_subsongs ? 0 : max_int(0, player->report.subsong));
    player_set_paused(player, !restarts && !player->paused);
}

void player_step(struct player *player, enum edge unit)
{
    pipeline_send(&player->pipeline,
                  (struct request){.kind = REQUEST_STEP, .track = player->current.track, .edge = unit});
    player_set_paused(player, true);
    player->paused_by_step = true;
}

void player_set_volume(struct player *player, int percent)
{
    player->options.volume = clamp_int(percent, 0, LOUDEST_VOLUME);
    pipeline_set_volume(&player->pipeline, player->options.volume);
}

int player_passes(const struct player *player)
{
    /* A list of one repeats as its song does: from the restart position, with the notes still ringing. */
    const enum repeat repeat = player->options.repeat;
    const bool is_alone = player->playlist.count == 1 && player->playlist.current.on_entry;
    const bool forever = repeat == REPEAT_SONG || (repeat == REPEAT_LIST && is_alone);
    return forever ? PLAY_FOREVER : player->options.settings.passes;
}

void player_apply_settings(struct player *player)
{
    player->settings.passes = player_passes(player);
    player->must_aim = true;
    pipeline_send(
        &player->pipeline,
        (struct request){.kind = REQUEST_CONFIGURE, .track = player->current.track, .settings = player->settings});
}

void player_set_repeat(struct player *player, enum repeat repeat)
{
    player->options.repeat = repeat;
    player_apply_settings(player);
}

/* Each seek also moves the report, so that a second key counts from there and need not wait for the replayer. */
static void jump(struct player *player, struct request request)
{
    request.track = player->current.track;
    player->must_aim |= player->finished;
    if (player->current.song != NULL && pipeline_send(&player->pipeline, request))
        player->finished = player->song_over = false;
}

void player_seek_time(struct player *player, nanoseconds time)
{
    player->report.time = clock_earlier(time > 0 ? time : 0, player->report.duration);
    jump(player, (struct request){.kind = REQUEST_SEEK_TIME, .time = player->report.time});
}

void player_seek_spot(struct player *player, struct spot spot)
{
    player->report.spot = spot;
    jump(player, (struct request){.kind = REQUEST_SEEK_SPOT, .spot = spot});
}

void player_select_subsong(struct player *player, int subsong)
{
    player->report.subsong = subsong;
    jump(player, (struct request){.kind = REQUEST_SUBSONG, .subsong = subsong});
}

void player_audition(struct player *player, struct engine *engine)
{
    player->auditioning |=
        pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_AUDITION, .engine = engine});
}

void player_strike(struct player *player, struct engine *engine, int note)
{
    player->auditioning |=
        pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_STRIKE, .engine = engine, .note = note});
}

void player_hold(struct player *player)
{
    pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_HOLD});
}

bool player_is_moving(const struct player *player)
{
    return ((!player->paused || player->stepping) && !player->finished) || player->auditioning;
}

const char *player_device_notice(const struct player *player)
{
    switch (output_state(player->pipeline.output)) {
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
