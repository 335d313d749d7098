#include "files/walk.h"

#include "files/file_set.h"
#include "files/folder.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>
#include <sys/stat.h>

enum { DEPTH_LIMIT = 256 };

struct walk_state {
    const struct walker *walker;
    struct file_set entered;
    int depth;
};

static void walk_named(struct walk_state *state, const char *path);

static bool enter(struct walk_state *state, const char *path)
{
    struct stat status;
    /* Reading it will say what is wrong. */
    if (stat(path, &status) != 0)
        return true;
    if (file_set_holds(&state->entered, &status))
        return false;
    file_set_add(&state->entered, &status);
    return true;
}

static void walk_folder(struct walk_state *state, const char *path)
{
    const struct walker *walker = state->walker;
    struct folder folder;
    struct failure failure;
    if (!enter(state, path))
        return;
    if (!folder_read(path, &folder, &failure))
        walker->take_failure(walker->context, path, &failure);
    for (int index = 0; index < folder.count && !cancel_requested(walker->cancel); index++) {
        char *inner = path_join(path, folder.entries[index].name);
        if (folder.entries[index].is_folder)
            walk_folder(state, inner);
        else
            walker->take_file(walker->context, inner, true);
        free(inner);
    }
    folder_free(&folder);
}

static bool walk_entry(void *context, const char *path)
{
    struct walk_state *state = context;
    walk_named(state, path);
    return !cancel_requested(state->walker->cancel);
}

static void walk_playlist(struct walk_state *state, const char *path)
{
    struct failure failure;
    state->depth++;
    if (enter(state, path) && !list_file_read(path, walk_entry, state, &failure))
        state->walker->take_failure(state->walker->context, path, &failure);
    state->depth--;
}

static void walk_named(struct walk_state *state, const char *path)
{
    const bool piped = path_is_standard_stream(path);
    if (cancel_requested(state->walker->cancel))
        return;
    if (!piped && path_is_folder(path))
        walk_folder(state, path);
    else if (!piped && state->depth < DEPTH_LIMIT && list_file_is_playlist(path))
        walk_playlist(state, path);
    else
        state->walker->take_file(state->walker->context, path, false);
}

void walk(const char *path, const struct walker *walker)
{
    struct walk_state state = {.walker = walker};
    walk_named(&state, path);
    file_set_free(&state.entered);
}
