#include "ui/screen/graphics.h"

#include "base/numbers.h"
#include "base/unicode.h"

enum { EIGHTHS = 8, BRAILLE = 0x2800 };

void graphics_rule(struct canvas *canvas, struct area area, const char *title)
{
    area = area_take_top(&area, 1);
    canvas_fill(canvas, area, ROLE_FRAME, U'─');
    struct pen pen = pen_in(canvas, area_inset(area));
    if (title != NULL)
        pen_print(&pen, ROLE_TITLE, " %s ", title);
}

static bool holds(const struct canvas *canvas, int x, int y, uint32_t character)
{
    const struct glyph *glyph = canvas_at(canvas, x, y);
    return glyph != NULL && glyph->role == ROLE_FRAME && glyph->character == (canvas->ascii ? '-' : character);
}

void graphics_divider(struct canvas *canvas, struct area area)
{
    const int bottom = area.y + area.height;
    for (int y = area.y; y < bottom; y++) {
        const bool from_left = holds(canvas, area.x - 1, y, U'─');
        uint32_t character = from_left ? U'┼' : U'├';
        if (!holds(canvas, area.x, y, U'─'))
            character = from_left ? U'┤' : U'│';
        else if (y == area.y)
            character = U'┬';
        canvas_put(canvas, area.x, y, ROLE_FRAME, character);
    }
    if (area.height > 0 && holds(canvas, area.x, bottom, U'─'))
        canvas_put(canvas, area.x, bottom, ROLE_FRAME, U'┴');
}

static enum role role_of_level(float level)
{
    if (level > 0.85F)
        return ROLE_METER_HIGH;
    return level > 0.62F ? ROLE_METER_MIDDLE : ROLE_METER_LOW;
}

static int eighths_of(float level, int cells)
{
    return clamp_int((int)(level * (float)(cells * EIGHTHS) + 0.5F), 0, cells * EIGHTHS);
}

/* Rounds up, so that a quiet sound still shows. */
static int halves_of(float level, int cells)
{
    return (eighths_of(level, cells) + EIGHTHS / 2 - 1) / (EIGHTHS / 2);
}

void graphics_meter(struct canvas *canvas, struct area area, float level, float peak)
{
    const int halves = halves_of(level, area.width);
    const int peak_cell = divide_rounding_up(halves_of(peak, area.width), 2) - 1;
    for (int cell = 0; cell < area.width && area.height > 0; cell++)
        if (2 * cell < halves || cell == peak_cell)
            canvas_put(canvas, area.x + cell, area.y, role_of_level(((float)cell + 0.5F) / (float)area.width),
                       2 * cell + 1 < halves ? U'━' : U'╸');
}

void graphics_dotted_meter(struct canvas *canvas, struct area area, float level, float peak)
{
    canvas_fill(canvas, area, ROLE_FAINT_SCOPE, U'·');
    graphics_meter(canvas, area, level, peak);
}

void graphics_upright_meter(struct canvas *canvas, struct area area, float level)
{
    const int filled = eighths_of(level, area.height);
    for (int cell = 0; cell * EIGHTHS < filled; cell++) {
        const int eighths = min_int(filled - cell * EIGHTHS, EIGHTHS);
        const enum role role = role_of_level(((float)cell + 0.5F) / (float)area.height);
        canvas_fill(canvas, area_line(area, area.height - 1 - cell), role, U'▁' + (uint32_t)(eighths - 1));
    }
}

static int dot_row_of(int value, int height)
{
    return clamp_int((INT8_MAX - value) * height * DOTS_DOWN / 256, 0, height * DOTS_DOWN - 1);
}

void graphics_plot(struct canvas *canvas, struct area area, enum role role, int dot_column, int from, int to)
{
    static const uint8_t dots[DOTS_ACROSS][DOTS_DOWN] = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};
    const int x = area.x + dot_column / DOTS_ACROSS;
    const int last = area.height > 0 ? dot_row_of(min_int(from, to), area.height) : -1;
    for (int row = dot_row_of(max_int(from, to), area.height); row <= last;) {
        const int y = area.y + row / DOTS_DOWN;
        const struct glyph *glyph = canvas_at(canvas, x, y);
        uint32_t character = glyph != NULL && (glyph->character & ~0xFFU) == BRAILLE ? glyph->character : BRAILLE;
        do
            character |= dots[dot_column % DOTS_ACROSS][row++ % DOTS_DOWN];
        while (row <= last && row % DOTS_DOWN != 0);
        canvas_put(canvas, x, y, role, character);
    }
}

int graphics_paragraph(struct canvas *canvas, struct area area, int skipped, enum role role, const char *text)
{
    int count = 0;
    for (; *text != '\0'; count++) {
        const size_t length = unicode_first_line(text, area.width);
        const int line = count - skipped;
        if (line >= 0 && line < area.height) {
            struct pen pen = pen_in(canvas, area_line(area, line));
            pen_print(&pen, role, "%.*s", (int)length, text);
        }
        text += length + (text[length] == ' ' || text[length] == '\n');
    }
    return count;
}

void graphics_placeholder(struct canvas *canvas, struct area area, const char *text)
{
    area_take_top(&area, (area.height - 1) / 2);
    area_take_left(&area, max_int(1, (area.width - unicode_width(text)) / 2));
    graphics_paragraph(canvas, area, 0, ROLE_DIM, text);
}

/* ---- The ProTracker theme's raised panels ---- */

static bool is_vertical(const struct glyph *glyph)
{
    const uint32_t character = glyph->character;
    return glyph->role == ROLE_FRAME && (character == U'│' || character == U'┤' || character == '|');
}

static bool is_horizontal(const struct glyph *glyph)
{
    const uint32_t character = glyph->character;
    const bool is_line = (character >= U'─' && character <= U'┼') || character == '-' || character == '+';
    return glyph->role == ROLE_FRAME && is_line && !is_vertical(glyph);
}

static void raise_span(struct glyph *line, int first, int end)
{
    for (int x = first; x < end; x++)
        if (line[x].highlight == HIGHLIGHT_NONE)
            line[x].highlight = HIGHLIGHT_PANEL;
}

/* The words within a rule lie on its bar. */
static void raise_bars(struct glyph *line, int width, bool ascii)
{
    int rule_end = -1;
    for (int x = 0; x < width; x++) {
        const bool vertical = is_vertical(&line[x]);
        if (!vertical && !is_horizontal(&line[x]))
            continue;
        raise_span(line, rule_end >= 0 && line[x].character != U'│' && line[x].character != '|' ? rule_end : x, x + 1);
        rule_end = vertical ? -1 : x + 1;
        if (!ascii)
            line[x].character = vertical ? U'▏' : U'▔';
    }
}

void graphics_raise_panels(struct canvas *canvas, struct area view)
{
    for (int y = 0; y < canvas->height && canvas->width > 0; y++) {
        struct glyph *line = canvas_at(canvas, 0, y);
        if (y >= view.y)
            raise_bars(line, canvas->width, canvas->ascii);
        if (y < view.y || y >= view.y + view.height)
            raise_span(line, 0, canvas->width);
    }
}
