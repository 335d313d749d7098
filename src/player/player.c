#include "player/player.h"

#include "player/player_steps.h"
#include "playlist/examine_task.h"

#include <unistd.h>

#define NEWS_INTERVAL (30 * MILLISECOND)
#define TIME_TO_FILL (150 * MILLISECOND)

void player_open(struct player *player, struct tasks *tasks, const struct player_options *options,
                 struct player_listener listener)
{
    *player = (struct player){
        .tasks = tasks, .options = *options, .listener = listener, .settings = options->settings, .finished = true};
    player->settings.passes_a_turn = options->settings.passes;
    player->playlist.shuffled = options->shuffle;
    player->playlist.random = (uint64_t)clock_now() ^ (uint64_t)getpid() << 32;
    prefetch_open(&player->prefetch, tasks, &player->playlist);
    pipeline_open(&player->pipeline, options->device_name, options->settings.rate, options->volume);
    tasks_set_waker(tasks, player_waker(player));
}

void player_close(struct player *player)
{
    /* Files that failed while the next song was got ready were never reached. */
    if (player->pending.is_open)
        player_report_skipped(player);
    prefetch_close(&player->prefetch);
    playlist_clear(&player->playlist);
    tasks_set_waker(player->tasks, NULL);
    pipeline_close(&player->pipeline);
    player_unload_songs(player);
}

const struct waker *player_waker(const struct player *player)
{
    return &player->pipeline.queues->interface_waker;
}

void player_add_paths(struct player *player, const char *const *paths, int count)
{
    struct items items = {0};
    if (player->playlist.shuffled && player->playlist.count == 0)
        player->first_draw_by = clock_now() + TIME_TO_FILL;
    for (int index = 0; index < count; index++) {
        items_add(&items, item_create(paths[index], ITEM_NAMED));
        playlist_insert(&player->playlist, player->playlist.count, item_retain(items.at[index]), false);
    }
    task_detach(examine_task_start(player->tasks, &items, EXAMINE_ALL));
}

static void take_song_event(struct player *player, const struct event *event)
{
    player_notice_track(player, event->track);
    player->song_over = event->over;
    if (event->track != player->current.track)
        return;
    player->report = event->report;
    if (player->listener.on_event != NULL)
        player->listener.on_event(player->listener.context, event);
}

static void take_events(struct player *player, nanoseconds now)
{
    const struct pipeline *pipeline = &player->pipeline;
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_SONG, now)) != NULL;) {
        take_song_event(player, event);
        pipeline_drop_event(pipeline, SOURCE_SONG);
    }
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_AUDITION, now)) != NULL;) {
        player->auditioning = !event->over;
        for (int index = 0; index < POLYPHONY_LIMIT; index++)
            player->auditions[index] = event->report.channels[index].sounding;
        pipeline_drop_event(pipeline, SOURCE_AUDITION);
    }
}

/* Until the news is taken no more of it rings, so a scan wakes us no more often than this. */
static void take_news(struct player *player, nanoseconds now)
{
    if (now >= player->news_time + NEWS_INTERVAL && tasks_take_changes(player->tasks)) {
        player->news++;
        player->news_time = now;
    }
    if (throttle_allows(&player->settling, player->news, player->playlist.count, now))
        playlist_settle(&player->playlist);
}

void player_update(struct player *player, nanoseconds now)
{
    player->stepping = pipeline_is_stepping(&player->pipeline, now);
    take_events(player, now);
    take_news(player, now);
    player_prefetch_songs(player, now);
    if (player->current.song != NULL && player->settings.passes != player_passes(player))
        player_apply_settings(player);
}

bool player_is_catching_up(const struct player *player)
{
    return tasks_have_changes(player->tasks) || player->settling.news != player->news || player->pending.is_open;
}
