#include "player/state_task.h"

#include "base/folders.h"
#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/new_file.h"
#include "files/path.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *list_path(const struct state_task *job)
{
    char *folder = path_folder(job->path);
    char *path = path_join(folder, job->state.list_name);
    free(folder);
    return path;
}

/* The name tells who wrote it and what it holds, so a list that comes out the same is not written again. */
static bool store_list(struct state_task *job)
{
    const bool is_given = job->state.list_name == NULL;
    if (is_given) {
        state_print_list(&job->list, &job->list_text);
        job->state.list_name =
            text_allocate(STATE_LIST_PREFIX "%ld-%" PRIx64, (long)getpid(), hash_bytes(buffer_bytes(&job->list_text)));
    }
    char *path = list_path(job);
    const bool stands = access(path, F_OK) == 0 ||
                        (is_given ? new_file_save(path, buffer_bytes(&job->list_text), NEW_FILE_REPLACE, &job->failure)
                                  : fail_with_errno(&job->failure, errno));
    free(path);
    return stands;
}

/* Another instance that still runs will name its list again. Under the lock, nobody is writing a part. */
static bool is_left_over(const char *name, const char *list_name)
{
    if (!text_has_prefix_nocase(name, STATE_LIST_PREFIX))
        return text_has_prefix_nocase(name, ".modscope-") && text_has_suffix_nocase(name, ".part");
    const pid_t writer = (pid_t)strtol(name + strlen(STATE_LIST_PREFIX), NULL, 10);
    return strcmp(name, list_name) != 0 && writer > 0 && (writer == getpid() || kill(writer, 0) != 0);
}

static void sweep(const char *folder, const char *list_name)
{
    DIR *stream = opendir(folder);
    if (stream == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(stream)) != NULL;)
        if (is_left_over(entry->d_name, list_name))
            unlinkat(dirfd(stream), entry->d_name, 0);
    closedir(stream);
}

static bool store_state(struct state_task *job)
{
    struct buffer text = {0};
    state_print(&job->state, &text);
    const bool stored = new_file_save(job->path, buffer_bytes(&text), NEW_FILE_REPLACE, &job->failure);
    buffer_free(&text);
    return stored;
}

static void run_storing(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    if (job->path == NULL)
        return;
    char *folder = path_folder(job->path);
    const int lock = folder_lock(folder, &job->failure);
    job->has_failed = lock < 0 || !store_list(job) || !store_state(job);
    if (!job->has_failed)
        sweep(folder, job->state.list_name);
    if (lock >= 0)
        close(lock);
    free(folder);
    playlist_clear(&job->list);
}

static bool read_both(struct state_task *job)
{
    struct buffer text = {0};
    const bool is_sound = file_read_optional(job->path, &text, &job->failure) &&
                          state_parse(buffer_bytes(&text), &job->state, &job->failure);
    buffer_free(&text);
    if (!is_sound)
        return false;
    char *path = list_path(job);
    const bool has_list = file_read_optional(path, &job->list_text, &job->failure);
    free(path);
    return has_list && state_check_text(buffer_bytes(&job->list_text), &job->failure);
}

static void run_reading(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    if (job->path == NULL || access(job->path, F_OK) != 0)
        return;
    char *folder = path_folder(job->path);
    const int lock = folder_lock(folder, &job->failure);
    job->has_failed = !read_both(job);
    if (lock >= 0)
        close(lock);
    free(folder);
}

static void run_listing(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    job->list.random = (uint64_t)clock_now();
    job->has_failed = !state_parse_list(buffer_bytes(&job->list_text), &job->state, &job->list, &job->failure);
}

static void clear(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    free(job->path);
    state_free(&job->state);
    buffer_free(&job->list_text);
    playlist_clear(&job->list);
}

/* Takes over the state. */
static struct state_task *create(void (*run)(struct task *task), struct state *state)
{
    struct state_task *job = memory_allocate(1, sizeof *job);
    *job = (struct state_task){.task = {.run = run, .clear = clear},
                               .path = xdg_path("XDG_STATE_HOME", ".local/state", "state"),
                               .state = *state};
    *state = (struct state){0};
    return job;
}

struct state_task *state_start_storing(struct tasks *tasks, struct state *state, const struct playlist *list)
{
    struct state_task *job = create(run_storing, state);
    if (job->state.list_name == NULL && list->count > 0) {
        job->list =
            (struct playlist){.entries = memory_copy(list->entries, (size_t)list->count * sizeof *list->entries),
                              .count = list->count,
                              .shuffled = list->shuffled};
        memcpy(job->list.filter, list->filter, sizeof list->filter);
        for (int index = 0; index < list->count; index++)
            item_retain(list->entries[index].item);
    }
    tasks_start(tasks, &job->task);
    return job;
}

struct state_task *state_start_reading(struct tasks *tasks)
{
    struct state_task *job = create(run_reading, &(struct state){0});
    tasks_start(tasks, &job->task);
    return job;
}

struct state_task *state_start_listing(struct tasks *tasks, struct state_task *reading)
{
    struct state_task *job = create(run_listing, &reading->state);
    job->list_text = reading->list_text;
    reading->list_text = (struct buffer){0};
    tasks_start(tasks, &job->task);
    return job;
}
