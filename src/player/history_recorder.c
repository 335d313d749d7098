#include "player/history_recorder.h"

#include "base/memory.h"
#include "base/text.h"
#include "collection/history.h"
#include "files/path.h"

#include <time.h>

#define TIME_OF_A_PLAY (30 * SECOND)
#define LONGEST_STEP (2 * SECOND) /* between two looks at a playing song; in a longer one the program was stopped */

struct history_task {
    struct task task;
    struct used_songs heard;
    struct user_data *history; /* NULL: see `failure` */
    struct failure failure;
};

static void run(struct task *task)
{
    struct history_task *job = (struct history_task *)task;
    struct used_songs songs = {0};
    if (history_update(&job->heard, &songs, &job->failure))
        job->history = user_data_create(USER_HISTORY, &songs);
    used_songs_clear(&songs);
}

static void clear(struct task *task)
{
    struct history_task *job = (struct history_task *)task;
    used_songs_clear(&job->heard);
    user_data_release(job->history);
}

static int64_t milliseconds_since_1970(void)
{
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    return (time.tv_sec * SECOND + time.tv_nsec) / MILLISECOND;
}

static void note(struct history_recorder *recorder, const struct item *item, int plays)
{
    struct used_song song = {.contents = item->contents,
                             .path = path_absolute(item->path),
                             .title = text_duplicate(item->title),
                             .channel_count = item->channel_count,
                             .duration = item->duration,
                             .plays = plays,
                             .played = recorder->began};
    text_copy(song.format, sizeof song.format, item->format);
    used_songs_add(&recorder->waiting, song);
}

/* A song sounds while its position moves, which it does not while the sound device is being opened. */
void history_recorder_watch(struct history_recorder *recorder, const struct player *player)
{
    const struct item *item = player_item(player);
    const struct report *report = player_report(player);
    const nanoseconds now = clock_now();
    if (item == NULL || item_is_piped(item))
        return;
    if (recorder->track != player_track(player)) {
        recorder->track = player_track(player);
        recorder->seen = recorder->heard = recorder->began = 0;
        recorder->is_counted = false;
    }
    if (recorder->seen == 0 || player_is_paused(player)) {
        recorder->seen = player_is_paused(player) ? 0 : now;
        recorder->position = report->time;
    }
    if (report->time == recorder->position)
        return;
    recorder->heard += clock_earlier(now - recorder->seen, LONGEST_STEP);
    recorder->seen = now;
    recorder->position = report->time;
    if (recorder->began == 0) {
        recorder->began = milliseconds_since_1970();
        note(recorder, item, 0);
    }
    if (!recorder->is_counted && recorder->heard >= clock_earlier(TIME_OF_A_PLAY, report->duration / 2)) {
        recorder->is_counted = true;
        note(recorder, item, 1);
    }
}

struct user_data *history_recorder_update(struct history_recorder *recorder, struct tasks *tasks)
{
    struct user_data *history = NULL;
    if (recorder->task != NULL && task_is_done(&recorder->task->task)) {
        history = user_data_retain(recorder->task->history);
        if (history == NULL && recorder->failure.message[0] == '\0')
            recorder->failure = recorder->task->failure;
        task_detach(&recorder->task->task);
        recorder->task = NULL;
    }
    if (recorder->task == NULL && (!recorder->has_asked || recorder->waiting.count > 0)) {
        recorder->task = memory_allocate(1, sizeof *recorder->task);
        *recorder->task = (struct history_task){.task = {.run = run, .clear = clear}, .heard = recorder->waiting};
        recorder->waiting = (struct used_songs){0};
        recorder->has_asked = true;
        tasks_start(tasks, &recorder->task->task);
    }
    return history;
}

bool history_recorder_is_storing(const struct history_recorder *recorder)
{
    return recorder->waiting.count > 0 || (recorder->task != NULL && recorder->task->heard.count > 0);
}

void history_recorder_close(struct history_recorder *recorder)
{
    task_cancel(TASK_OF(recorder->task));
    used_songs_clear(&recorder->waiting);
}
