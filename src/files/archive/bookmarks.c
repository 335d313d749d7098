#include "files/archive/bookmarks.h"

#include "base/memory.h"
#include "base/text.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* For the player, the scanner and one more. Each may hold a dictionary of 64 MiB. */
enum { BOOKMARK_LIMIT = 3 };

struct bookmarks {
    pthread_mutex_t lock; /* never held while reading */
    pthread_cond_t turn_ended;
    struct turn *turns;                    /* the newest first */
    struct bookmark *kept[BOOKMARK_LIMIT]; /* likewise */
    int count;
};

static uint64_t identify(const struct stat *status)
{
    const uint64_t place = hash_extend(hash_extend(0, (uint64_t)status->st_dev), (uint64_t)status->st_ino);
    return hash_extend(hash_extend(place, (uint64_t)status->st_size), (uint64_t)status->st_ctime);
}

struct bookmark *bookmark_open(int descriptor, const struct stat *status)
{
    struct bookmark *bookmark = memory_allocate(1, sizeof *bookmark);
    bookmark->file = identify(status);
    bookmark->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return bookmark;
}

static void drop_member(struct bookmark *bookmark)
{
    free(bookmark->name);
    free(bookmark->own_name);
    buffer_free(&bookmark->data);
    bookmark->name = NULL;
    bookmark->own_name = NULL;
    bookmark->holds_member = false;
}

void bookmark_close(struct bookmark *bookmark)
{
    if (bookmark == NULL)
        return;
    if (bookmark->unarchiver != NULL)
        unarchiver_close(bookmark->unarchiver);
    if (bookmark->descriptor >= 0)
        close(bookmark->descriptor);
    hash_set_free(&bookmark->passed);
    companion_index_free(&bookmark->companions);
    drop_member(bookmark);
    free(bookmark);
}

void bookmark_pass(struct bookmark *bookmark, const char *name)
{
    hash_set_add(&bookmark->passed, hash_text(name != NULL ? name : ""));
}

void bookmark_hold(struct bookmark *bookmark, const char *name, const char *own_name, struct buffer *data)
{
    drop_member(bookmark);
    bookmark->holds_member = true;
    bookmark->name = name != NULL ? text_duplicate(name) : NULL;
    bookmark->own_name = own_name != NULL ? text_duplicate(own_name) : NULL;
    bookmark->data = *data;
    *data = (struct buffer){0};
}

/* Any beginning of the member's path may be the name of an archive that it lies in. */
static bool has_passed(const struct bookmark *bookmark, const char *member)
{
    bool passed = false;
    char *path = text_duplicate(member);
    for (char *end = strchr(path, '\0'); end != NULL && !passed; end = strrchr(path, '/')) {
        *end = '\0';
        const bool is_held = bookmark->name != NULL && strcmp(bookmark->name, path) == 0;
        passed = !is_held && hash_set_holds(&bookmark->passed, hash_text(path));
    }
    free(path);
    return passed;
}

struct bookmarks *bookmarks_open(void)
{
    struct bookmarks *bookmarks = memory_allocate(1, sizeof *bookmarks);
    pthread_mutex_init(&bookmarks->lock, NULL);
    pthread_cond_init(&bookmarks->turn_ended, NULL);
    return bookmarks;
}

void bookmarks_close(struct bookmarks *bookmarks)
{
    if (bookmarks == NULL)
        return;
    for (int index = 0; index < bookmarks->count; index++)
        bookmark_close(bookmarks->kept[index]);
    pthread_cond_destroy(&bookmarks->turn_ended);
    pthread_mutex_destroy(&bookmarks->lock);
    free(bookmarks);
}

static bool must_wait(const struct turn *turn)
{
    for (const struct turn *earlier = turn->next; earlier != NULL; earlier = earlier->next)
        if (earlier->file == turn->file)
            return true;
    return false;
}

static struct bookmark *take_nearest(struct bookmarks *bookmarks, uint64_t file, const char *member)
{
    struct bookmark **nearest = NULL;
    struct bookmark **end = bookmarks->kept + bookmarks->count;
    for (struct bookmark **kept = bookmarks->kept; kept < end; kept++)
        if ((*kept)->file == file && !has_passed(*kept, member) &&
            (nearest == NULL || (*kept)->passed.count > (*nearest)->passed.count))
            nearest = kept;
    if (nearest == NULL)
        return NULL;
    struct bookmark *bookmark = *nearest;
    memmove(nearest, nearest + 1, (size_t)(end - nearest - 1) * sizeof(struct bookmark *));
    bookmarks->count--;
    return bookmark;
}

struct bookmark *bookmarks_take(struct bookmarks *bookmarks, struct turn *turn, const struct stat *status,
                                const char *member)
{
    pthread_mutex_lock(&bookmarks->lock);
    *turn = (struct turn){identify(status), bookmarks->turns};
    bookmarks->turns = turn;
    while (must_wait(turn))
        pthread_cond_wait(&bookmarks->turn_ended, &bookmarks->lock);
    struct bookmark *bookmark = take_nearest(bookmarks, turn->file, member);
    pthread_mutex_unlock(&bookmarks->lock);
    return bookmark;
}

/* Returns the oldest, if that has to make room. */
static struct bookmark *keep(struct bookmarks *bookmarks, struct bookmark *bookmark)
{
    struct bookmark *oldest = bookmarks->count == BOOKMARK_LIMIT ? bookmarks->kept[--bookmarks->count] : NULL;
    memmove(bookmarks->kept + 1, bookmarks->kept, (size_t)bookmarks->count++ * sizeof(struct bookmark *));
    bookmarks->kept[0] = bookmark;
    return oldest;
}

void bookmarks_put(struct bookmarks *bookmarks, struct turn *turn, struct bookmark *bookmark)
{
    pthread_mutex_lock(&bookmarks->lock);
    struct bookmark *oldest = bookmark != NULL ? keep(bookmarks, bookmark) : NULL;
    struct turn **link = &bookmarks->turns;
    while (*link != turn)
        link = &(*link)->next;
    *link = turn->next;
    pthread_cond_broadcast(&bookmarks->turn_ended);
    pthread_mutex_unlock(&bookmarks->lock);
    bookmark_close(oldest);
}
