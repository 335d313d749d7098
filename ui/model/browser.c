#include "ui/model/browser.h"

#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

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
    browser->last_member = NULL;
}

void browser_close(struct browser *browser)
{
    browser_stay(browser);
    leave(browser);
    trail_cut(&browser->trail, NULL);
    preview_ask(&browser->preview, browser->tasks, NULL);
}

bool browser_is_way_up(const struct item *item)
{
    return strcmp(item->path, WAY_UP) == 0;
}

static void set_out(struct browser *browser, const char *path, enum folder_task_aim aim, const char *origin)
{
    const struct trail *known = trail_find(browser->trail, path);
    struct folder_task *folder_task =
        folder_task_start(browser->tasks, path, aim, known != NULL ? &known->items : NULL);
    char *kept_origin = origin != NULL ? text_duplicate(origin) : NULL;
    browser_stay(browser);
    browser->folder_task = folder_task;
    browser->origin = kept_origin;
    browser->has_been_opened = true;
}

void browser_open_folder(struct browser *browser, const char *path)
{
    set_out(browser, path, LIST_FOLDER, NULL);
}

void browser_open_beside(struct browser *browser, const char *path)
{
    set_out(browser, path, LIST_SURROUNDINGS, NULL);
}

void browser_open_typed(struct browser *browser, const char *text)
{
    char *given = path_expand_home(strcmp(text, "~") == 0 ? "~/" : text);
    char *joined = given[0] != '/' && browser->location != NULL ? path_join(browser->location, given) : NULL;
    char *path = path_normalize(joined != NULL ? joined : given);
    set_out(browser, path, LIST_EITHER, NULL);
    free(path);
    free(joined);
    free(given);
}

void browser_go_up(struct browser *browser)
{
    /* From a folder that is slow to open, the way back is the way up. */
    const struct folder_task *folder_task = browser->folder_task;
    const char *from = folder_task != NULL && folder_task->aim == LIST_FOLDER ? folder_task->path : browser->location;
    if (from == NULL)
        return;
    char *parent = path_folder(from);
    set_out(browser, parent, LIST_FOLDER, from);
    free(parent);
}

void browser_reload(struct browser *browser)
{
    if (browser->location != NULL && browser->archive == NULL && browser->folder_task == NULL)
        set_out(browser, browser->location, LIST_FOLDER, NULL);
}

static void enter(struct browser *browser, const char *location)
{
    const struct trail *known = trail_find(browser->trail, location);
    const int top = known != NULL ? known->top : 0;
    if (browser->location != NULL)
        trail_push(&browser->trail, browser->location, &browser->items, browser->listing.cursor.top);
    trail_cut(&browser->trail, location);
    leave(browser);
    browser->location = text_duplicate(location);
    browser->listing.cursor.top = top;
    if (strcmp(location, "/") != 0)
        items_add(&browser->items, item_create(WAY_UP, ITEM_FOLDER));
}

static void list_from_first_item(struct browser *browser)
{
    browser_refresh(browser);
    if (browser->listing.shown.count > 1 && browser_is_way_up(listing_chosen(&browser->listing)))
        browser->listing.cursor.index = 1;
}

static void point_at(struct browser *browser, const char *path)
{
    for (int index = 0; index < browser->listing.shown.count && path != NULL; index++)
        if (strcmp(browser->listing.shown.at[index]->path, path) == 0)
            browser->listing.cursor.index = index;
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
    listing_rebuild(listing, browser->items.at, browser->items.count, true);
    listing->is_incomplete |= browser->archive != NULL && !atomic_load(&browser->archive->has_all_members);
    if (offer_demo && listing->shown.count == 2)
        listing->cursor.index = 1;
}
