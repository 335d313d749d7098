#include "files/walk.h"

#include "base/text.h"
#include "files/file_set.h"
#include "files/folder.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEPTH_LIMIT = 256 };

struct walk_state {
    const struct walker *walker;
    struct file_set entered;
    int depth;
};

/* A folder on the way from the one that was named. */
struct ancestor {
    struct stat status;
    int links; /* followed to get here */
    const struct ancestor *parent;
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

/* A link behind a link leads only to what is new, or folders that all link to each other would never end. */
static bool may_enter_again(const struct ancestor *folder, bool is_link)
{
    for (const struct ancestor *above = folder->parent; above != NULL; above = above->parent)
        if (above->status.st_dev == folder->status.st_dev && above->status.st_ino == folder->status.st_ino)
            return false;
    return !is_link || folder->links == 1;
}

/* folder_read() has left out those that open with a dot, such as ".Trash-1000" and ".Trashes". */
static bool is_passed_over(const char *path)
{
    static const char *const bins[] = {
        "$RECYCLE.BIN", "RECYCLER", "System Volume Information", "lost+found",           "#recycle", "#snapshot",
        "@eaDir",       "@Recycle", "@Recently-Snapshot",        "Network Trash Folder", NULL};
    char *marker = path_join(path, ".nomedia");
    const bool is_marked = access(marker, F_OK) == 0;
    free(marker);
    /* Windows 95 wrote its bin's name so. In small letters it is as likely an album's. */
    return is_marked || text_find_word(bins, path_name(path)) >= 0 || strcmp(path_name(path), "RECYCLED") == 0;
}

static void walk_folder(struct walk_state *state, const char *path, const struct ancestor *parent)
{
    const struct walker *walker = state->walker;
    struct folder folder;
    struct failure failure;
    struct stat own;
    const bool is_link = parent != NULL && lstat(path, &own) == 0 && S_ISLNK(own.st_mode);
    struct ancestor self = {.links = parent != NULL ? parent->links + is_link : 0, .parent = parent};
    stat(path, &self.status);
    if (!enter(state, path) && !(walker->takes_every_name && may_enter_again(&self, is_link)))
        return;
    if (!folder_read(path, &folder, &failure))
        walker->take_failure(walker->context, path, &failure);
    for (int index = 0; index < folder.count && !cancel_requested(walker->cancel); index++) {
        char *inner = path_join(path, folder.entries[index].name);
        if (!folder.entries[index].is_folder)
            walker->take_file(walker->context, inner, true);
        else if (!is_passed_over(inner))
            walk_folder(state, inner, &self);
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
        walk_folder(state, path, NULL);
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
