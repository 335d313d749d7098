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
    pthread_cond_t turn_ended;
    struct turn *turns;                                /* the newest first */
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
    struct cached_archive *cached_archive = memory_allocate(1, sizeof *cached_archive);
    cached_archive->file = identify(status);
    cached_archive->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return cached_archive;
}

static void drop_member(struct cached_archive *cached_archive)
{
    free(cached_archive->name);
    free(cached_archive->own_name);
    buffer_free(&cached_archive->data);
    cached_archive->name = NULL;
    cached_archive->own_name = NULL;
    cached_archive->holds_member = false;
}

void cached_archive_close(struct cached_archive *cached_archive)
{
    if (cached_archive == NULL)
        return;
    if (cached_archive->unarchiver != NULL)
        unarchiver_close(cached_archive->unarchiver);
    if (cached_archive->descriptor >= 0)
        close(cached_archive->descriptor);
    hash_set_free(&cached_archive->passed);
    companion_index_free(&cached_archive->companions);
    drop_member(cached_archive);
    free(cached_archive);
}

void cached_archive_pass(struct cached_archive *cached_archive, const char *name)
{
    hash_set_add(&cached_archive->passed, hash_text(name != NULL ? name : ""));
}

void cached_archive_hold(struct cached_archive *cached_archive, const char *name, const char *own_name,
                         struct buffer *data)
{
    drop_member(cached_archive);
    cached_archive->holds_member = true;
    cached_archive->name = name != NULL ? text_duplicate(name) : NULL;
    cached_archive->own_name = own_name != NULL ? text_duplicate(own_name) : NULL;
    cached_archive->data = *data;
    *data = (struct buffer){0};
}

/* Any beginning of the member's path may be the name of an archive that it lies in. */
static bool has_passed(const struct cached_archive *cached_archive, const char *member)
{
    bool passed = false;
    char *path = text_duplicate(member);
    for (char *end = strchr(path, '\0'); end != NULL && !passed; end = strrchr(path, '/')) {
        *end = '\0';
        const bool is_held = cached_archive->name != NULL && strcmp(cached_archive->name, path) == 0;
        passed = !is_held && hash_set_holds(&cached_archive->passed, hash_text(path));
    }
    free(path);
    return passed;
}

struct archive_cache *archive_cache_open(void)
{
    struct archive_cache *archive_cache = memory_allocate(1, sizeof *archive_cache);
    pthread_mutex_init(&archive_cache->lock, NULL);
    pthread_cond_init(&archive_cache->turn_ended, NULL);
    return archive_cache;
}

void archive_cache_close(struct archive_cache *archive_cache)
{
    if (archive_cache == NULL)
        return;
    for (int index = 0; index < archive_cache->count; index++)
        cached_archive_close(archive_cache->kept[index]);
    pthread_cond_destroy(&archive_cache->turn_ended);
    pthread_mutex_destroy(&archive_cache->lock);
    free(archive_cache);
}

static bool must_wait(const struct turn *turn)
{
    for (const struct turn *earlier = turn->next; earlier != NULL; earlier = earlier->next)
        if (earlier->file == turn->file)
            return true;
    return false;
}

static struct cached_archive *take_nearest(struct archive_cache *archive_cache, uint64_t file, const char *member)
{
    struct cached_archive **nearest = NULL;
    struct cached_archive **end = archive_cache->kept + archive_cache->count;
    for (struct cached_archive **kept = archive_cache->kept; kept < end; kept++)
        if ((*kept)->file == file && !has_passed(*kept, member) &&
            (nearest == NULL || (*kept)->passed.count > (*nearest)->passed.count))
            nearest = kept;
    if (nearest == NULL)
        return NULL;
    struct cached_archive *cached_archive = *nearest;
    memmove(nearest, nearest + 1, (size_t)(end - nearest - 1) * sizeof(struct cached_archive *));
    archive_cache->count--;
    return cached_archive;
}

struct cached_archive *archive_cache_take(struct archive_cache *archive_cache, struct turn *turn,
                                          const struct stat *status, const char *member)
{
    pthread_mutex_lock(&archive_cache->lock);
    *turn = (struct turn){identify(status), archive_cache->turns};
    archive_cache->turns = turn;
    while (must_wait(turn))
        pthread_cond_wait(&archive_cache->turn_ended, &archive_cache->lock);
    struct cached_archive *cached_archive = take_nearest(archive_cache, turn->file, member);
    pthread_mutex_unlock(&archive_cache->lock);
    return cached_archive;
}

/* Returns the oldest, if that has to make room. */
static struct cached_archive *keep(struct archive_cache *archive_cache, struct cached_archive *cached_archive)
{
    struct cached_archive *oldest =
        archive_cache->count == CACHED_ARCHIVE_LIMIT ? archive_cache->kept[--archive_cache->count] : NULL;
    memmove(archive_cache->kept + 1, archive_cache->kept,
            (size_t)archive_cache->count++ * sizeof(struct cached_archive *));
    archive_cache->kept[0] = cached_archive;
    return oldest;
}

void archive_cache_put(struct archive_cache *archive_cache, struct turn *turn, struct cached_archive *cached_archive)
{
    pthread_mutex_lock(&archive_cache->lock);
    struct cached_archive *oldest = cached_archive != NULL ? keep(archive_cache, cached_archive) : NULL;
    struct turn **link = &archive_cache->turns;
    while (*link != turn)
        link = &(*link)->next;
    *link = turn->next;
    pthread_cond_broadcast(&archive_cache->turn_ended);
    pthread_mutex_unlock(&archive_cache->lock);
    cached_archive_close(oldest);
}
