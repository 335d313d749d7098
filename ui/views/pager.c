#include "ui/views/pager.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"

#include <stdlib.h>

struct pager_entry {
    char *label; /* NULL for a heading */
    char *text;
    enum role label_role;
    enum role role;
};

/* A heading and what follows it. */
struct pager_group {
    int end;
    int indent;
    int height;
};

struct pager_layout {
    const struct pager *pager;
    struct canvas *canvas; /* NULL while only measuring */
    struct area window;
    int scroll;
    int column_width;
    int column_height;
    int column;
    int line;
    int deepest_line;
    int chosen_top;
    int chosen_end;
};

static void add(struct pager *pager, struct pager_entry entry)
{
    pager->entries = memory_grow(pager->entries, (size_t)pager->count, sizeof entry);
    pager->entries[pager->count++] = entry;
}

void pager_finish(struct pager *pager)
{
    if (pager->filter != NULL && pager->count > 0 && pager->entries[pager->count - 1].label == NULL)
        free(pager->entries[--pager->count].text);
}

void pager_add_heading(struct pager *pager, const char *heading)
{
    pager_finish(pager);
    add(pager, (struct pager_entry){.text = text_duplicate(heading), .role = ROLE_ACCENT});
}

void pager_add(struct pager *pager, enum role label_role, const char *label, enum role role, const char *text)
{
    if (pager->filter == NULL || unicode_contains(label, pager->filter) || unicode_contains(text, pager->filter))
        add(pager, (struct pager_entry){text_duplicate(label), text_duplicate(text), label_role, role});
}

void pager_free(struct pager *pager)
{
    for (int index = 0; index < pager->count; index++) {
        free(pager->entries[index].label);
        free(pager->entries[index].text);
    }
    free(pager->entries);
}

static int height_of(const struct pager_layout *layout, const struct pager_entry *entry, int indent)
{
    const struct area measure = {.width = layout->column_width - 2 - (entry->label != NULL ? indent : 0)};
    return max_int(1, graphics_paragraph(NULL, measure, 0, entry->role, entry->text));
}

static struct pager_group group_at(const struct pager_layout *layout, int first)
{
    const struct pager_entry *entries = layout->pager->entries;
    struct pager_group group = {.end = first};
    do {
        const char *label = entries[group.end++].label;
        if (label != NULL && label[0] != '\0')
            group.indent = clamp_int(unicode_width(label) + 2, group.indent, layout->column_width / 2);
    } while (group.end < layout->pager->count && entries[group.end].label != NULL);
    for (int index = first; index < group.end; index++)
        group.height += height_of(layout, &entries[index], group.indent);
    return group;
}

static void make_room(struct pager_layout *layout, int height)
{
    if (layout->line == 0 || layout->line + height <= layout->column_height)
        return;
    layout->column++;
    layout->line = 0;
}

static void draw_entry(const struct pager_layout *layout, const struct pager_entry *entry, int indent, int highlighted)
{
    const int top = layout->line - layout->scroll;
    struct area area = layout->window;
    area_take_left(&area, layout->column * layout->column_width);
    area = area_inset(area_take_left(&area, layout->column_width));
    /* A heading waits out of sight until a line of its own can follow it. */
    if (entry->label == NULL && top > 0 && top == area.height - 1)
        return;
    const struct area whole = area;
    if (entry->label != NULL) {
        struct pen pen = pen_in(layout->canvas, area_line(area_take_left(&area, indent), top));
        if (top >= 0 && top < area.height)
            pen_write(&pen, entry->label_role, entry->label);
    }
    graphics_paragraph(layout->canvas, area, -top, entry->role, entry->text);
    for (int line = max_int(top, 0); line < min_int(top + highlighted, whole.height); line++)
        canvas_highlight(layout->canvas, area_line(whole, line), HIGHLIGHT_CURSOR);
}

static void place_entry(struct pager_layout *layout, const struct pager_entry *entry, int indent)
{
    const int height = height_of(layout, entry, indent);
    make_room(layout, height);
    const bool is_chosen = entry - layout->pager->entries == layout->pager->chosen - 1;
    if (is_chosen) {
        layout->chosen_top = layout->line;
        layout->chosen_end = layout->line + height;
    }
    if (layout->canvas != NULL)
        draw_entry(layout, entry, indent, is_chosen ? height : 0);
    layout->line += height;
    layout->deepest_line = max_int(layout->deepest_line, layout->line);
}

/* A group is broken only if no column could hold it. */
static struct pager_layout lay_out(struct pager_layout layout)
{
    for (int first = 0; first < layout.pager->count;) {
        const struct pager_group group = group_at(&layout, first);
        make_room(&layout, min_int(group.height, layout.column_height));
        for (; first < group.end; first++)
            place_entry(&layout, &layout.pager->entries[first], group.indent);
        layout.line++;
    }
    return layout;
}

static bool has_room(struct area area)
{
    return area.width >= 4 && area.height > 0;
}

static int tallest_group(const struct pager_layout *layout)
{
    int tallest = 1;
    for (struct pager_group group = {0}; group.end < layout->pager->count;) {
        group = group_at(layout, group.end);
        tallest = max_int(tallest, group.height);
    }
    return tallest;
}

/* With columns just long enough to hold it all. */
static struct pager_layout fit(const struct pager *pager, struct area area, int narrowest_column)
{
    const int columns = max_int(1, area.width / max_int(4, narrowest_column));
    struct pager_layout layout = {.pager = pager, .column_width = area.width / columns};
    layout.column_height = max_int(min_int(area.height, tallest_group(&layout)), pager->count / columns);
    while (lay_out(layout).column >= columns)
        layout.column_height += 1 + layout.column_height / 64;
    return layout;
}

int pager_limit_scroll(const struct pager *pager, struct area area, int narrowest_column, int scroll)
{
    if (!has_room(area))
        return scroll;
    const struct pager_layout layout = lay_out(fit(pager, area, narrowest_column));
    /* The line above may be its heading. */
    if (pager->chosen > 0)
        scroll = clamp_int(scroll, layout.chosen_end - area.height, layout.chosen_top - 1);
    return clamp_int(scroll, 0, max_int(0, layout.deepest_line - area.height));
}

void pager_draw(const struct pager *pager, struct canvas *canvas, struct area area, int narrowest_column, int scroll)
{
    if (!has_room(area))
        return;
    struct pager_layout layout = fit(pager, area, narrowest_column);
    layout.canvas = canvas;
    layout.window = area;
    layout.scroll = scroll;
    const int hidden = lay_out(layout).deepest_line - area.height;
    if (scroll > 0)
        canvas_put(canvas, area.x + area.width - 1, area.y, ROLE_ACCENT, U'▲');
    if (scroll < hidden)
        canvas_put(canvas, area.x + area.width - 1, area.y + area.height - 1, ROLE_ACCENT, U'▼');
}
