#include "ui/model/listing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <stdlib.h>

void cursor_move(struct cursor *cursor, int steps, int count)
{
    cursor->index = clamp_int(cursor->index + clamp_int(steps, -count, count), 0, count - 1);
}

void cursor_reveal(struct cursor *cursor, int count, int height)
{
    const int margin = min_int(2, (height - 1) / 2);
    cursor_move(cursor, 0, count);
    cursor->top = clamp_int(cursor->top, cursor->index + margin + 1 - height, cursor->index - margin);
    cursor->top = clamp_int(cursor->top, 0, count - height);
}

void listing_free(struct listing *listing)
{
    items_clear(&listing->shown);
    free(listing->sources);
    *listing = (struct listing){0};
}

static bool is_listed(const struct item *item, const char *filter, bool hide_other_files)
{
    if (hide_other_files && item_kind(item) == ITEM_OTHER)
        return false;
    return filter[0] == '\0' || item_matches(item, filter);
}

void listing_rebuild(struct listing *listing, struct item *const *items, int count, bool hide_other_files)
{
    const struct item *chosen = listing_chosen(listing);
    const int before = listing->cursor.index;
    struct items shown = {0};
    int nearest = -1;
    char *filter = unicode_fold(listing->filter);
    listing->duration = 0;
    listing->sources = memory_resize(listing->sources, (size_t)count, sizeof *listing->sources);
    for (int index = 0; index < count; index++) {
        if (items[index] == chosen && (nearest < 0 || abs(shown.count - before) < abs(nearest - before)))
            nearest = shown.count;
        if (!is_listed(items[index], filter, hide_other_files))
            continue;
        listing->sources[shown.count] = index;
        items_add(&shown, item_retain(items[index]));
        listing->duration += item_duration(items[index]);
    }
    free(filter);
    items_clear(&listing->shown);
    listing->shown = shown;
    listing->cursor.index = clamp_int(nearest >= 0 ? nearest : before, 0, shown.count - 1);
}

struct item *listing_chosen(const struct listing *listing)
{
    return listing->cursor.index < listing->shown.count ? listing->shown.at[listing->cursor.index] : NULL;
}
