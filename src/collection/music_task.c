#include "collection/music_task.h"

#include "base/memory.h"
#include "collection/corrections.h"

static void run(struct task *task)
{
    struct music_task *self = (struct music_task *)task;
    struct failure reading = {0};
    const bool is_stored =
        self->correction.sample == 0 || corrections_store(self->contents, self->correction, &self->failure);
    self->music = self->contents != 0 ? corrections_analyse(self->analysis, self->contents, &task->cancel, &reading)
                                      : music_analyse(self->analysis, NULL, 0, &task->cancel);
    if (is_stored)
        self->failure = reading;
}

static void clear(struct task *task)
{
    struct music_task *self = (struct music_task *)task;
    music_release(self->music);
    analysis_release(self->analysis);
}

struct music_task *music_task_start(struct tasks *tasks, struct analysis *analysis, uint64_t contents,
                                    struct correction correction)
{
    struct music_task *self = memory_allocate(1, sizeof *self);
    /* At normal priority, since it is only made while the user waits for it. */
    *self = (struct music_task){.task = {.run = run, .clear = clear},
                                .analysis = analysis_retain(analysis),
                                .contents = contents,
                                .correction = correction};
    tasks_start(tasks, &self->task);
    return self;
}
