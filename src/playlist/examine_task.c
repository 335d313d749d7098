#include "playlist/examine_task.h"

#include "base/memory.h"
#include "files/walk.h"

#include <stdlib.h>
#include <string.h>

struct examine_task {
    struct task task;
    struct items items; /* each is let go of in its turn */
    enum examine_mode how;
    atomic_int progress;

    /* Written before the item that they belong to is settled. */
    _Atomic(struct item *) item_read;
    _Atomic(struct song *) song_read;
};

/* Of one item. */
struct examination {
    struct examine_task *examine_task;
    struct item *item;
    struct item *last_member;
    struct items held;       /* songs that may yet turn out to be the item itself, or not meant */
    struct song *first_song; /* among those */
};

static bool is_wanted(const struct examination *examination)
{
    const bool wanted =
        atomic_load(&examination->item->references) > 1 && !tasks_are_closing(examination->examine_task->task.tasks);
    atomic_store(&examination->item->cancel.cancelled, !wanted);
    return wanted;
}

static void add_member(struct examination *examination, struct item *member)
{
    struct tasks *tasks = examination->examine_task->task.tasks;
    item_add_member(examination->item, examination->last_member, member);
    if (examination->last_member == NULL && item_kind(examination->item) == ITEM_NAMED)
        tasks_wake(tasks);
    examination->last_member = member;
    tasks_note_change(tasks);
}

static void take_file(void *context, const char *path, bool searched)
{
    struct examination *examination = context;
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    member->searched = searched;
    add_member(examination, member);
    if (is_wanted(examination))
        cancel_token_begin_io(&examination->item->cancel);
}

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    member->is_final = true;
    item_describe(member, &(struct found_song){.failure = failure});
    add_member(context, member);
}

static void walk_item(struct examination *examination)
{
    struct cancel_token *cancel = &examination->item->cancel;
    cancel_token_begin_io(cancel);
    examination->item->walk(examination->item->path, &(struct walker){take_file, take_failure, examination, cancel});
    cancel_token_end_io(cancel);
}

static void drop_held(struct examination *examination)
{
    items_clear(&examination->held);
    song_release(examination->first_song);
    examination->first_song = NULL;
}

/* So that the player need not read it again. */
static void offer_song(const struct examination *examination, struct item *item)
{
    struct examine_task *examine_task = examination->examine_task;
    if (examine_task->how != EXAMINE_UNTIL_PLAYABLE || examination->first_song == NULL ||
        examine_task->item_read != NULL)
        return;
    atomic_store(&examine_task->song_read, song_retain(examination->first_song));
    atomic_store(&examine_task->item_read, item_retain(item));
}

static void settle_as_archive(struct examination *examination)
{
    for (int index = 0; index < examination->held.count; index++) {
        if (item_kind(examination->held.at[index]) == ITEM_SONG)
            offer_song(examination, examination->held.at[index]);
        add_member(examination, item_retain(examination->held.at[index]));
    }
    drop_held(examination);
    atomic_store(&examination->item->kind, ITEM_ARCHIVE);
    tasks_wake(examination->examine_task->task.tasks);
}

static void hold(struct examination *examination, const struct found_song *found)
{
    /* A member that the path names exactly is the whole answer, whatever else its name leads to. */
    if (found->member != NULL && strcmp(found->path, examination->item->path) == 0)
        drop_held(examination);
    if (found->song != NULL && examination->first_song == NULL)
        examination->first_song = song_retain(found->song);
    items_add(&examination->held, item_create_member(found));
}

static bool take_found_song(void *context, const struct found_song *found)
{
    struct examination *examination = context;
    if (item_kind(examination->item) == ITEM_ARCHIVE)
        add_member(examination, item_create_member(found));
    else
        hold(examination, found);
    if (examination->held.count > 1 && strcmp(found->file, examination->item->path) == 0)
        settle_as_archive(examination);
    return is_wanted(examination);
}

static void read_item(struct examination *examination)
{
    struct item *item = examination->item;
    reader_visit(tasks_reader(examination->examine_task->task.tasks), item->path, !item->searched, take_found_song,
                 examination, &item->cancel);
    if (examination->held.count > 1) {
        settle_as_archive(examination);
    } else if (examination->held.count == 1) {
        offer_song(examination, item);
        item_describe_as(item, examination->held.at[0]);
        drop_held(examination);
    }
}

static void examine(struct examine_task *examine_task, struct item *item)
{
    struct examination examination = {.examine_task = examine_task, .item = item};
    if (atomic_exchange(&item->claimed, true) || !is_wanted(&examination))
        return;
    if (item_kind(item) == ITEM_NAMED)
        walk_item(&examination);
    else
        read_item(&examination);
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

struct task *examine_task_start(struct tasks *tasks, struct items *items, enum examine_mode how)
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
