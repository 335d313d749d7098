#include "ui/screen/painter.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/ascii.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>

enum { SEQUENCE_SIZE = 64, ATTRIBUTE_COUNT = 4, UNKNOWN = -1, ERASED = 0xFFFFFF };

static const struct style default_style = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};

struct painter {
    struct buffer *output;
    struct canvas shown;
    struct style styles[HIGHLIGHT_COUNT][ROLE_COUNT];
    struct style style; /* the terminal's present one */
    int x;              /* of its cursor */
    int y;
    bool on_console;    /* Linux's, with its small font */
    bool moves_as_ansi; /* so that a move need not be interpreted */
    bool wraps_at_once; /* so that the last cell of all would scroll the screen */
    char reset[SEQUENCE_SIZE];
    char attributes[ATTRIBUTE_COUNT][SEQUENCE_SIZE]; /* in the order of enum attribute's bits */
    char colours[2][PALETTE_SIZE][SEQUENCE_SIZE];    /* foregrounds, then backgrounds; empty until first used */
};

const char *terminfo_string(const char *name)
{
    const char *value = tigetstr(name);
    return (intptr_t)value == -1 ? NULL : value;
}

/* Empty if the terminal lacks it. Delays such as "$<5>" are left out: flow control does their job. */
static char *expand(char sequence[SEQUENCE_SIZE], const char *name, int first, int second)
{
    const char *text = terminfo_string(name);
    text = text != NULL && strchr(text, '%') != NULL ? tiparm(text, first, second) : text;
    text_copy(sequence, SEQUENCE_SIZE, text != NULL ? text : "");
    for (char *delay, *end; (delay = strstr(sequence, "$<")) != NULL && (end = strchr(delay, '>')) != NULL;)
        memmove(delay, end + 1, strlen(end + 1) + 1);
    return sequence;
}

void terminfo_append(struct buffer *output, const char *name, int first, int second)
{
    char sequence[SEQUENCE_SIZE];
    buffer_append_text(output, expand(sequence, name, first, second));
}

static int count_colours(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if (terminfo_string("setaf") == NULL || (no_colour != NULL && no_colour[0] != '\0'))
        return 0;
    /* A direct-colour terminal takes large numbers for red, green and blue, so it gets the basic ones. */
    return tigetnum("colors") > PALETTE_SIZE ? 8 : max_int(0, tigetnum("colors"));
}

/* The Linux console, for one, shows these as colours, and so not together with one. */
static struct style without_clashes(struct style style)
{
    if (tigetnum("ncv") > 0 && (style.foreground != DEFAULT_COLOUR || style.background != DEFAULT_COLOUR))
        style.attributes &= (uint8_t) ~(ATTRIBUTE_DIM | ATTRIBUTE_UNDERLINE);
    return style;
}

static void erase_lines(struct painter *painter, int y, int count)
{
    struct glyph *glyphs = canvas_at(&painter->shown, 0, y);
    for (int index = 0; index < count * painter->shown.width; index++)
        glyphs[index] = (struct glyph){.character = ERASED};
}

struct painter *painter_open(struct buffer *output, int width, int height, const struct appearance *appearance,
                             enum background reported)
{
    static const char *const attribute_names[ATTRIBUTE_COUNT] = {"bold", "dim", "smul", "rev"};
    struct painter *painter = memory_allocate(1, sizeof *painter);
    struct appearance resolved = *appearance;
    if (resolved.background == BACKGROUND_AUTO)
        resolved.background = reported != BACKGROUND_AUTO ? reported : theme_background_of(getenv("COLORFGBG"));
    const int colour_count = count_colours();
    for (enum highlight highlight = 0; highlight < HIGHLIGHT_COUNT; highlight++)
        for (enum role role = 0; role < ROLE_COUNT; role++)
            painter->styles[highlight][role] = without_clashes(theme_style(&resolved, role, highlight, colour_count));
    char move[SEQUENCE_SIZE];
    painter->output = output;
    painter->style = default_style;
    painter->on_console = text_has_prefix_nocase(termname(), "linux");
    painter->moves_as_ansi = strcmp(expand(move, "cup", 1, 2), "\033[2;3H") == 0;
    painter->wraps_at_once = tigetflag("am") > 0 && tigetflag("xenl") <= 0;
    expand(painter->reset, "sgr0", 0, 0);
    for (int bit = 0; bit < ATTRIBUTE_COUNT; bit++)
        expand(painter->attributes[bit], attribute_names[bit], 0, 0);
    canvas_begin_frame(&painter->shown, width, height);
    erase_lines(painter, 0, height);
    terminfo_append(output, "clear", 0, 0);
    return painter;
}

void painter_close(struct painter *painter)
{
    if (painter != NULL)
        canvas_free(&painter->shown);
    free(painter);
}

static void set_colour(struct painter *painter, bool is_background, int colour)
{
    char *sequence = painter->colours[is_background][colour];
    if (sequence[0] == '\0')
        expand(sequence, is_background ? "setab" : "setaf", colour, 0);
    buffer_append_text(painter->output, sequence);
}

static void set_style(struct painter *painter, struct style style)
{
    struct style old = painter->style;
    if ((old.attributes & ~style.attributes) != 0 ||
        (style.foreground == DEFAULT_COLOUR && old.foreground != DEFAULT_COLOUR) ||
        (style.background == DEFAULT_COLOUR && old.background != DEFAULT_COLOUR)) {
        buffer_append_text(painter->output, painter->reset);
        old = default_style;
    }
    for (int bit = 0; bit < ATTRIBUTE_COUNT; bit++)
        if ((style.attributes & ~old.attributes & 1 << bit) != 0)
            buffer_append_text(painter->output, painter->attributes[bit]);
    if (style.foreground != old.foreground)
        set_colour(painter, false, style.foreground);
    if (style.background != old.background)
        set_colour(painter, true, style.background);
    painter->style = style;
}

static void send_number(struct buffer *output, const char *before, int number, char after)
{
    char text[16];
    char *start = &text[sizeof text - 1];
    for (*start = after; number > 0; number /= 10)
        *--start = (char)('0' + number % 10);
    buffer_append_text(output, before);
    buffer_append(output, start, (size_t)(text + sizeof text - start));
}

static void move_to(struct painter *painter, int x, int y)
{
    if (x == painter->x && y == painter->y)
        return;
    if (!painter->moves_as_ansi) {
        terminfo_append(painter->output, "cup", y, x);
    } else if (y == painter->y && x > painter->x) {
        send_number(painter->output, "\033[", x - painter->x, 'C');
    } else {
        send_number(painter->output, "\033[", y + 1, ';');
        send_number(painter->output, "", x + 1, 'H');
    }
    painter->x = x;
    painter->y = y;
}

static bool hides_in_spaces(struct style style)
{
    return (style.attributes & (ATTRIBUTE_UNDERLINE | ATTRIBUTE_REVERSE)) == 0;
}

/* An empty space, of any role, looks like an erased cell. */
static bool is_blank(const struct painter *painter, struct glyph glyph)
{
    const struct style style = painter->styles[glyph.highlight][glyph.role];
    return glyph.character == ERASED || (glyph.character == ' ' && glyph.accent == 0 &&
                                         style.background == DEFAULT_COLOUR && hides_in_spaces(style));
}

static void send_glyph(struct painter *painter, struct glyph glyph)
{
    struct style style = painter->styles[glyph.highlight][glyph.role];
    const int16_t behind = painter->styles[glyph.highlight][glyph.backdrop].foreground;
    uint32_t character = glyph.character;
    if (glyph.backdrop != 0 && behind != DEFAULT_COLOUR)
        style.background = behind;
    else if (glyph.backdrop != 0 && (character == U'▀' || character == U'▄'))
        character = U'█';
    if (!is_blank(painter, glyph) || painter->style.background != DEFAULT_COLOUR || !hides_in_spaces(painter->style))
        set_style(painter, style);
    /* In any other locale than a UTF-8 one, the canvas holds only ASCII. */
    char *end = (char *)buffer_reserve(painter->output, (size_t)2 * UNICODE_ENCODED_SIZE);
    const size_t length = unicode_encode(painter->on_console ? ascii_console_stand_in(character) : character, end);
    painter->output->size += length + (glyph.accent != 0 ? unicode_encode(glyph.accent, end + length) : 0);
}

static void show_line(struct painter *painter, const struct canvas *canvas, int y)
{
    const struct glyph *glyphs = canvas_at(canvas, 0, y);
    struct glyph *shown = canvas_at(&painter->shown, 0, y);
    const size_t line_size = (size_t)canvas->width * sizeof *glyphs;
    if (memcmp(glyphs, shown, line_size) == 0)
        return;
    for (int x = 0; x < canvas->width; x++) {
        if (memcmp(&glyphs[x], &shown[x], sizeof *glyphs) == 0 || glyphs[x].character == 0 ||
            (is_blank(painter, glyphs[x]) && is_blank(painter, shown[x])))
            continue;
        const int end = x + 1 < canvas->width && glyphs[x + 1].character == 0 ? x + 2 : x + 1;
        if (painter->wraps_at_once && end == canvas->width && y == canvas->height - 1)
            break;
        move_to(painter, x, y);
        send_glyph(painter, glyphs[x]);
        painter->x = end;
    }
    memcpy(shown, glyphs, line_size);
}

static void scroll_lines(struct painter *painter, struct area area, int count)
{
    const char *step = count > 0 ? "ind" : "ri";
    if (terminfo_string("csr") == NULL || terminfo_string(step) == NULL)
        return;
    canvas_scroll(&painter->shown, (struct area){0, area.y, painter->shown.width, area.height}, count);
    erase_lines(painter, count > 0 ? area.y + area.height - count : area.y, abs(count));
    terminfo_append(painter->output, "csr", area.y, area.y + area.height - 1);
    move_to(painter, 0, count > 0 ? area.y + area.height - 1 : area.y);
    for (int line = 0; line < abs(count); line++)
        terminfo_append(painter->output, step, 0, 0);
    terminfo_append(painter->output, "csr", 0, painter->shown.height - 1);
    painter->y = UNKNOWN;
}

void painter_show(struct painter *painter, const struct canvas *canvas)
{
    painter->y = UNKNOWN;
    if (canvas->scrolled_by != 0 && abs(canvas->scrolled_by) < canvas->scrolled.height / 2)
        scroll_lines(painter, canvas->scrolled, canvas->scrolled_by);
    for (int y = 0; y < canvas->height - canvas->kept_lines; y++)
        show_line(painter, canvas, y);
    set_style(painter, default_style);
}
