#include "collection/favourites_task.h"

#include "base/folders.h"
#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/list/entry_resolver.h"
#include "files/list/list_file.h"
#include "files/list/m3u.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *favourites_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", "favourites.m3u");
}

static uint64_t key_of(const char *path)
{
    char *direct = path_normalize(path);
    const uint64_t key = hash_text(direct);
    free(direct);
    return key;
}

struct favourites_reader {
    struct entry_resolver resolver;
    struct used_songs *songs; /* NULL: they are not collected */
    uint64_t last_key;
};

static bool take_entry(void *context, char *const *names, int count)
{
    struct favourites_reader *reader = context;
    bool found = false;
    (void)count;
    /* A plain path needs no looking for, which would wake its disk. */
    char *path =
        names[0][0] == '/' ? text_duplicate(names[0]) : entry_resolver_find(&reader->resolver, names[0], &found);
    reader->last_key = key_of(path);
    if (reader->songs != NULL)
        used_songs_add(reader->songs, (struct used_song){.path = path_normalize(path), .title = text_duplicate("")});
    free(path);
    return true;
}

static void collect_songs(struct favourites_task *job, struct bytes document)
{
    struct used_songs songs = {0};
    struct favourites_reader reader = {entry_resolver_open(job->path), &songs, 0};
    if (document.size > 0)
        m3u_parse(document, (struct entry_visitor){take_entry, &reader});
    user_data_release(job->songs);
    job->songs = user_data_create(USER_FAVOURITES, &songs);
    entry_resolver_close(&reader.resolver);
}

/* With its end, in any of the three spellings. */
static struct bytes first_line(struct bytes text)
{
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r')
        size++;
    return bytes_slice(text, 0, size + (bytes_match(text, size, "\r\n") ? 2 : 1));
}

/* The title line just above an entry goes with it, or it would pass to the next song. */
static void copy_without_song(const struct favourites_task *job, struct bytes rest, struct buffer *copy)
{
    const uint64_t key = key_of(job->item->path);
    struct favourites_reader reader = {.resolver = entry_resolver_open(job->path)};
    size_t title_size = 0;
    while (rest.size > 0) {
        const struct bytes line = first_line(rest);
        reader.last_key = ~key;
        m3u_parse(line, (struct entry_visitor){take_entry, &reader});
        if (reader.last_key == key)
            copy->size -= title_size;
        else
            buffer_append(copy, line.data, line.size);
        title_size = bytes_match(line, 0, "#EXTINF:") ? line.size : 0;
        rest = bytes_from(rest, line.size);
    }
    entry_resolver_close(&reader.resolver);
}

static void copy_with_song(const struct item *item, struct bytes document, struct buffer *copy)
{
    char *direct = path_normalize(item->path);
    /* After a link, ".." leads elsewhere than it spells. */
    struct m3u_entry entry = {.path = access(direct, F_OK) == 0 || errno == ENOTDIR ? direct : item->path};
    if (item_kind(item) == ITEM_SONG)
        entry = (struct m3u_entry){entry.path, item->title, item->duration};
    if (document.size > 0)
        buffer_append(copy, document.data, document.size);
    m3u_append(copy, &entry);
    free(direct);
}

static bool is_plain_m3u(const char *path, struct bytes document)
{
    return document.size == 0 ||
           (memchr(document.data, 0, document.size) == NULL && list_format_of(path, document) == LIST_M3U);
}

static bool change(struct favourites_task *job, struct bytes document)
{
    struct buffer copy = {0};
    if (user_data_find(job->songs, 0, job->item->path).is_favourite == job->adds)
        return true;
    if (!is_plain_m3u(job->path, document))
        return fail(&job->failure, _("not a playlist in M3U and UTF-8, so it is left as it is"));
    if (job->adds)
        copy_with_song(job->item, document, &copy);
    else
        copy_without_song(job, document, &copy);
    const bool stored = atomic_file_save(job->path, buffer_bytes(&copy), ATOMIC_FILE_REPLACE_AND_SYNC, &job->failure);
    if (stored)
        collect_songs(job, buffer_bytes(&copy));
    buffer_free(&copy);
    return stored;
}

static bool read_and_change(struct favourites_task *job)
{
    struct buffer document = {0};
    bool succeeded = file_read_optional(job->path, &document, &job->failure);
    if (succeeded)
        collect_songs(job, buffer_bytes(&document));
    succeeded = succeeded && (job->item == NULL || change(job, buffer_bytes(&document)));
    buffer_free(&document);
    return succeeded;
}

static bool change_alone(struct favourites_task *job)
{
    char *folder = path_folder(job->path);
    const int lock = folder_lock(folder, &job->failure);
    free(folder);
    if (lock < 0)
        return false;
    const bool succeeded = read_and_change(job);
    close(lock);
    return succeeded;
}

static void run(struct task *task)
{
    struct favourites_task *job = (struct favourites_task *)task;
    if (job->path == NULL)
        job->has_failed = job->item != NULL && !fail(&job->failure, _("there is no home folder"));
    else
        job->has_failed = !(job->item != NULL ? change_alone(job) : read_and_change(job));
}

static void clear(struct task *task)
{
    struct favourites_task *job = (struct favourites_task *)task;
    item_release(job->item);
    user_data_release(job->songs);
    free(job->path);
}

struct favourites_task *favourites_task_start(struct tasks *tasks, struct item *item, bool adds)
{
    struct favourites_task *job = memory_allocate(1, sizeof *job);
    *job = (struct favourites_task){.task = {.run = run, .clear = clear},
                                    .item = item != NULL ? item_retain(item) : NULL,
                                    .adds = adds,
                                    .path = favourites_path()};
    tasks_start(tasks, &job->task);
    return job;
}
