#include "playlist/undo.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    STEP_LIMIT = 1000,
    MEMORY_LIMIT = 128 << 20,
    USUAL_ITEM_SIZE = 400, /* with its texts */
};

struct undo_step {
    struct edit edit;
    struct playlist list; /* without the entries that it shares with the next step */
    int shared_before;
    int shared_after;
};

/* What has only been learned of an entry, such as that it fails, may as well be taken from the newer list. */
static bool is_same_entry(const struct entry *first, const struct entry *second)
{
    return first->id == second->id && first->item == second->item && first->last_member == second->last_member &&
           first->rank == second->rank && first->queued == second->queued && first->exempt == second->exempt;
}

static void retain_items(const struct entry *entries, int count)
{
    for (int index = 0; index < count; index++)
        item_retain(entries[index].item);
}

/* Cuts a whole step down to what `newer` lacks. The references of the shared entries pass to the caller. */
static void keep_difference(struct undo_step *step, const struct playlist *newer)
{
    struct playlist *list = &step->list;
    const int most = min_int(list->count, newer->count);
    int before = 0;
    int after = 0;
    while (before < most && is_same_entry(&list->entries[before], &newer->entries[before]))
        before++;
    while (before + after < most &&
           is_same_entry(&list->entries[list->count - 1 - after], &newer->entries[newer->count - 1 - after]))
        after++;
    struct entry *whole = list->entries;
    list->count -= before + after;
    list->entries = memory_copy(whole + before, (size_t)list->count * sizeof *whole);
    step->shared_before = before;
    step->shared_after = after;
    free(whole);
}

static void make_whole(struct undo_step *step, const struct playlist *newer)
{
    struct playlist *list = &step->list;
    const int before = step->shared_before;
    const int after = step->shared_after;
    struct entry *whole = memory_resize(NULL, (size_t)before + (size_t)list->count + (size_t)after, sizeof *whole);
    memcpy(whole, newer->entries, (size_t)before * sizeof *whole);
    memcpy(whole + before, list->entries, (size_t)list->count * sizeof *whole);
    memcpy(whole + before + list->count, newer->entries + newer->count - after, (size_t)after * sizeof *whole);
    retain_items(whole, before);
    retain_items(whole + before + list->count, after);
    free(list->entries);
    list->entries = whole;
    list->count += before + after;
    step->shared_before = step->shared_after = 0;
}

/* The items of a list that was replaced live on only for its step. */
static size_t size_of(const struct undo_step *step)
{
    return (size_t)step->list.count * (sizeof(struct entry) + (step->edit.kind == EDIT_REPLACE ? USUAL_ITEM_SIZE : 0));
}

static void forget_oldest(struct undo_stack *stack)
{
    int first = stack->count - 1;
    size_t size = size_of(&stack->steps[first]);
    while (first > 0 && stack->count - first < STEP_LIMIT && size + size_of(&stack->steps[first - 1]) <= MEMORY_LIMIT)
        size += size_of(&stack->steps[--first]);
    for (int index = 0; index < first; index++)
        playlist_clear(&stack->steps[index].list);
    stack->count -= first;
    memmove(stack->steps, stack->steps + first, (size_t)stack->count * sizeof *stack->steps);
}

void undo_push(struct undo_stack *stack, const struct playlist *playlist, const struct edit *edit)
{
    struct undo_step step = {.edit = *edit, .list = *playlist};
    step.list.entries = memory_copy(playlist->entries, (size_t)playlist->count * sizeof *playlist->entries);
    if (stack->count == 0) {
        retain_items(step.list.entries, step.list.count);
    } else {
        struct undo_step *last = &stack->steps[stack->count - 1];
        keep_difference(last, &step.list);
        retain_items(step.list.entries + last->shared_before,
                     step.list.count - last->shared_before - last->shared_after);
    }
    stack->steps = memory_resize(stack->steps, (size_t)stack->count + 1, sizeof step);
    stack->steps[stack->count++] = step;
    forget_oldest(stack);
}

bool undo_pop(struct undo_stack *stack, struct playlist *before, struct edit *edit)
{
    if (stack->count == 0)
        return false;
    stack->count--;
    *before = stack->steps[stack->count].list;
    *edit = stack->steps[stack->count].edit;
    if (stack->count > 0)
        make_whole(&stack->steps[stack->count - 1], before);
    return true;
}

void undo_clear(struct undo_stack *stack)
{
    for (int index = 0; index < stack->count; index++)
        playlist_clear(&stack->steps[index].list);
    free(stack->steps);
    *stack = (struct undo_stack){0};
}
