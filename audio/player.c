#include "audio/player.h"

#include "audio/replayer.h"

void player_open(struct player *player, const char *device_name, int rate, int volume)
{
    *player = (struct player){.stage = stage_open(rate, volume)};
    player->output = output_open(player->stage, device_name);
    player->replayer = replayer_open(player->stage);
}

void player_close(struct player *player)
{
    for (int deck = 0; deck < DECK_COUNT; deck++)
        atomic_store(&player->stage->feeds[deck].paused, true);
    atomic_store(&player->stage->closing, true);
    replayer_close(player->replayer);
    if (output_close(player->output))
        stage_close(player->stage);
}

bool player_send(struct player *player, struct order order)
{
    int room = 0;
    struct order *slot = ring_reserve(&player->stage->orders, &room);
    if (slot == NULL) {
        engine_close(order.engine);
        return false;
    }
    player->jump += order.kind != ORDER_QUEUE && order.kind != ORDER_AUDITION && order.kind != ORDER_CONFIGURE;
    order.jump = player->jump;
    order.wants_signal = player->wants_signal;
    *slot = order;
    ring_publish(&player->stage->orders, 1);
    waker_ring(&player->stage->replayer_waker);
    return true;
}

void player_set_paused(const struct player *player, bool paused)
{
    atomic_store(&player->stage->feeds[DECK_SONG].paused, paused);
    waker_ring(&player->stage->replayer_waker);
    waker_ring(&player->stage->output_waker);
}

void player_set_volume(const struct player *player, int percent)
{
    atomic_store(&player->stage->volume, percent);
}

int player_rate(const struct player *player)
{
    return atomic_load(&player->stage->rate);
}

const struct event *player_heard_event(const struct player *player, enum deck deck, nanoseconds now)
{
    struct ring *events = &player->stage->events[deck];
    const int64_t heard = feed_heard(&player->stage->feeds[deck], player_rate(player), now);
    for (; ring_available(events) > 0; ring_consume(events, 1)) {
        const struct event *event = ring_peek(events, 0);
        if (deck != DECK_SONG || event->jump == player->jump)
            return event->frame == 0 || event->frame <= heard ? event : NULL;
    }
    return NULL;
}

void player_drop_event(const struct player *player, enum deck deck)
{
    ring_consume(&player->stage->events[deck], 1);
}

nanoseconds player_row_change_time(const struct player *player, struct spot spot)
{
    const struct ring *events = &player->stage->events[DECK_SONG];
    for (int index = 0; index < ring_available(events); index++) {
        const struct event *event = ring_peek(events, index);
        if (event->report.spot.row != spot.row || event->report.spot.position != spot.position)
            return feed_time_of(&player->stage->feeds[DECK_SONG], player_rate(player), event->frame);
    }
    return NEVER;
}
