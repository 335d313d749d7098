#include "tasks/measure_task.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/level.h"
#include "engine/silence.h"

#include <time.h>

/* It sleeps first, so as not to delay the first sound, and to cost nothing for a song that is skipped at once. */
enum { SLEEP_COUNT = 8 };
#define SLEEP_TIME (10 * MILLISECOND)

/* Further subsongs keep the guess and their silence, which bounds the cost. */
enum { MOST_SUBSONGS = 32 };

struct measure_task {
    struct task task;
    struct level *level; /* either may be NULL */
    struct silence *silence;
    struct loudness_job job;
};

static bool is_cancelled(void *context)
{
    const struct measure_task *self = context;
    return !(level_is_shared(self->level) || silence_is_shared(self->silence)) || tasks_are_closing(self->task.tasks);
}

static void run(struct task *task)
{
    struct measure_task *self = (struct measure_task *)task;
    for (int slept = 0; slept < SLEEP_COUNT && !is_cancelled(self); slept++)
        nanosleep(&(struct timespec){.tv_nsec = SLEEP_TIME}, NULL);
    const int count = self->job.song->subsong_count;
    for (int done = 0; done < min_int(count, MOST_SUBSONGS) && !is_cancelled(self); done++) {
        if (self->level != NULL)
            level_estimate(self->level, &self->job);
        /* Only the first level is waited for, and a busy machine would put it off for seconds. */
        tasks_lower_priority();
        if (self->silence != NULL && !is_cancelled(self))
            silence_measure(self->silence, self->job.song, self->job.cue.subsong, is_cancelled, self);
        self->job.cue.subsong = (self->job.cue.subsong + 1) % count;
    }
}

static void clear(struct task *task)
{
    struct measure_task *self = (struct measure_task *)task;
    level_release(self->level);
    silence_release(self->silence);
    song_release(self->job.song);
}

void measure_task_start(struct tasks *tasks, struct engine *engine)
{
    if (!engine->settings.is_levelled && !engine->settings.skips_silence)
        return;
    struct report report;
    engine_report(engine, &report);
    engine->level = engine->settings.is_levelled ? level_open(engine->song) : NULL;
    engine->silence = engine->settings.skips_silence ? silence_open(engine->song) : NULL;
    struct measure_task *self = memory_allocate(1, sizeof *self);
    *self = (struct measure_task){
        .task = {.run = run, .clear = clear},
        .level = level_retain(engine->level),
        .silence = silence_retain(engine->silence),
        .job = {
            song_retain(engine->song), engine->settings, {.subsong = max_int(report.subsong, 0)}, is_cancelled, self}};
    tasks_start(tasks, &self->task);
    task_detach(&self->task);
}
