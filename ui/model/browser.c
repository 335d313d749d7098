#include "ui/model/browser.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

/* The folders that the browser has come down through, with what it knew of their files, for the way back up. */
struct parent_folder {
    char *location;
    struct items items;
    int top; /* the first row that was in sight */
    struct parent_folder *above;
};

/* Takes over the items. */
static void push_parent(struct parent_folder **parents, const char *location, struct items *items, int top)
{
    struct parent_folder *step = memory_allocate(1, sizeof *step);
    *step = (struct parent_folder){text_duplicate(location), *items, top, *parents};
    *items = (struct items){0};
    *parents = step;
}

static bool lies_inside(const char *location, const char *folder)
{
    return location != NULL && strcmp(location, folder) != 0 && path_within(location, folder) != NULL;
}

/* Drops the folders that this location is not inside. NULL drops them all. */
static void drop_parents(struct parent_folder **parents, const char *location)
{
    while (*parents != NULL && !lies_inside(location, (*parents)->location)) {
        struct parent_folder *step = *parents;
        *parents = step->above;
        items_clear(&step->items);
        free(step->location);
        free(step);
    }
}

static const struct parent_folder *find_parent(const struct parent_folder *parents, const char *location)
{
    while (parents != NULL && strcmp(parents->location, location) != 0)
        parents = parents->above;
    return parents;
}

/* A key that is held down over a disk that hangs would otherwise cost a thread for each row. */
enum { MOST_TASKS = 12 };

void preview_ask(struct preview *preview, struct tasks *tasks, struct item *item)
{
    if (preview->preview_task != NULL && preview->preview_task->item == item)
        return;
    task_cancel(TASK_OF(preview->preview_task));
    const bool can_be_read = item != NULL && item_kind(item) == ITEM_SONG && !item->is_final;
    preview->preview_task = can_be_read && tasks_count(tasks) < MOST_TASKS ? preview_task_start(tasks, item) : NULL;
}

const struct song *preview_song(const struct preview *preview, const struct item *item)
{
    const struct preview_task *preview_task = preview->preview_task;
    return preview_task != NULL && preview_task->item == item && task_is_done(&preview_task->task) ? preview_task->song
                                                                                                   : NULL;
}

#define WAY_UP ".."

void browser_stay(struct browser *browser)
{
    task_cancel(TASK_OF(browser->folder_task));
    free(browser->origin);
    browser->folder_task = NULL;
    browser->origin = NULL;
}

static void leave(struct browser *browser)
{
    free(browser->location);
    items_clear(&browser->items);
    listing_free(&browser->listing);
    item_release(browser->archive);
    browser->location = NULL;
    browser->demo = browser->archive = NULL;
    browser->last_member = browser->first_row = NULL;
}

void browser_close(struct browser *browser)
{
    browser_stay(browser);
    leave(browser);
    drop_parents(&browser->parents, NULL);
    user_data_release(browser->user_data);
    preview_ask(&browser->preview, browser->tasks, NULL);
}

bool browser_is_way_up(const struct item *item)
{
    return strcmp(item->path, WAY_UP) == 0;
}

static void request_folder(struct browser *browser, const char *path, enum folder_request request, const char *origin)
{
    const struct parent_folder *known = find_parent(browser->parents, path);
    struct folder_task *folder_task =
        folder_task_start(browser->tasks, path, request, known != NULL ? &known->items : NULL);
    char *kept_origin = origin != NULL ? text_duplicate(origin) : NULL;
    browser_stay(browser);
    browser->folder_task = folder_task;
    browser->origin = kept_origin;
    browser->has_been_opened = true;
}

void browser_open_folder(struct browser *browser, const char *path)
{
    request_folder(browser, path, LIST_FOLDER, NULL);
}

void browser_open_beside(struct browser *browser, const char *path)
{
    request_folder(browser, path, LIST_SURROUNDINGS, NULL);
}

char *browser_resolve(const char *location, const char *text)
{
    char *given = path_expand_home(strcmp(text, "~") == 0 ? "~/" : text);
    char *joined = given[0] != '/' && location != NULL ? path_join(location, given) : NULL;
    char *path = path_normalize(joined != NULL ? joined : given);
    free(joined);
    free(given);
    return path;
}

void browser_open_typed(struct browser *browser, const char *text)
{
    char *path = browser_resolve(browser->location, text);
    request_folder(browser, path, LIST_EITHER, NULL);
    free(path);
}

void browser_go_up(struct browser *browser)
{
    /* From a folder that is slow to open, the way back is the way up. */
    const struct folder_task *folder_task = browser->folder_task;
    const char *from =
        folder_task != NULL && folder_task->request == LIST_FOLDER ? folder_task->path : browser->location;
    if (from == NULL)
        return;
    char *parent = path_folder(from);
    request_folder(browser, parent, LIST_FOLDER, from);
    free(parent);
}

void browser_reload(struct browser *browser)
{
    if (browser->location != NULL && browser->archive == NULL && browser->folder_task == NULL)
        request_folder(browser, browser->location, LIST_FOLDER, NULL);
}

static void enter(struct browser *browser, const char *location)
{
    const struct parent_folder *known = find_parent(browser->parents, location);
    const int top = known != NULL ? known->top : 0;
    if (browser->location != NULL)
        push_parent(&browser->parents, browser->location, &browser->items, browser->listing.cursor.top);
    drop_parents(&browser->parents, location);
    leave(browser);
    browser->location = text_duplicate(location);
    browser->listing.cursor.top = top;
    if (strcmp(location, "/") != 0)
        items_add(&browser->items, item_create(WAY_UP, ITEM_FOLDER));
}

static void point_at_first_item(struct browser *browser)
{
    struct listing *listing = &browser->listing;
    listing->cursor.index = listing->shown.count > 1 && browser_is_way_up(listing->shown.at[0]);
    browser->first_row = browser->order.key != SORT_NONE ? listing_chosen(listing) : NULL;
}

static void list_from_first_item(struct browser *browser)
{
    browser_refresh(browser);
    point_at_first_item(browser);
}

static void point_at(struct browser *browser, const char *path)
{
    for (int index = 0; index < browser->listing.shown.count && path != NULL; index++)
        if (strcmp(browser->listing.shown.at[index]->path, path) == 0) {
            browser->listing.cursor.index = index;
            browser->first_row = NULL;
        }
}

static void enter_folder(struct browser *browser, const struct folder_task *folder_task)
{
    const bool stays = browser->location != NULL && strcmp(browser->location, folder_task->location) == 0;
    const struct listing before = browser->listing;
    const struct item *chosen = listing_chosen(&before);
    char *chosen_path = stays && chosen != NULL ? text_duplicate(chosen->path) : NULL;
    enter(browser, folder_task->location);
    for (int index = 0; index < folder_task->items.count; index++)
        items_add(&browser->items, item_retain(folder_task->items.at[index]));
    if (stays) {
        memcpy(browser->listing.filter, before.filter, sizeof before.filter);
        browser->listing.cursor.top = before.cursor.top;
    }
    list_from_first_item(browser);
    point_at(browser, chosen_path);
    point_at(browser, folder_task->origin != NULL ? folder_task->origin : browser->origin);
    free(chosen_path);
}

bool browser_arrive(struct browser *browser, struct failure *failure)
{
    const struct folder_task *folder_task = browser->folder_task;
    const bool succeeded = !folder_task->has_failed;
    if (folder_task->location != NULL)
        enter_folder(browser, folder_task);
    if (!succeeded)
        fail(failure, "%s: %s", path_name(folder_task->path), folder_task->failure.message);
    browser_stay(browser);
    return succeeded;
}

void browser_open_archive(struct browser *browser, struct item *archive)
{
    /* Its item goes with the folder that lists it. */
    item_retain(archive);
    browser_stay(browser);
    enter(browser, archive->path);
    browser->archive = archive;
    list_from_first_item(browser);
}

static void take_new_members(struct browser *browser)
{
    for (struct item *member; (member = item_next_member(browser->archive, browser->last_member)) != NULL;) {
        items_add(&browser->items, item_retain(member));
        browser->last_member = member;
    }
}

bool browser_has_subfolders(const struct browser *browser)
{
    for (int index = 0; index < browser->items.count; index++)
        if (item_kind(browser->items.at[index]) == ITEM_FOLDER && !browser_is_way_up(browser->items.at[index]))
            return true;
    return false;
}

static bool has_nothing_to_play(const struct browser *browser)
{
    for (int index = 0; index < browser->items.count; index++) {
        const enum item_kind kind = item_kind(browser->items.at[index]);
        if (kind != ITEM_FOLDER && kind != ITEM_OTHER && kind != ITEM_BAD)
            return false;
    }
    return true;
}

/* The way up, the folders and the files, in that order whatever the sort. */
static int section_of(const struct item *item)
{
    if (item_kind(item) != ITEM_FOLDER)
        return 2;
    return browser_is_way_up(item) ? 0 : 1;
}

static void list_in_order(struct browser *browser)
{
    const struct items *items = &browser->items;
    struct listing *listing = &browser->listing;
    const bool stays_at_top =
        browser->first_row != NULL && browser->first_row == listing_chosen(listing) && !listing->has_moved;
    int *indices = sort_items(items->at, items->count, browser->order, browser->user_data);
    struct item **sorted = memory_resize(NULL, (size_t)items->count, sizeof(struct item *));
    int count = 0;
    for (int section = 0; section <= 2; section++)
        for (int place = 0; place < items->count; place++)
            if (section_of(items->at[indices[place]]) == section)
                sorted[count++] = items->at[indices[place]];
    listing->user_data = browser->user_data;
    listing_rebuild(listing, sorted, count);
    free(sorted);
    free(indices);
    if (stays_at_top)
        point_at_first_item(browser);
}

void browser_refresh(struct browser *browser)
{
    if (browser->archive != NULL)
        take_new_members(browser);
    const bool offer_demo = browser->demo_path != NULL && browser->location != NULL && browser->archive == NULL &&
                            browser->demo == NULL && has_nothing_to_play(browser) &&
                            !(browser->has_playlist && browser_has_subfolders(browser));
    if (offer_demo) {
        browser->demo = item_create(browser->demo_path, ITEM_UNEXAMINED);
        items_add(&browser->items, browser->demo);
    }
    struct listing *listing = &browser->listing;
    list_in_order(browser);
    listing->is_incomplete |= browser->archive != NULL && !atomic_load(&browser->archive->has_all_members);
    if (offer_demo && listing->shown.count == 2)
        listing->cursor.index = 1;
}
