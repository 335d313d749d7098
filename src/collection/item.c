#include "collection/item.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

struct item *item_create(const char *path, enum item_kind kind)
{
    const size_t size = strlen(path) + 1;
    struct item *item = memory_allocate(1, sizeof *item + size);
    atomic_init(&item->references, 1);
    atomic_init(&item->claimed, kind != ITEM_UNEXAMINED);
    atomic_init(&item->kind, kind);
    memcpy(item->path, path, size);
    item->name_offset = (size_t)(path_name(path) - path);
    return item;
}

struct item *item_create_bad(const char *path, const struct failure *failure)
{
    struct item *item = item_create(path, failure->unrecognised ? ITEM_OTHER : ITEM_BAD);
    item->problem = text_duplicate(failure->message);
    return item;
}

struct item *item_retain(struct item *item)
{
    atomic_fetch_add(&item->references, 1);
    return item;
}

void item_release(struct item *item)
{
    if (item == NULL || atomic_fetch_sub(&item->references, 1) > 1)
        return;
    items_clear(&item->members);
    song_release(item->song);
    free(item->title);
    free(item->problem);
    free(item);
}

enum item_kind item_kind(const struct item *item)
{
    return (enum item_kind)atomic_load(&item->kind);
}

const char *item_name(const struct item *item)
{
    return item->path + item->name_offset;
}

bool item_matches(const struct item *item, const char *text)
{
    return unicode_contains(item_name(item), text) ||
           (item_kind(item) == ITEM_SONG && unicode_contains(item->title, text));
}

struct examination {
    const char *path;
    struct items found;
    struct song *first_song;
    const atomic_bool *cancelled;
};

static struct item *describe_song(const char *path, const struct song *song)
{
    struct item *item = item_create(path, ITEM_SONG);
    item->title = text_duplicate(song->title + strspn(song->title, " "));
    text_copy(item->format, sizeof item->format, song->format);
    item->channel_count = song->channel_count;
    item->duration = song->subsongs[0].duration;
    return item;
}

static bool take_finding(void *context, const struct finding *finding)
{
    struct examination *examination = context;
    struct item *item = finding->song != NULL ? describe_song(finding->path, finding->song)
                                              : item_create_bad(finding->path, finding->failure);
    item->from_pipe = finding->from_pipe;
    item->song = finding->from_pipe && finding->song != NULL ? song_retain(finding->song) : NULL;
    if (finding->member != NULL)
        item->name_offset = strlen(finding->path) - strlen(finding->member);
    /* A member that the path names exactly is the whole answer, whatever else its name leads to. */
    const bool is_exact = finding->member != NULL && strcmp(finding->path, examination->path) == 0;
    if (is_exact) {
        items_clear(&examination->found);
        song_release(examination->first_song);
        examination->first_song = NULL;
    }
    if (finding->song != NULL && examination->first_song == NULL)
        examination->first_song = song_retain(finding->song);
    items_add(&examination->found, item);
    return !is_exact && (examination->cancelled == NULL || !atomic_load(examination->cancelled));
}

static void take_details(struct item *item, struct item *source)
{
    item->title = source->title;
    item->problem = source->problem;
    item->from_pipe = source->from_pipe;
    item->song = source->song;
    source->title = source->problem = NULL;
    source->song = NULL;
    memcpy(item->format, source->format, sizeof item->format);
    item->channel_count = source->channel_count;
    item->duration = source->duration;
    atomic_store(&item->kind, item_kind(source));
}

struct song *item_examine(struct item *item, const struct reader *reader, const atomic_bool *cancelled)
{
    if (atomic_exchange(&item->claimed, true))
        return NULL;
    struct examination examination = {.path = item->path, .cancelled = cancelled};
    reader_visit(reader, item->path, take_finding, &examination);
    if (examination.found.count == 1) {
        take_details(item, examination.found.at[0]);
        items_clear(&examination.found);
    } else {
        item->members = examination.found;
        atomic_store(&item->kind, ITEM_ARCHIVE);
    }
    return examination.first_song;
}

void items_add(struct items *items, struct item *item)
{
    items->at = memory_grow(items->at, (size_t)items->count, sizeof(struct item *));
    items->at[items->count++] = item;
}

void items_clear(struct items *items)
{
    for (int index = 0; index < items->count; index++)
        item_release(items->at[index]);
    free(items->at);
    *items = (struct items){0};
}
