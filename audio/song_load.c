#include "audio/song_load.h"

#include "audio/level_task.h"
#include "base/memory.h"

#include <string.h>

struct reading {
    struct song_load *load;
    struct item *item; /* NULL until something is found */
};

/* The first song, unless a member comes that the path names exactly. */
static bool take_finding(void *context, const struct finding *finding)
{
    struct reading *reading = context;
    struct song_load *load = reading->load;
    const bool is_exact = strcmp(finding->path, load->item->path) == 0 && finding->member != NULL;
    if (reading->item == NULL || is_exact || (load->song == NULL && finding->song != NULL)) {
        item_release(reading->item);
        song_release(load->song);
        reading->item = item_create_again(load->item);
        item_describe(reading->item, finding);
        load->song = finding->song != NULL ? song_retain(finding->song) : NULL;
    }
    return load->song == NULL || strcmp(finding->file, load->item->path) != 0;
}

static void read_song(struct song_load *load)
{
    struct reading reading = {load, NULL};
    reader_visit_watched(loader_reader(load->task.loader), load->item->path, take_finding, &reading, &load->task.watch);
    item_release(load->item);
    load->item = reading.item;
}

static void run(struct task *task)
{
    struct song_load *load = (struct song_load *)task;
    if (load->song == NULL)
        read_song(load);
    /* The file may have changed since its time was stored. */
    if (load->song != NULL && load->cue.time > 0 && load->cue.subsong >= load->song->subsong_count)
        load->cue = (struct cue){.length = load->cue.length};
    if (load->song != NULL && !watch_is_cancelled(&task->watch))
        load->engine = engine_open(load->song, &load->settings, &load->cue, &load->failure);
    if (load->engine != NULL && load->settings.is_levelled)
        level_task_start(task->loader, load->engine);
}

static void clear(struct task *task)
{
    struct song_load *load = (struct song_load *)task;
    engine_close(load->engine);
    song_release(load->song);
    item_release(load->item);
}

struct song_load *song_load_start(struct loader *loader, struct item *item, struct song *song,
                                  const struct engine_settings *settings, const struct cue *cue)
{
    struct song_load *load = memory_allocate(1, sizeof *load);
    *load = (struct song_load){.task = {.run = run, .clear = clear},
                               .settings = *settings,
                               .cue = *cue,
                               .item = item_retain(item),
                               .song = song == NULL && item->song != NULL ? song_retain(item->song) : song};
    loader_start(loader, &load->task);
    return load;
}
