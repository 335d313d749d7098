#include "collection/lister.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/folder.h"
#include "files/m3u.h"
#include "files/path.h"

#include <stdlib.h>

static enum item_kind kind_by_name(const struct folder_entry *entry)
{
    if (entry->is_folder)
        return ITEM_FOLDER;
    return m3u_is_named(entry->name) ? ITEM_PLAYLIST : ITEM_UNEXAMINED;
}

static bool list(struct lister *lister, const char *path)
{
    struct folder folder;
    if (!folder_read(path, &folder, &lister->failure)) {
        lister->has_failed = true;
        return false;
    }
    lister->location = path_absolute(path);
    for (int index = 0; index < folder.count; index++) {
        char *inner = path_join(lister->location, folder.entries[index].name);
        items_add(&lister->items, item_create(inner, kind_by_name(&folder.entries[index])));
        free(inner);
    }
    folder_free(&folder);
    return true;
}

static void list_surroundings(struct lister *lister)
{
    const char *member = NULL;
    char *file = path_split_member(lister->path, &member);
    char *folder = path_folder(file);
    if (!list(lister, folder))
        list(lister, "/");
    lister->origin = path_absolute(file);
    free(folder);
    free(file);
}

static void run(struct task *task)
{
    struct lister *lister = (struct lister *)task;
    if (lister->aim == LIST_SURROUNDINGS)
        list_surroundings(lister);
    else
        list(lister, lister->path);
}

static void clear(struct task *task)
{
    struct lister *lister = (struct lister *)task;
    items_clear(&lister->items);
    free(lister->origin);
    free(lister->location);
    free(lister->path);
}

struct lister *lister_start(struct loader *loader, const char *path, enum lister_aim aim)
{
    struct lister *lister = memory_allocate(1, sizeof *lister);
    *lister = (struct lister){.task = {.run = run, .clear = clear}, .path = text_duplicate(path), .aim = aim};
    loader_start(loader, &lister->task);
    return lister;
}
