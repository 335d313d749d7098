#include "collection/saver.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/list/m3u.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static bool write_list(struct saver *saver)
{
    struct m3u_entry *entries = memory_allocate((size_t)saver->items.count, sizeof *entries);
    int count = 0;
    for (int index = 0; index < saver->items.count; index++) {
        const struct item *item = saver->items.at[index];
        /* No later run could find it again. */
        if (path_is_standard_stream(item->path) || path_within(item->path, PATH_OF_STANDARD_INPUT) != NULL)
            continue;
        entries[count++] = item_kind(item) == ITEM_SONG ? (struct m3u_entry){item->path, item->title, item->duration}
                                                        : (struct m3u_entry){.path = item->path};
    }
    const bool saved = m3u_write(saver->path, entries, count, saver->replace, &saver->failure);
    free(entries);
    return saved;
}

static void run(struct task *task)
{
    struct saver *saver = (struct saver *)task;
    if (!saver->replace && access(saver->path, F_OK) == 0) {
        saver->result = SAVE_WOULD_REPLACE;
        fail_with_errno(&saver->failure, EEXIST);
    } else {
        saver->result = write_list(saver) ? SAVE_DONE : SAVE_FAILED;
    }
    items_clear(&saver->items);
}

static void clear(struct task *task)
{
    free(((struct saver *)task)->path);
}

struct saver *saver_start(struct loader *loader, const struct playlist *playlist, const char *path, bool replace)
{
    struct saver *saver = memory_allocate(1, sizeof *saver);
    *saver = (struct saver){.task = {.run = run, .clear = clear}, .path = text_duplicate(path), .replace = replace};
    for (int index = 0; index < playlist->count; index++)
        if (!playlist->entries[index].left_out)
            items_add(&saver->items, item_retain(playlist->entries[index].item));
    loader_start(loader, &saver->task);
    return saver;
}
