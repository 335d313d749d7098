#include "playlist/examine_task.h"

#include "base/memory.h"
#include "files/walk.h"

#include <stdlib.h>
#include <string.h>

struct examine_task {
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
    struct examine_task *examine_task;
    struct item *item;
    struct item *last_member;
    struct items held;       /* findings that may yet turn out to be the item itself, or not meant */
    struct song *first_song; /* among those */
};

static bool is_wanted(const struct inquiry *inquiry)
{
    const bool wanted =
        atomic_load(&inquiry->item->references) > 1 && !tasks_are_closing(inquiry->examine_task->task.tasks);
    atomic_store(&inquiry->item->cancel.cancelled, !wanted);
    return wanted;
}

static void add_member(struct inquiry *inquiry, struct item *member)
{
    struct tasks *tasks = inquiry->examine_task->task.tasks;
    item_add_member(inquiry->item, inquiry->last_member, member);
    if (inquiry->last_member == NULL && item_kind(inquiry->item) == ITEM_NAMED)
        tasks_wake(tasks);
    inquiry->last_member = member;
    tasks_note_change(tasks);
}

static void take_file(void *context, const char *path, bool searched)
{
    struct inquiry *inquiry = context;
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    member->searched = searched;
    add_member(inquiry, member);
    if (is_wanted(inquiry))
        cancel_token_begin_io(&inquiry->item->cancel);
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
    struct cancel_token *cancel = &inquiry->item->cancel;
    cancel_token_begin_io(cancel);
    walk(inquiry->item->path, &(struct walker){take_file, take_failure, inquiry, cancel});
    cancel_token_end_io(cancel);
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
    struct examine_task *examine_task = inquiry->examine_task;
    if (examine_task->how != EXAMINE_UNTIL_PLAYABLE || inquiry->first_song == NULL || examine_task->item_read != NULL)
        return;
    atomic_store(&examine_task->song_read, song_retain(inquiry->first_song));
    atomic_store(&examine_task->item_read, item_retain(item));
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
    tasks_wake(inquiry->examine_task->task.tasks);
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
    reader_visit_cancellable(tasks_reader(inquiry->examine_task->task.tasks), item->path, take_finding, inquiry,
                             &item->cancel);
    if (inquiry->held.count > 1) {
        settle_as_archive(inquiry);
    } else if (inquiry->held.count == 1) {
        offer_song(inquiry, item);
        item_describe_as(item, inquiry->held.at[0]);
        drop_held(inquiry);
    }
}

static void examine(struct examine_task *examine_task, struct item *item)
{
    struct inquiry inquiry = {.examine_task = examine_task, .item = item};
    if (atomic_exchange(&item->claimed, true) || !is_wanted(&inquiry))
        return;
    if (item_kind(item) == ITEM_NAMED)
        walk_item(&inquiry);
    else
        read_item(&inquiry);
    atomic_store(&item->has_all_members, true);
    tasks_note_change(examine_task->task.tasks);
}

static void run(struct task *task)
{
    struct examine_task *examine_task = (struct examine_task *)task;
    bool goes_on = true;
    for (int index = 0; index < examine_task->items.count && goes_on && !cancel_requested(&task->cancel); index++) {
        struct item *item = examine_task->items.at[index];
        examine(examine_task, item);
        goes_on =
            (examine_task->how != EXAMINE_UNTIL_PLAYABLE || item_has_problem(item)) && !tasks_are_closing(task->tasks);
        examine_task->items.at[index] = NULL;
        item_release(item);
        atomic_fetch_add(&examine_task->progress, 1);
    }
    items_clear(&examine_task->items);
}

static void clear(struct task *task)
{
    struct examine_task *examine_task = (struct examine_task *)task;
    item_release(examine_task->item_read);
    song_release(examine_task->song_read);
}

struct task *examine_task_start(struct tasks *tasks, struct items *items, enum examination how)
{
    struct examine_task *examine_task = memory_allocate(1, sizeof *examine_task);
    examine_task->task = (struct task){.run = run, .clear = clear, .in_background = how == EXAMINE_IN_BACKGROUND};
    examine_task->items = *items;
    examine_task->how = how;
    *items = (struct items){0};
    tasks_start(tasks, &examine_task->task);
    return &examine_task->task;
}

int examine_task_progress(const struct task *task)
{
    return atomic_load(&((const struct examine_task *)task)->progress);
}

struct song *examine_task_take_song(struct task *task, const struct item *item)
{
    struct examine_task *examine_task = (struct examine_task *)task;
    return atomic_load(&examine_task->item_read) == item ? atomic_exchange(&examine_task->song_read, NULL) : NULL;
}
