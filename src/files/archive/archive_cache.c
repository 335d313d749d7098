#include "files/archive/archive_cache.h"

#include "base/memory.h"
#include "base/text.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* For the player, the scanner and one more. Each may hold a dictionary of 64 MiB. */
enum { CACHED_ARCHIVE_LIMIT = 3 };

struct archive_cache {
    pthread_mutex_t lock; /* never held while reading */
    pthread_cond_t waiter_left;
    struct archive_waiter *waiters;                    /* the newest first */
    struct cached_archive *kept[CACHED_ARCHIVE_LIMIT]; /* likewise */
    int count;
};

static uint64_t identify(const struct stat *status)
{
    const uint64_t place = hash_extend(hash_extend(0, (uint64_t)status->st_dev), (uint64_t)status->st_ino);
    return hash_extend(hash_extend(place, (uint64_t)status->st_size), (uint64_t)status->st_ctime);
}

struct cached_archive *cached_archive_open(int descriptor, const struct stat *status)
{
    struct cached_archive *archive = memory_allocate(1, sizeof *archive);
    archive->file = identify(status);
    archive->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return archive;
}

static void drop_member(struct cached_archive *archive)
{
    free(archive->name);
    free(archive->own_name);
    buffer_free(&archive->data);
    archive->name = NULL;
    archive->own_name = NULL;
    archive->holds_member = false;
}

void cached_archive_close(struct cached_archive *archive)
{
    if (archive == NULL)
        return;
    if (archive->unarchiver != NULL)
        unarchiver_close(archive->unarchiver);
    if (archive->descriptor >= 0)
        close(archive->descriptor);
    hash_set_free(&archive->passed);
    companion_index_free(&archive->companions);
    drop_member(archive);
    free(archive);
}

void cached_archive_pass(struct cached_archive *archive, const char *name)
{
    hash_set_add(&archive->passed, hash_text(name != NULL ? name : ""));
}

void cached_archive_hold(struct cached_archive *archive, const char *name, const char *own_name, struct buffer *data)
{
    drop_member(archive);
    archive->holds_member = true;
    archive->name = name != NULL ? text_duplicate(name) : NULL;
    archive->own_name = own_name != NULL ? text_duplicate(own_name) : NULL;
    archive->data = *data;
    *data = (struct buffer){0};
}

/* Any beginning of the member's path may be the name of an archive that it lies in. */
static bool has_passed(const struct cached_archive *archive, const char *member)
{
    bool passed = false;
    char *path = text_duplicate(member);
    for (char *end = strchr(path, '\0'); end != NULL && !passed; end = strrchr(path, '/')) {
        *end = '\0';
        const bool is_held = archive->name != NULL && strcmp(archive->name, path) == 0;
        passed = !is_held && hash_set_holds(&archive->passed, hash_text(path));
    }
    free(path);
    return passed;
}

struct archive_cache *archive_cache_open(void)
{
    struct archive_cache *cache = memory_allocate(1, sizeof *cache);
    pthread_mutex_init(&cache->lock, NULL);
    pthread_cond_init(&cache->waiter_left, NULL);
    return cache;
}

void archive_cache_close(struct archive_cache *cache)
{
    if (cache == NULL)
        return;
    for (int index = 0; index < cache->count; index++)
        cached_archive_close(cache->kept[index]);
    pthread_cond_destroy(&cache->waiter_left);
    pthread_mutex_destroy(&cache->lock);
    free(cache);
}

static bool must_wait(const struct archive_waiter *waiter)
{
    for (const struct archive_waiter *earlier = waiter->next; earlier != NULL; earlier = earlier->next)
        if (earlier->file == waiter->file)
            return true;
    return false;
}

static struct cached_archive *take_nearest(struct archive_cache *cache, uint64_t file, const char *member)
{
    struct cached_archive **nearest = NULL;
    struct cached_archive **end = cache->kept + cache->count;
    for (struct cached_archive **kept = cache->kept; kept < end; kept++)
        if ((*kept)->file == file && !has_passed(*kept, member) &&
            (nearest == NULL || (*kept)->passed.count > (*nearest)->passed.count))
            nearest = kept;
    if (nearest == NULL)
        return NULL;
    struct cached_archive *archive = *nearest;
    memmove(nearest, nearest + 1, (size_t)(end - nearest - 1) * sizeof(struct cached_archive *));
    cache->count--;
    return archive;
}

struct cached_archive *archive_cache_take(struct archive_cache *cache, struct archive_waiter *waiter,
                                          const struct stat *status, const char *member)
{
    pthread_mutex_lock(&cache->lock);
    *waiter = (struct archive_waiter){identify(status), cache->waiters};
    cache->waiters = waiter;
    while (must_wait(waiter))
        pthread_cond_wait(&cache->waiter_left, &cache->lock);
    struct cached_archive *archive = take_nearest(cache, waiter->file, member);
    pthread_mutex_unlock(&cache->lock);
    return archive;
}

/* Returns the oldest, if that has to make room. */
static struct cached_archive *keep(struct archive_cache *cache, struct cached_archive *archive)
{
    struct cached_archive *oldest = cache->count == CACHED_ARCHIVE_LIMIT ? cache->kept[--cache->count] : NULL;
    memmove(cache->kept + 1, cache->kept, (size_t)cache->count++ * sizeof(struct cached_archive *));
    cache->kept[0] = archive;
    return oldest;
}

void archive_cache_put(struct archive_cache *cache, struct archive_waiter *waiter, struct cached_archive *archive)
{
    pthread_mutex_lock(&cache->lock);
    struct cached_archive *oldest = archive != NULL ? keep(cache, archive) : NULL;
    struct archive_waiter **link = &cache->waiters;
    while (*link != waiter)
        link = &(*link)->next;
    *link = waiter->next;
    pthread_cond_broadcast(&cache->waiter_left);
    pthread_mutex_unlock(&cache->lock);
    cached_archive_close(oldest);
}
