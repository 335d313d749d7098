#include "audio/resumption.h"

const struct state *resumption_offer(const struct resumption *resumption)
{
    return resumption->stage == RESUMPTION_READ ? &resumption->task->state : NULL;
}

static void play(const struct resumption *resumption, struct player *player)
{
    const struct state *state = &resumption->task->state;
    const struct playlist *stored = &resumption->task->list;
    struct playlist *playlist = &player->playlist;
    playlist_clear(playlist);
    playlist_set_filter(playlist, state->filter != NULL ? state->filter : "");
    playlist->shuffled = stored->shuffled;
    for (int index = 0; index < stored->count; index++) {
        playlist_insert(playlist, index, item_retain(stored->entries[index].item), stored->entries[index].searched);
        if (stored->shuffled)
            playlist->entries[index].rank = stored->entries[index].rank;
        playlist->entries[index].exempt = stored->entries[index].exempt;
    }
    playlist_sift(playlist);
    if (!resumption->keeps_volume)
        player_set_volume(player, (int)state->volume);
    player_resume_entry(player, stored->current.index, (int)state->subsong, state->milliseconds * MILLISECOND);
    playlist_clear(&resumption->task->list);
    buffer_free(&resumption->task->list_text);
}

static enum resumption_news end(struct resumption *resumption, enum resumption_news news)
{
    resumption->stage = RESUMPTION_SPENT;
    resumption->is_wanted = false;
    return news;
}

enum resumption_news resumption_update(struct resumption *resumption, struct player *player)
{
    if (resumption->stage == RESUMPTION_UNREAD) {
        resumption->task = state_start_reading(player->loader);
        resumption->stage = RESUMPTION_READING;
    }
    struct state_task *task = resumption->task;
    if (resumption->stage == RESUMPTION_SPENT)
        return end(resumption, resumption->is_wanted ? RESUMPTION_HAS_NOTHING : RESUMPTION_NO_NEWS);
    if (!task_is_done(&task->task))
        return RESUMPTION_NO_NEWS;
    if (task->has_failed)
        return end(resumption, RESUMPTION_FAILED);
    if (task->state.song == NULL)
        return end(resumption, resumption->is_wanted ? RESUMPTION_HAS_NOTHING : RESUMPTION_NO_NEWS);
    if (resumption->stage == RESUMPTION_LISTING) {
        play(resumption, player);
        return end(resumption, RESUMPTION_PLAYS);
    }
    resumption->stage = resumption->is_wanted ? RESUMPTION_LISTING : RESUMPTION_READ;
    if (resumption->is_wanted) {
        resumption->task = state_start_listing(player->loader, task);
        task_detach(&task->task);
    }
    return RESUMPTION_NO_NEWS;
}

void resumption_close(struct resumption *resumption)
{
    task_cancel(TASK_OF(resumption->task));
}
