#include "files/walk.h"

#include "files/file_set.h"
#include "files/folder.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>
#include <sys/stat.h>

enum { DEPTH_LIMIT = 256 };

struct journey {
    const struct walker *walker;
    struct file_set entered;
    int depth;
};

static void walk_named(struct journey *journey, const char *path);

static bool enter(struct journey *journey, const char *path)
{
    struct stat status;
    /* Reading it will say what is wrong. */
    if (stat(path, &status) != 0)
        return true;
    if (file_set_holds(&journey->entered, &status))
        return false;
    file_set_add(&journey->entered, &status);
    return true;
}

static void walk_folder(struct journey *journey, const char *path)
{
    const struct walker *walker = journey->walker;
    struct folder folder;
    struct failure failure;
    if (!enter(journey, path))
        return;
    if (!folder_read(path, &folder, &failure))
        walker->take_failure(walker->context, path, &failure);
    for (int index = 0; index < folder.count && !watch_is_cancelled(walker->watch); index++) {
        char *inner = path_join(path, folder.entries[index].name);
        if (folder.entries[index].is_folder)
            walk_folder(journey, inner);
        else
            walker->take_file(walker->context, inner, true);
        free(inner);
    }
    folder_free(&folder);
}

static bool walk_entry(void *context, const char *path)
{
    struct journey *journey = context;
    walk_named(journey, path);
    return !watch_is_cancelled(journey->walker->watch);
}

static void walk_playlist(struct journey *journey, const char *path)
{
    struct failure failure;
    journey->depth++;
    if (enter(journey, path) && !list_file_read(path, walk_entry, journey, &failure))
        journey->walker->take_failure(journey->walker->context, path, &failure);
    journey->depth--;
}

static void walk_named(struct journey *journey, const char *path)
{
    const bool piped = path_is_standard_stream(path);
    if (watch_is_cancelled(journey->walker->watch))
        return;
    if (!piped && path_is_folder(path))
        walk_folder(journey, path);
    else if (!piped && journey->depth < DEPTH_LIMIT && list_file_is_playlist(path))
        walk_playlist(journey, path);
    else
        journey->walker->take_file(journey->walker->context, path, false);
}

void walk(const char *path, const struct walker *walker)
{
    struct journey journey = {.walker = walker};
    walk_named(&journey, path);
    file_set_free(&journey.entered);
}
