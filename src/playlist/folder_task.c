#include "playlist/folder_task.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/folder.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The listing waits for each file that is opened here, so only names that could be a playlist's are, and not all. */
enum { MOST_FILES_OPENED = 256 };

static bool may_name_playlist(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot == NULL ||
           text_find_word((const char *const[]){".txt", ".lst", ".list", ".xml", ".ini", NULL}, dot) >= 0;
}

static enum item_kind first_kind(const struct folder_entry *entry, const char *path, int *opened)
{
    if (entry->is_folder)
        return ITEM_FOLDER;
    const bool is_named = list_format_by_name(entry->name) != LIST_NONE;
    const bool looks_inside = (is_named || may_name_playlist(entry->name)) && (*opened)++ < MOST_FILES_OPENED;
    return (looks_inside ? list_file_is_playlist(path) : is_named) ? ITEM_PLAYLIST : ITEM_UNEXAMINED;
}

static int compare_paths(const void *first, const void *second)
{
    return strcmp((*(struct item *const *)first)->path, (*(struct item *const *)second)->path);
}

/* Takes over `item`. What was damaged gets another look, as it may have been on its way. */
static struct item *prefer_known(const struct items *known, struct item *item)
{
    if (known->count == 0 || item_kind(item) != ITEM_UNEXAMINED)
        return item;
    struct item *const *found = bsearch(&item, known->at, (size_t)known->count, sizeof(struct item *), compare_paths);
    const enum item_kind kind = found != NULL ? item_kind(*found) : ITEM_BAD;
    if (kind == ITEM_BAD || kind == ITEM_FOLDER || kind == ITEM_PLAYLIST)
        return item;
    item_release(item);
    return item_retain(*found);
}

static bool list(struct folder_task *folder_task, const char *path)
{
    struct folder folder;
    if (!folder_read(path, &folder, &folder_task->failure)) {
        folder_task->has_failed = true;
        return false;
    }
    folder_task->location = path_absolute(path);
    if (folder_task->known.count > 0)
        qsort(folder_task->known.at, (size_t)folder_task->known.count, sizeof(struct item *), compare_paths);
    int opened = 0;
    for (int index = 0; index < folder.count; index++) {
        char *inner = path_join(folder_task->location, folder.entries[index].name);
        struct item *item = item_create(inner, first_kind(&folder.entries[index], inner, &opened));
        item->searched = true;
        items_add(&folder_task->items, prefer_known(&folder_task->known, item));
        free(inner);
    }
    folder_free(&folder);
    return true;
}

/* A file whose path was typed counts as named, and so is searched for songs even if it is no module. */
static void name_origin(struct folder_task *folder_task)
{
    for (int index = 0; index < folder_task->items.count; index++) {
        struct item **item = &folder_task->items.at[index];
        const enum item_kind kind = item_kind(*item);
        if ((kind == ITEM_UNEXAMINED || kind == ITEM_OTHER) && strcmp((*item)->path, folder_task->origin) == 0) {
            item_release(*item);
            *item = item_create(folder_task->origin, ITEM_UNEXAMINED);
        }
    }
}

static void list_surroundings(struct folder_task *folder_task)
{
    const char *member = NULL;
    char *file = path_split_member(folder_task->path, &member);
    char *folder = path_folder(file);
    if (!list(folder_task, folder))
        list(folder_task, "/");
    folder_task->origin = path_absolute(file);
    if (folder_task->request == LIST_EITHER)
        name_origin(folder_task);
    free(folder);
    free(file);
}

static bool leads_to_file(const char *path)
{
    const char *member = NULL;
    char *file = path_split_member(path, &member);
    const bool is_file = access(file, F_OK) == 0 && !path_is_folder(file);
    free(file);
    return is_file;
}

static void run(struct task *task)
{
    struct folder_task *folder_task = (struct folder_task *)task;
    if (folder_task->request == LIST_SURROUNDINGS ||
        (folder_task->request == LIST_EITHER && leads_to_file(folder_task->path)))
        list_surroundings(folder_task);
    else
        list(folder_task, folder_task->path);
}

static void clear(struct task *task)
{
    struct folder_task *folder_task = (struct folder_task *)task;
    items_clear(&folder_task->items);
    items_clear(&folder_task->known);
    free(folder_task->origin);
    free(folder_task->location);
    free(folder_task->path);
}

struct folder_task *folder_task_start(struct tasks *tasks, const char *path, enum folder_request request,
                                      const struct items *known)
{
    struct folder_task *folder_task = memory_allocate(1, sizeof *folder_task);
    *folder_task =
        (struct folder_task){.task = {.run = run, .clear = clear}, .path = text_duplicate(path), .request = request};
    for (int index = 0; known != NULL && index < known->count; index++)
        items_add(&folder_task->known, item_retain(known->at[index]));
    tasks_start(tasks, &folder_task->task);
    return folder_task;
}
