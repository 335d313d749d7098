#include "ui/screen/canvas.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/ascii.h"

#include <stdlib.h>
#include <string.h>

void canvas_begin_frame(struct canvas *canvas, int width, int height)
{
    const size_t count = (size_t)width * (size_t)height;
    if (width != canvas->width || height != canvas->height)
        canvas->glyphs = memory_resize(canvas->glyphs, count, sizeof *canvas->glyphs);
    canvas->width = width;
    canvas->height = height;
    canvas->hotspot_count = canvas->scrolled_by = canvas->kept_lines = 0;
    canvas_clear(canvas, (struct area){0, 0, width, height});
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->glyphs);
    free(canvas->hotspots);
    *canvas = (struct canvas){0};
}

struct glyph *canvas_at(const struct canvas *canvas, int x, int y)
{
    const bool inside = x >= 0 && y >= 0 && x < canvas->width && y < canvas->height;
    return inside ? canvas->glyphs + (ptrdiff_t)y * canvas->width + x : NULL;
}

void canvas_put(struct canvas *canvas, int x, int y, enum role role, uint32_t character)
{
    struct glyph *glyph = canvas_at(canvas, x, y);
    if (glyph == NULL)
        return;
    /* Half of a wide character cannot stay. */
    if (glyph->character == 0 && x > 0)
        glyph[-1].character = ' ';
    if (x + 1 < canvas->width && glyph[1].character == 0)
        glyph[1].character = ' ';
    character = canvas->ascii ? ascii_stand_in(character) : character;
    *glyph = (struct glyph){.character = character & 0xFFFFFF, .role = (uint8_t)role, .highlight = glyph->highlight};
}

void canvas_put_halves(struct canvas *canvas, int x, int y, enum role upper, enum role lower)
{
    struct glyph *glyph = canvas_at(canvas, x, y);
    if (glyph == NULL || (upper == 0 && lower == 0))
        return;
    if (upper == 0)
        canvas_put(canvas, x, y, lower, U'▄');
    else
        canvas_put(canvas, x, y, upper, upper == lower || (lower != 0 && canvas->ascii) ? U'█' : U'▀');
    if (upper != 0 && upper != lower && !canvas->ascii)
        glyph->backdrop = (uint8_t)lower;
}

void canvas_fill(struct canvas *canvas, struct area area, enum role role, uint32_t character)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            canvas_put(canvas, x, y, role, character);
}

void canvas_clear(struct canvas *canvas, struct area area)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        struct glyph *line = canvas_at(canvas, area.x, y);
        for (int x = 0; x < area.width && line != NULL; x++)
            line[x] = (struct glyph){.character = ' '};
    }
}

void canvas_scroll(struct canvas *canvas, struct area area, int count)
{
    for (int line = 0; line < area.height - abs(count); line++) {
        const int y = count > 0 ? area.y + line : area.y + area.height - 1 - line;
        memcpy(canvas_at(canvas, area.x, y), canvas_at(canvas, area.x, y + count),
               (size_t)area.width * sizeof(struct glyph));
    }
}

void canvas_highlight(struct canvas *canvas, struct area area, enum highlight highlight)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            struct glyph *glyph = canvas_at(canvas, x, y);
            if (glyph != NULL)
                glyph->highlight = (uint8_t)highlight;
        }
    }
}

void canvas_add_hotspot(struct canvas *canvas, struct area area, enum target target, int value)
{
    if (canvas->hotspot_count == canvas->hotspot_capacity) {
        canvas->hotspot_capacity = max_int(64, 2 * canvas->hotspot_capacity);
        canvas->hotspots = memory_resize(canvas->hotspots, (size_t)canvas->hotspot_capacity, sizeof *canvas->hotspots);
    }
    canvas->hotspots[canvas->hotspot_count++] = (struct hotspot){area, target, value};
}

struct hotspot canvas_hotspot_at(const struct canvas *canvas, int x, int y)
{
    for (int index = canvas->hotspot_count - 1; index >= 0; index--) {
        const struct area area = canvas->hotspots[index].area;
        if (x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height)
            return canvas->hotspots[index];
    }
    return (struct hotspot){0};
}

struct area area_take_top(struct area *area, int height)
{
    const struct area part = {area->x, area->y, area->width, clamp_int(height, 0, area->height)};
    area->y += part.height;
    area->height -= part.height;
    return part;
}

struct area area_take_bottom(struct area *area, int height)
{
    height = clamp_int(height, 0, area->height);
    area->height -= height;
    return (struct area){area->x, area->y + area->height, area->width, height};
}

struct area area_take_left(struct area *area, int width)
{
    const struct area part = {area->x, area->y, clamp_int(width, 0, area->width), area->height};
    area->x += part.width;
    area->width -= part.width;
    return part;
}

struct area area_take_right(struct area *area, int width)
{
    width = clamp_int(width, 0, area->width);
    area->width -= width;
    return (struct area){area->x + area->width, area->y, width, area->height};
}

struct area area_inset(struct area area)
{
    return (struct area){area.x + 1, area.y, max_int(0, area.width - 2), area.height};
}

struct pen pen_in(struct canvas *canvas, struct area area)
{
    return (struct pen){canvas, area.x, area.y, area.height > 0 ? min_int(area.x + area.width, canvas->width) : area.x};
}

int pen_room(const struct pen *pen)
{
    return max_int(0, pen->end - pen->x);
}

static void write_character(struct pen *pen, enum role role, uint32_t character, int width)
{
    struct canvas *canvas = pen->canvas;
    if (width == 0) {
        struct glyph *base = canvas_at(canvas, pen->x - 1, pen->y);
        if (base != NULL && base->character != 0 && character <= UINT16_MAX && !canvas->ascii)
            base->accent = (uint16_t)character;
        return;
    }
    if (width == 2)
        canvas_put(canvas, pen->x + 1, pen->y, role, '?');
    canvas_put(canvas, pen->x, pen->y, role, character);
    struct glyph *second = width == 2 && !canvas->ascii ? canvas_at(canvas, pen->x + 1, pen->y) : NULL;
    if (second != NULL)
        second->character = 0;
    pen->x += width;
}

void pen_write(struct pen *pen, enum role role, const char *text)
{
    const int start = pen->x;
    while (*text != '\0') {
        uint32_t character = (uint8_t)*text;
        int width = 1;
        if (character >= ' ' && character <= '~' && (uint8_t)text[1] < 0x80) {
            text++;
        } else {
            character = unicode_next_composed(&text);
            width = unicode_character_width(character);
            character = unicode_is_printable(character) ? character : '?';
        }
        if (pen->x + width > pen->end) {
            if (pen->end > start)
                canvas_put(pen->canvas, pen->end - 1, pen->y, role, U'…');
            pen->x = max_int(pen->x, pen->end);
            return;
        }
        write_character(pen, role, character, width);
    }
}

void pen_print(struct pen *pen, enum role role, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    pen_write(pen, role, text);
}

bool pen_write_at_end(struct pen *pen, enum role role, const char *text)
{
    const int width = unicode_width(text);
    if (width > pen_room(pen))
        return false;
    pen_write(&(struct pen){pen->canvas, pen->end - width, pen->y, pen->end}, role, text);
    pen->end -= width;
    return true;
}

void pen_column(struct pen *pen, enum role role, int width, const char *text)
{
    struct pen column = {pen->canvas, pen->x, pen->y, min_int(pen->end, pen->x + abs(width))};
    if (width > 0 || !pen_write_at_end(&column, role, text))
        pen_write(&column, role, text);
    pen->x += abs(width);
}
