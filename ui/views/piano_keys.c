/* The piano's keys, with their letters and those that sound. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/screen/graphics.h"
#include "ui/views/view.h"

enum { WHITE_KEYS = 17, WHITES_AN_OCTAVE = 7, LOW_HEIGHT = 4, TALL_HEIGHT = 6, ROOM_FOR_TALL = 28, ROOM_FOR_LOW = 7 };

struct piano_layout {
    struct area area; /* of the keys, without the line of names below them */
    int key_width;    /* of a white one, with the line to its left */
};

int piano_keys_height(const struct app *app, struct area room)
{
    if (!app->piano.is_open || room.height < ROOM_FOR_LOW)
        return 0;
    return room.height >= ROOM_FOR_TALL ? TALL_HEIGHT : LOW_HEIGHT;
}

static bool is_black(int step)
{
    return ".#.#..#.#.#."[step % PIANO_OCTAVE] == '#';
}

/* The column of the line to a white key's left. A black key stands on that of the white key above it. */
static int edge_of(struct piano_layout layout, int step)
{
    static const int whites_below[PIANO_OCTAVE] = {0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};
    const int whites = step / PIANO_OCTAVE * WHITES_AN_OCTAVE + whites_below[step % PIANO_OCTAVE];
    return layout.area.x + whites * layout.key_width;
}

static void draw_face(const struct app *app, struct canvas *canvas, struct area face, int step)
{
    const bool sounds = piano_is_sounding(app, piano_lowest_note(app) + step);
    const enum role role = sounds ? ROLE_BADGE : ROLE_TEXT;
    canvas_fill(canvas, face, role, ' ');
    canvas_put(canvas, face.x + face.width / 2, face.y + face.height - 1, role, piano_letter(app, step));
    canvas_highlight(canvas, face, is_black(step) && !sounds ? HIGHLIGHT_CURSOR : HIGHLIGHT_NONE);
}

static void draw_white(const struct app *app, struct canvas *canvas, struct piano_layout layout, int step)
{
    const struct area area = layout.area;
    const int x = edge_of(layout, step);
    canvas_fill(canvas, (struct area){x, area.y, 1, area.height}, ROLE_FRAME, U'│');
    canvas_fill(canvas, (struct area){x + layout.key_width, area.y, 1, area.height}, ROLE_FRAME, U'│');
    draw_face(app, canvas, (struct area){x + 1, area.y, layout.key_width - 1, area.height}, step);
    if (step % PIANO_OCTAVE == 0)
        pen_write(&(struct pen){canvas, x + max_int(layout.key_width / 2 - 1, 0), area.y + area.height, canvas->width},
                  ROLE_DIM, song_note_name(app_song(app), piano_lowest_note(app) + step).text);
}

static void draw_black(const struct app *app, struct canvas *canvas, struct piano_layout layout, int step)
{
    const int width = layout.key_width > 2 ? 3 : 1;
    const struct area face = {edge_of(layout, step) - width / 2, layout.area.y, width, layout.area.height / 2};
    draw_face(app, canvas, face, step);
}

void piano_keys_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    if (area.height == 0)
        return;
    graphics_rule(canvas, area_take_top(&area, 1), _("Piano"));
    area_take_bottom(&area, 1);
    /* An even width leaves each key a middle column. */
    const int key_width = 2 * clamp_int((area.width - 1) / WHITE_KEYS / 2, 1, 3);
    area_take_left(&area, max_int((area.width - 1 - WHITE_KEYS * key_width) / 2, 0));
    const struct piano_layout layout = {area, key_width};
    for (int step = 0; step < piano_note_count(app); step++)
        if (!is_black(step))
            draw_white(app, canvas, layout, step);
    for (int step = 0; step < piano_note_count(app); step++)
        if (is_black(step))
            draw_black(app, canvas, layout, step);
}

static void write_hint(struct pen *pen, const char *keys, const char *text)
{
    pen_print(pen, ROLE_TITLE, "  %s", keys);
    pen_print(pen, ROLE_DIM, " %s", text);
}

void piano_keys_draw_hints(const struct app *app, struct pen *pen)
{
    static const struct hint pause = {"pause", NULL, N_("pause")};
    pen_print(pen, ROLE_TEXT, _("piano from %s"), song_note_name(app_song(app), piano_lowest_note(app)).text);
    write_hint(pen, key_label(KEYS_ESCAPE).text, _("leave"));
    write_hint(pen, app->display.ascii ? "< >" : "←→", _("octave"));
    write_hint(pen, app->display.ascii ? "Up Down" : "↑↓", _("sample"));
    footer_write_hint(app, pen, &pause);
}
