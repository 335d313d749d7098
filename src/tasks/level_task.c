#include "tasks/level_task.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/level.h"

#include <time.h>

/* It sleeps first, so as not to delay the first sound, and to cost nothing for a song that is skipped at once. */
enum { SLEEP_COUNT = 8 };
#define SLEEP_TIME (10 * MILLISECOND)

/* Further subsongs keep the guess, which bounds the cost. */
enum { MOST_SUBSONGS = 32 };

struct level_task {
    struct task task;
    struct level *level;
    struct loudness_job job;
};

static bool is_cancelled(void *context)
{
    const struct level_task *self = context;
    return !level_is_shared(self->level) || tasks_are_closing(self->task.tasks);
}

static void run(struct task *task)
{
    struct level_task *self = (struct level_task *)task;
    for (int slept = 0; slept < SLEEP_COUNT && !is_cancelled(self); slept++)
        nanosleep(&(struct timespec){.tv_nsec = SLEEP_TIME}, NULL);
    const int count = self->job.song->subsong_count;
    for (int done = 0; done < min_int(count, MOST_SUBSONGS) && !is_cancelled(self); done++) {
        level_estimate(self->level, &self->job);
        self->job.cue.subsong = (self->job.cue.subsong + 1) % count;
    }
}

static void clear(struct task *task)
{
    struct level_task *self = (struct level_task *)task;
    level_release(self->level);
    song_release(self->job.song);
}

void level_task_start(struct tasks *tasks, struct engine *engine)
{
    struct report report;
    engine_report(engine, &report);
    engine->level = level_open(engine->song);
    struct level_task *self = memory_allocate(1, sizeof *self);
    *self = (struct level_task){
        .task = {.run = run, .clear = clear, .in_background = true},
        .level = level_retain(engine->level),
        .job = {
            song_retain(engine->song), engine->settings, {.subsong = max_int(report.subsong, 0)}, is_cancelled, self}};
    tasks_start(tasks, &self->task);
    task_detach(&self->task);
}
