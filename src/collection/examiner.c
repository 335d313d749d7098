#include "collection/examiner.h"

#include "base/memory.h"
#include "files/walk.h"

#include <stdlib.h>
#include <string.h>

struct examiner {
    struct task task;
    struct items items; /* each is let go of in its turn */
    enum examination how;
    atomic_int progress;

    /* Written before the item that they belong to is settled. */
    _Atomic(struct item *) item_read;
    _Atomic(struct song *) song_read;
};

/* Of one item. */
struct inquiry {
    struct examiner *examiner;
    struct item *item;
    struct item *last_member;
    struct items held;       /* findings that may yet turn out to be the item itself, or not meant */
    struct song *first_song; /* among those */
};

static bool is_wanted(const struct inquiry *inquiry)
{
    const bool wanted =
        atomic_load(&inquiry->item->references) > 1 && !loader_is_closing(inquiry->examiner->task.loader);
    atomic_store(&inquiry->item->watch.cancelled, !wanted);
    return wanted;
}

static void add_member(struct inquiry *inquiry, struct item *member)
{
    struct loader *loader = inquiry->examiner->task.loader;
    item_add_member(inquiry->item, inquiry->last_member, member);
    if (inquiry->last_member == NULL && item_kind(inquiry->item) == ITEM_NAMED)
        loader_ring(loader);
    inquiry->last_member = member;
    loader_tell_news(loader);
}

static void take_file(void *context, const char *path, bool searched)
{
    struct inquiry *inquiry = context;
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    member->searched = searched;
    add_member(inquiry, member);
    if (is_wanted(inquiry))
        watch_ask_disk(&inquiry->item->watch);
}

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    member->is_final = true;
    item_describe(member, &(struct finding){.failure = failure});
    add_member(context, member);
}

static void walk_item(struct inquiry *inquiry)
{
    struct watch *watch = &inquiry->item->watch;
    watch_ask_disk(watch);
    walk(inquiry->item->path, &(struct walker){take_file, take_failure, inquiry, watch});
    watch_got_answer(watch);
}

static void drop_held(struct inquiry *inquiry)
{
    items_clear(&inquiry->held);
    song_release(inquiry->first_song);
    inquiry->first_song = NULL;
}

/* So that the player need not read it again. */
static void offer_song(const struct inquiry *inquiry, struct item *item)
{
    struct examiner *examiner = inquiry->examiner;
    if (examiner->how != EXAMINE_UNTIL_PLAYABLE || inquiry->first_song == NULL || examiner->item_read != NULL)
        return;
    atomic_store(&examiner->song_read, song_retain(inquiry->first_song));
    atomic_store(&examiner->item_read, item_retain(item));
}

static void settle_as_archive(struct inquiry *inquiry)
{
    for (int index = 0; index < inquiry->held.count; index++) {
        if (item_kind(inquiry->held.at[index]) == ITEM_SONG)
            offer_song(inquiry, inquiry->held.at[index]);
        add_member(inquiry, item_retain(inquiry->held.at[index]));
    }
    drop_held(inquiry);
    atomic_store(&inquiry->item->kind, ITEM_ARCHIVE);
    loader_ring(inquiry->examiner->task.loader);
}

static void hold(struct inquiry *inquiry, const struct finding *finding)
{
    /* A member that the path names exactly is the whole answer, whatever else its name leads to. */
    if (finding->member != NULL && strcmp(finding->path, inquiry->item->path) == 0)
        drop_held(inquiry);
    if (finding->song != NULL && inquiry->first_song == NULL)
        inquiry->first_song = song_retain(finding->song);
    items_add(&inquiry->held, item_create_member(finding));
}

static bool take_finding(void *context, const struct finding *finding)
{
    struct inquiry *inquiry = context;
    if (item_kind(inquiry->item) == ITEM_ARCHIVE)
        add_member(inquiry, item_create_member(finding));
    else
        hold(inquiry, finding);
    if (inquiry->held.count > 1 && strcmp(finding->file, inquiry->item->path) == 0)
        settle_as_archive(inquiry);
    return is_wanted(inquiry);
}

static void read_item(struct inquiry *inquiry)
{
    struct item *item = inquiry->item;
    reader_visit_watched(loader_reader(inquiry->examiner->task.loader), item->path, take_finding, inquiry,
                         &item->watch);
    if (inquiry->held.count > 1) {
        settle_as_archive(inquiry);
    } else if (inquiry->held.count == 1) {
        offer_song(inquiry, item);
        item_describe_as(item, inquiry->held.at[0]);
        drop_held(inquiry);
    }
}

static void examine(struct examiner *examiner, struct item *item)
{
    struct inquiry inquiry = {.examiner = examiner, .item = item};
    if (atomic_exchange(&item->claimed, true) || !is_wanted(&inquiry))
        return;
    if (item_kind(item) == ITEM_NAMED)
        walk_item(&inquiry);
    else
        read_item(&inquiry);
    atomic_store(&item->has_all_members, true);
    loader_tell_news(examiner->task.loader);
}

static void run(struct task *task)
{
    struct examiner *examiner = (struct examiner *)task;
    bool goes_on = true;
    for (int index = 0; index < examiner->items.count && goes_on && !watch_is_cancelled(&task->watch); index++) {
        struct item *item = examiner->items.at[index];
        examine(examiner, item);
        goes_on =
            (examiner->how != EXAMINE_UNTIL_PLAYABLE || item_has_problem(item)) && !loader_is_closing(task->loader);
        examiner->items.at[index] = NULL;
        item_release(item);
        atomic_fetch_add(&examiner->progress, 1);
    }
    items_clear(&examiner->items);
}

static void clear(struct task *task)
{
    struct examiner *examiner = (struct examiner *)task;
    item_release(examiner->item_read);
    song_release(examiner->song_read);
}

struct task *examiner_start(struct loader *loader, struct items *items, enum examination how)
{
    struct examiner *examiner = memory_allocate(1, sizeof *examiner);
    examiner->task = (struct task){.run = run, .clear = clear, .in_background = how == EXAMINE_IN_BACKGROUND};
    examiner->items = *items;
    examiner->how = how;
    *items = (struct items){0};
    loader_start(loader, &examiner->task);
    return &examiner->task;
}

int examiner_progress(const struct task *task)
{
    return atomic_load(&((const struct examiner *)task)->progress);
}

struct song *examiner_take_song(struct task *task, const struct item *item)
{
    struct examiner *examiner = (struct examiner *)task;
    return atomic_load(&examiner->item_read) == item ? atomic_exchange(&examiner->song_read, NULL) : NULL;
}
