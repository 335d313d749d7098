#include "player/load_task.h"

#include "base/memory.h"
#include "collection/index.h"
#include "collection/locate.h"
#include "tasks/measure_task.h"

#include <stdlib.h>
#include <string.h>

struct song_choice {
    struct load_task *load;
    struct item *item; /* NULL until something is found */
};

/* The first song, unless a member comes that the path names exactly. */
static bool take_found_song(void *context, const struct found_song *found)
{
    struct song_choice *choice = context;
    struct load_task *load = choice->load;
    const bool is_exact = strcmp(found->path, load->item->path) == 0 && found->member != NULL;
    if (choice->item == NULL || is_exact || (load->song == NULL && found->song != NULL)) {
        item_release(choice->item);
        song_release(load->song);
        choice->item = item_create_again(load->item);
        item_describe(choice->item, found);
        load->song = found->song != NULL ? song_retain(found->song) : NULL;
    }
    return load->song == NULL || strcmp(found->file, load->item->path) != 0;
}

static void read_song(struct load_task *load)
{
    struct song_choice choice = {load, NULL};
    reader_visit(tasks_reader(load->task.tasks), load->item->path, !load->item->searched, take_found_song, &choice,
                 &load->task.cancel);
    item_release(load->item);
    load->item = choice.item;
}

/* The first failure is the one to tell of, unless the copy opens. */
static void read_other_copy(struct load_task *load)
{
    struct item *failed = load->item;
    struct index *index = index_open(&(struct failure){0});
    char *path = locate_other_copy(index, item_contents(failed), failed->path);
    index_close(index);
    if (path == NULL)
        return;
    load->item = item_create(path, ITEM_UNEXAMINED);
    load->item->copies = failed->copies;
    read_song(load);
    item_release(load->song != NULL ? failed : load->item);
    load->item = load->song != NULL ? load->item : failed;
    free(path);
}

static void run(struct task *task)
{
    struct load_task *load = (struct load_task *)task;
    if (load->song == NULL)
        read_song(load);
    if (load->song == NULL && item_contents(load->item) != 0 && !cancel_requested(&task->cancel))
        read_other_copy(load);
    /* The file may have changed since its time was stored. */
    if (load->song != NULL && load->cue.time > 0 && load->cue.subsong >= load->song->subsong_count)
        load->cue = (struct cue){.length = load->cue.length};
    if (load->song != NULL && !cancel_requested(&task->cancel))
        load->engine = engine_open(load->song, &load->settings, &load->cue, &load->failure);
    if (load->engine != NULL)
        measure_task_start(task->tasks, load->engine);
}

static void clear(struct task *task)
{
    struct load_task *load = (struct load_task *)task;
    engine_close(load->engine);
    song_release(load->song);
    item_release(load->item);
}

struct load_task *load_task_start(struct tasks *tasks, struct item *item, struct song *song,
                                  const struct engine_settings *settings, const struct cue *cue)
{
    struct load_task *load = memory_allocate(1, sizeof *load);
    *load = (struct load_task){.task = {.run = run, .clear = clear},
                               .settings = *settings,
                               .cue = *cue,
                               .item = item_retain(item),
                               .song = song == NULL && item->song != NULL ? song_retain(item->song) : song};
    tasks_start(tasks, &load->task);
    return load;
}
