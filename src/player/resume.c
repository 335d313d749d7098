#include "player/resume.h"

const struct state *resume_offer(const struct resume *resume)
{
    return resume->stage == RESUME_READ ? &resume->task->state : NULL;
}

static void play(const struct resume *resume, struct player *player)
{
    const struct state *state = &resume->task->state;
    const struct playlist *stored = &resume->task->list;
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
    if (!resume->keeps_volume)
        player_set_volume(player, (int)state->volume);
    player_resume_entry(player, stored->current.index, (int)state->subsong, state->milliseconds * MILLISECOND);
    playlist_clear(&resume->task->list);
    buffer_free(&resume->task->list_text);
}

static enum resume_news end(struct resume *resume, enum resume_news news)
{
    resume->stage = RESUME_SPENT;
    resume->is_wanted = false;
    return news;
}

enum resume_news resume_update(struct resume *resume, struct player *player)
{
    if (resume->stage == RESUME_UNREAD) {
        resume->task = state_start_reading(player->tasks);
        resume->stage = RESUME_READING;
    }
    struct state_task *task = resume->task;
    if (resume->stage == RESUME_SPENT)
        return end(resume, resume->is_wanted ? RESUME_HAS_NOTHING : RESUME_NO_NEWS);
    if (!task_is_done(&task->task))
        return RESUME_NO_NEWS;
    if (task->has_failed)
        return end(resume, RESUME_FAILED);
    if (task->state.song == NULL)
        return end(resume, resume->is_wanted ? RESUME_HAS_NOTHING : RESUME_NO_NEWS);
    if (resume->stage == RESUME_LISTING) {
        play(resume, player);
        return end(resume, RESUME_PLAYS);
    }
    resume->stage = resume->is_wanted ? RESUME_LISTING : RESUME_READ;
    if (resume->is_wanted) {
        resume->task = state_start_listing(player->tasks, task);
        task_detach(&task->task);
    }
    return RESUME_NO_NEWS;
}

void resume_close(struct resume *resume)
{
    task_cancel(TASK_OF(resume->task));
}
