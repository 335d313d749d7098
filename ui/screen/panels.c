#include "ui/screen/panels.h"

static bool is_upright(const struct glyph *glyph)
{
    const uint32_t character = glyph->character;
    return glyph->role == ROLE_FRAME && (character == U'│' || character == U'┤' || character == '|');
}

static bool is_level(const struct glyph *glyph)
{
    const uint32_t character = glyph->character;
    const bool is_line = (character >= U'─' && character <= U'┼') || character == '-' || character == '+';
    return glyph->role == ROLE_FRAME && is_line && !is_upright(glyph);
}

static void raise_span(struct glyph *line, int first, int end)
{
    for (int x = first; x < end; x++)
        if (line[x].band == BAND_NONE)
            line[x].band = BAND_PANEL;
}

/* The words within a rule lie on its bar. */
static void raise_bars(struct glyph *line, int width, bool ascii)
{
    int rule_end = -1;
    for (int x = 0; x < width; x++) {
        const bool upright = is_upright(&line[x]);
        if (!upright && !is_level(&line[x]))
            continue;
        raise_span(line, rule_end >= 0 && line[x].character != U'│' && line[x].character != '|' ? rule_end : x, x + 1);
        rule_end = upright ? -1 : x + 1;
        if (!ascii)
            line[x].character = upright ? U'▏' : U'▔';
    }
}

void panels_raise(struct canvas *canvas, struct area field)
{
    for (int y = 0; y < canvas->height && canvas->width > 0; y++) {
        struct glyph *line = canvas_at(canvas, 0, y);
        if (y >= field.y)
            raise_bars(line, canvas->width, canvas->ascii);
        if (y < field.y || y >= field.y + field.height)
            raise_span(line, 0, canvas->width);
    }
}
