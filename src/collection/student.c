#include "collection/student.h"

#include "base/memory.h"

static void run(struct task *task)
{
    struct student *student = (struct student *)task;
    if (!watch_is_cancelled(&task->watch))
        student->study = song_study(student->song);
}

static void clear(struct task *task)
{
    struct student *student = (struct student *)task;
    study_release(student->study);
    song_release(student->song);
}

struct student *student_start(struct loader *loader, struct song *song)
{
    struct student *student = memory_allocate(1, sizeof *student);
    /* A song without scopes of its own shows little until this is done, so that should not wait for an idle machine. */
    *student = (struct student){.task = {.run = run, .clear = clear, .in_background = song->abilities.scopes},
                                .song = song_retain(song)};
    loader_start(loader, &student->task);
    return student;
}
