#include "tasks/analysis_task.h"

#include "base/memory.h"

static void run(struct task *task)
{
    struct analysis_task *analysis_task = (struct analysis_task *)task;
    analysis_task->analysis = song_analyse(analysis_task->song, &task->cancel);
}

static void clear(struct task *task)
{
    struct analysis_task *analysis_task = (struct analysis_task *)task;
    analysis_release(analysis_task->analysis);
    song_release(analysis_task->song);
}

struct analysis_task *analysis_task_start(struct tasks *tasks, struct song *song)
{
    struct analysis_task *analysis_task = memory_allocate(1, sizeof *analysis_task);
    /* A song without scopes of its own shows little until this is done, so that should not wait for an idle machine. */
    *analysis_task = (struct analysis_task){
        .task = {.run = run, .clear = clear, .in_background = song->abilities.scopes}, .song = song_retain(song)};
    tasks_start(tasks, &analysis_task->task);
    return analysis_task;
}
