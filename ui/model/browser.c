#include "ui/model/browser.h"

#include "base/text.h"
#include "files/folder.h"
#include "files/m3u.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

#define WAY_UP ".."

void browser_free(struct browser *browser)
{
    free(browser->location);
    items_clear(&browser->items);
    listing_free(&browser->listing);
    *browser = (struct browser){.demo_path = browser->demo_path};
}

bool browser_is_way_up(const struct item *item)
{
    return strcmp(item->path, WAY_UP) == 0;
}

/* Takes over `location`. */
static void arrive(struct browser *browser, char *location)
{
    browser_free(browser);
    browser->location = location;
    if (strcmp(location, "/") != 0)
        items_add(&browser->items, item_create(WAY_UP, ITEM_FOLDER));
}

static void list_from_first_item(struct browser *browser)
{
    browser_refresh(browser);
    if (browser->listing.shown.count > 1 && browser_is_way_up(listing_chosen(&browser->listing)))
        browser->listing.cursor.index = 1;
}

static enum item_kind kind_by_name(const struct folder_entry *entry)
{
    if (entry->is_folder)
        return ITEM_FOLDER;
    return m3u_is_named(entry->name) ? ITEM_PLAYLIST : ITEM_UNEXAMINED;
}

bool browser_open_folder(struct browser *browser, const char *path, struct failure *failure)
{
    struct folder folder;
    if (!folder_read(path, &folder, failure))
        return false;
    arrive(browser, path_absolute(path));
    for (int index = 0; index < folder.count; index++) {
        char *inner = path_join(browser->location, folder.entries[index].name);
        items_add(&browser->items, item_create(inner, kind_by_name(&folder.entries[index])));
        free(inner);
    }
    folder_free(&folder);
    list_from_first_item(browser);
    return true;
}

void browser_open_archive(struct browser *browser, const struct item *archive)
{
    /* The archive's own item goes with the folder that lists it. */
    struct items members = {0};
    for (int index = 0; index < archive->members.count; index++)
        items_add(&members, item_retain(archive->members.at[index]));
    arrive(browser, text_duplicate(archive->path));
    for (int index = 0; index < members.count; index++)
        items_add(&browser->items, item_retain(members.at[index]));
    items_clear(&members);
    list_from_first_item(browser);
}

void browser_point_at(struct browser *browser, const char *path)
{
    for (int index = 0; index < browser->listing.shown.count; index++)
        if (strcmp(browser->listing.shown.at[index]->path, path) == 0)
            browser->listing.cursor.index = index;
}

void browser_reload(struct browser *browser)
{
    const struct item *chosen = listing_chosen(&browser->listing);
    const struct listing before = browser->listing;
    char *path = text_duplicate(chosen != NULL ? chosen->path : "");
    char *location = text_duplicate(browser->location != NULL ? browser->location : "");
    struct failure failure;
    if (path_is_folder(location) && browser_open_folder(browser, location, &failure)) {
        memcpy(browser->listing.filter, before.filter, sizeof before.filter);
        browser->listing.cursor.top = before.cursor.top;
        browser_refresh(browser);
        browser_point_at(browser, path);
    }
    free(location);
    free(path);
}

bool browser_go_up(struct browser *browser, struct failure *failure)
{
    char *origin = text_duplicate(browser->location);
    char *parent = path_folder(origin);
    const bool opened = browser_open_folder(browser, parent, failure);
    if (opened)
        browser_point_at(browser, origin);
    free(parent);
    free(origin);
    return opened;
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
    const bool offer_demo = browser->demo_path != NULL && browser->demo == NULL && has_nothing_to_play(browser);
    if (offer_demo) {
        browser->demo = item_create(browser->demo_path, ITEM_UNEXAMINED);
        items_add(&browser->items, browser->demo);
    }
    struct listing *listing = &browser->listing;
    listing_rebuild(listing, browser->items.at, browser->items.count, true);
    if (offer_demo && listing->shown.count == 2)
        listing->cursor.index = 1;
}
