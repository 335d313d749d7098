#include "player/resume.h"

#include "base/hash_set.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <inttypes.h>
#include <stdlib.h>

#define INTERVAL (5 * SECOND) /* while one song just plays on */
#define SHORTEST_INTERVAL (200 * MILLISECOND)
#define LIST_INTERVAL_PER_ENTRY (MILLISECOND / 20)

const struct state *resume_offer(const struct resume *resume)
{
    return resume->stage == RESUME_READ ? &resume->task->state : NULL;
}

static void play(const struct resume *resume, struct player *player)
{
    const struct state *state = &resume->task->state;
    struct playlist *stored = &resume->task->list;
    const int index = stored->current.index;
    text_copy(stored->filter, sizeof stored->filter, state->filter != NULL ? state->filter : "");
    stored->is_automatic = state->automatic;
    stored->is_from_folder = state->automatic || state->from_folder;
    player_begin_edit(player, EDIT_REPLACE, "");
    player_replace_list(player, stored, stored->shuffled);
    if (!resume->keeps_repeat && state->repeat > 0)
        player_set_repeat(player, (enum repeat)(state->repeat - 1));
    if (!resume->keeps_volume)
        player_set_volume(player, (int)state->volume);
    player_resume_entry(player, index, (int)state->subsong, state->milliseconds * MILLISECOND);
    buffer_free(&resume->task->list_text);
}

static enum resume_result end(struct resume *resume, enum resume_result result)
{
    resume->stage = RESUME_SPENT;
    resume->is_wanted = false;
    return result;
}

enum resume_result resume_update(struct resume *resume, struct tasks *tasks, struct player *player)
{
    if (resume->stage == RESUME_UNREAD) {
        resume->task = state_start_reading(tasks);
        resume->stage = RESUME_READING;
    }
    struct state_task *task = resume->task;
    if (resume->stage == RESUME_SPENT)
        return end(resume, resume->is_wanted ? RESUME_HAS_NOTHING : RESUME_WAITING);
    if (!task_is_done(&task->task))
        return RESUME_WAITING;
    if (task->has_failed)
        return end(resume, RESUME_FAILED);
    if (task->state.song == NULL)
        return end(resume, resume->is_wanted ? RESUME_HAS_NOTHING : RESUME_WAITING);
    if (resume->stage == RESUME_LISTING) {
        play(resume, player);
        return end(resume, RESUME_PLAYS);
    }
    resume->stage = resume->is_wanted ? RESUME_LISTING : RESUME_READ;
    if (resume->is_wanted) {
        resume->task = state_start_listing(tasks, task);
        task_detach(&task->task);
    }
    return RESUME_WAITING;
}

void resume_close(struct resume *resume)
{
    task_cancel(TASK_OF(resume->task));
}

/* The songs' contents are stored with the list, so it also counts as changed once its files have been examined. */
static uint64_t version_of(const struct playlist *playlist)
{
    return 2 * (uint64_t)playlist->version + playlist->examining;
}

/* Changes with all that is stored. */
static uint64_t hash_state(const struct player *player, const char *folder)
{
    const struct report *report = player_report(player);
    const int64_t facts[] = {player_track(player),
                             report->subsong,
                             report->time,
                             player_volume(player),
                             (int64_t)version_of(player_playlist(player)),
                             player_has_ended(player),
                             player_repeat(player)};
    return hash_extend(hash_bytes((struct bytes){(const uint8_t *)facts, sizeof facts}),
                       folder != NULL ? hash_text(folder) : 0);
}

static bool can_be_stored(const struct player *player)
{
    /* While a song is awaited, the list may not be the playing song's. */
    return player_song(player) != NULL && !item_is_piped(player_item(player)) &&
           (!player_is_loading(player) || player_playlist(player)->current.on_entry);
}

/* A list that has played to its end is resumed from its beginning. */
static struct state describe_song(const struct player *player)
{
    const struct playlist *playlist = player_playlist(player);
    const bool has_ended = player_has_ended(player);
    const int first = has_ended ? playlist_neighbour(playlist, (struct play_direction){.direction = 1}) : NO_ENTRY;
    const bool rewinds = first != NO_ENTRY && !item_is_piped(playlist->entries[first].item);
    const struct mark mark = rewinds ? playlist_mark(playlist, first) : playlist->current;
    const struct item *item = rewinds ? playlist->entries[first].item : player_item(player);
    const bool has_title = item_kind(item) == ITEM_SONG && !text_is_blank(item->title);
    return (struct state){.song = path_absolute(item->path),
                          .contents = text_allocate("%016" PRIx64, item_contents(item)),
                          .title = text_duplicate(has_title ? item->title : item_name(item)),
                          .entry = mark.index,
                          .rank = (int64_t)(mark.rank & INT64_MAX),
                          .subsong = has_ended ? 0 : max_int(0, player_report(player)->subsong),
                          .milliseconds = has_ended ? 0 : player_report(player)->time / MILLISECOND};
}

static bool has_new_list(const struct autosave *autosave, const struct player *player)
{
    return autosave->list_name == NULL || autosave->list_version != version_of(player_playlist(player));
}

static void store(struct autosave *autosave, struct tasks *tasks, const struct player *player, const char *folder)
{
    const struct playlist *playlist = player_playlist(player);
    struct state state = describe_song(player);
    state.volume = player_volume(player);
    state.shuffled = playlist->shuffled;
    state.automatic = playlist->is_automatic;
    state.from_folder = playlist->is_from_folder;
    state.repeat = 1 + (int64_t)player_repeat(player);
    state.filter = playlist->filter[0] != '\0' ? text_duplicate(playlist->filter) : NULL;
    state.folder = folder != NULL ? text_duplicate(folder) : NULL;
    autosave->time = clock_now();
    if (has_new_list(autosave, player))
        autosave->list_time = autosave->time;
    else
        state.list_name = text_duplicate(autosave->list_name);
    autosave->list_version = version_of(playlist);
    autosave->hash = hash_state(player, folder);
    autosave->track = player_track(player);
    autosave->task = state_start_storing(tasks, &state, playlist);
}

static void end_storing(struct autosave *autosave)
{
    struct state_task *task = autosave->task;
    if (task->has_failed && autosave->failure.message[0] == '\0')
        autosave->failure = task->failure;
    free(autosave->list_name);
    autosave->list_name =
        !task->has_failed && task->state.list_name != NULL ? text_duplicate(task->state.list_name) : NULL;
    task_detach(&task->task);
    autosave->task = NULL;
}

static bool is_due(const struct autosave *autosave, const struct player *player, nanoseconds now)
{
    const bool only_plays_on = player_is_moving(player) && player_track(player) == autosave->track;
    const int new_entries = has_new_list(autosave, player) ? player_playlist(player)->count : 0;
    return now >= autosave->time + (only_plays_on ? INTERVAL : SHORTEST_INTERVAL) &&
           now >= autosave->list_time + new_entries * LIST_INTERVAL_PER_ENTRY;
}

bool autosave_update(struct autosave *autosave, struct tasks *tasks, const struct player *player, const char *folder,
                     nanoseconds now)
{
    if (autosave->task != NULL && task_is_done(&autosave->task->task))
        end_storing(autosave);
    if (autosave->task != NULL)
        return true;
    const bool has_changed = can_be_stored(player) && hash_state(player, folder) != autosave->hash;
    if (has_changed && is_due(autosave, player, now))
        store(autosave, tasks, player, folder);
    return has_changed;
}

void autosave_close(struct autosave *autosave)
{
    task_cancel(TASK_OF(autosave->task));
    free(autosave->list_name);
}
