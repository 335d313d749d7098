#include "ui/model/listing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "playlist/query.h"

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

/* A listing that is being made anew. */
struct draft {
    struct listing *listing;
    struct items shown;
    const struct item *chosen;
    int nearest; /* of the rows that have that item, to where the cursor was; NO_ENTRY: none so far */
};

static struct draft begin_draft(struct listing *listing, int count)
{
    listing->duration = 0;
    listing->is_incomplete = false;
    listing->sources = memory_resize(listing->sources, (size_t)count, sizeof *listing->sources);
    return (struct draft){.listing = listing, .chosen = listing_chosen(listing), .nearest = NO_ENTRY};
}

static void consider(struct draft *draft, struct item *item, int source, bool is_shown)
{
    struct listing *listing = draft->listing;
    const int row = draft->shown.count;
    const int before = listing->cursor.index;
    if (item == draft->chosen && (draft->nearest == NO_ENTRY || abs(row - before) < abs(draft->nearest - before)))
        draft->nearest = row;
    listing->is_incomplete |= item_kind(item) == ITEM_UNEXAMINED;
    if (!is_shown)
        return;
    listing->sources[row] = source;
    items_add(&draft->shown, item_retain(item));
    listing->duration += item_duration(item);
}

static void finish_draft(const struct draft *draft)
{
    struct listing *listing = draft->listing;
    items_clear(&listing->shown);
    listing->shown = draft->shown;
    listing->cursor.index =
        clamp_int(draft->nearest != NO_ENTRY ? draft->nearest : listing->cursor.index, 0, listing->shown.count - 1);
}

void listing_rebuild(struct listing *listing, struct item *const *items, int count)
{
    struct query query = query_parse(listing->filter);
    struct draft draft = begin_draft(listing, count);
    for (int index = 0; index < count; index++) {
        const bool is_hidden = item_kind(items[index]) == ITEM_OTHER;
        struct song_summary song = song_summary_of(items[index], listing->user_data);
        song.folders = "";
        consider(&draft, items[index], index, !is_hidden && query_matches(&query, &song));
    }
    finish_draft(&draft);
    query_free(&query);
}

void listing_mirror(struct listing *listing, const struct playlist *playlist)
{
    int *order = playlist_order(playlist);
    struct draft draft = begin_draft(listing, playlist->count);
    for (int turn = 0; turn < playlist->count; turn++) {
        const struct entry *entry = &playlist->entries[order[turn]];
        consider(&draft, entry->item, order[turn], !entry->left_out);
    }
    free(order);
    finish_draft(&draft);
    listing->is_incomplete |= playlist->filling;
    text_copy(listing->filter, sizeof listing->filter, playlist->filter);
}

int listing_row_of(const struct listing *listing, int source)
{
    for (int row = 0; row < listing->shown.count; row++)
        if (listing->sources[row] == source)
            return row;
    return NO_ENTRY;
}

void listing_point_at(struct listing *listing, int row, int height)
{
    listing->cursor.index = row;
    if (row < listing->cursor.top || row >= listing->cursor.top + height)
        listing->cursor.top = max_int(0, row - height / 2);
}

struct item *listing_chosen(const struct listing *listing)
{
    return listing->cursor.index < listing->shown.count ? listing->shown.at[listing->cursor.index] : NULL;
}
