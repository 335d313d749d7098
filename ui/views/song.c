/* The whole song: its map, what was detected, its subsongs, warnings and message. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "engine/facts.h"
#include "ui/screen/graphics.h"
#include "ui/views/parts.h"
#include "ui/views/sheet.h"

#include <string.h>

enum { COLUMN_WIDTH = 36, MESSAGE_COLUMN_WIDTH = 78, DETAILS_PAGE = 5, MESSAGE_LINE_LIMIT = 1000 };

static void add_warnings(struct sheet *sheet, const struct warnings *warnings)
{
    for (int index = 0; index < warnings_count(warnings); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(warnings, index, LANGUAGE_OF_USER, text);
        if (index == 0)
            sheet_add_heading(sheet, _("Warnings"));
        sheet_add(sheet, ROLE_WARNING, "!", ROLE_WARNING, text);
    }
}

static void add_facts(struct sheet *sheet, const struct app *app)
{
    const struct facts facts = facts_of(app_song(app));
    sheet_add_heading(sheet, item_name(app->jukebox.current.item));
    for (int index = 0; index < facts.count; index++)
        sheet_add(sheet, ROLE_DIM, facts.at[index].label, ROLE_TEXT, facts.at[index].value);
}

static void add_subsongs(struct sheet *sheet, const struct app *app)
{
    const struct song *song = app_song(app);
    if (song->subsong_count < 2)
        return;
    sheet_add_heading(sheet, _("Subsongs"));
    for (int index = 0; index < song->subsong_count; index++) {
        const bool playing = index == app->jukebox.report.subsong;
        char label[16];
        text_format(label, sizeof label, "%s%d", playing ? "▶" : " ", index + 1);
        sheet_add(sheet, playing ? ROLE_LIT : ROLE_DIM, label, playing ? ROLE_LIT : ROLE_TEXT,
                  facts_of_subsong(song, index).value);
    }
}

static void add_message(struct sheet *sheet, const char *message)
{
    sheet_add_heading(sheet, _("Message"));
    for (int count = 0; *message != '\0' && count < MESSAGE_LINE_LIMIT; count++) {
        const size_t length = strcspn(message, "\n");
        char line[1024];
        sheet_add(sheet, ROLE_TEXT, "", ROLE_TEXT, text_format(line, sizeof line, "%.*s", (int)length, message));
        message += length + (message[length] == '\n');
    }
}

/* Composers without a place for a message wrote it here. */
static void add_sample_names(struct sheet *sheet, const struct song *song)
{
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    while (count > 0 && text_is_blank(sounds[count - 1].name))
        count--;
    if (count > 0)
        sheet_add_heading(sheet, song->instrument_count > 0 ? _("Instruments") : _("Samples"));
    for (int index = 0; index < count; index++)
        sheet_add(sheet, ROLE_TEXT, "", ROLE_TEXT, sounds[index].name);
}

static void draw(struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    graphics_rule(canvas, area_take_top(&area, 1), _("Song"));
    song_map_draw(app, canvas, &area,
                  clamp_int(song->channel_count + 2, area.height * 2 / 5, max_int(3, area.height * 2 / 3)));

    struct sheet sheet = {0};
    add_warnings(&sheet, &song->warnings);
    add_facts(&sheet, app);
    add_subsongs(&sheet, app);
    if (song->message != NULL)
        add_message(&sheet, song->message);
    else
        add_sample_names(&sheet, song);
    graphics_rule(canvas, area_take_top(&area, 1), NULL);
    sheet_draw(&sheet, canvas, area, song->message != NULL ? MESSAGE_COLUMN_WIDTH : COLUMN_WIDTH,
               &app->place.details_scroll);
    sheet_free(&sheet);
}

static struct spot chosen_spot(const struct app *app)
{
    return (struct spot){min_int(app_spot(app).position, app_song(app)->position_count - 1), 0};
}

static void describe(const struct app *app, struct pen *pen)
{
    const struct song *song = app_song(app);
    const int position = chosen_spot(app).position;
    nanoseconds time = 0;
    pen_print(pen, ROLE_TEXT, "%s %02d", _("pos"), position);
    if (song->positions[position].pattern != NO_PATTERN)
        pen_print(pen, ROLE_TEXT, "  %s %02d", _("pat"), song->positions[position].pattern);
    pen_print(pen, ROLE_DIM, "  %s",
              song_position_time(song, position, &time) ? clock_format(time).text : _("never played"));
}

static void move(struct app *app, int steps)
{
    struct cursor cursor = {.index = chosen_spot(app).position};
    cursor_move(&cursor, steps, app_song(app)->position_count);
    app_browse_to(app, (struct spot){cursor.index, 0});
}

static void turn_page(struct app *app, int direction)
{
    app->place.details_scroll = max_int(0, app->place.details_scroll + direction * DETAILS_PAGE);
}

static void choose(struct app *app)
{
    app_play_from(app, chosen_spot(app));
}

const struct view_kind song_view = {
    .title = N_("Song"),
    .needs_song = true,
    .hints = {{ACTION_PREVIOUS_POSITION, ACTION_NEXT_POSITION, N_("position")},
              {ACTION_CHOOSE, ACTION_CHOOSE, N_("jump")},
              {ACTION_PAGE_UP, ACTION_PAGE_DOWN, N_("scroll")},
              {ACTION_PREVIOUS_SUBSONG, ACTION_NEXT_SUBSONG, N_("subsong")},
              {ACTION_NEXT_VIEW, ACTION_NEXT_VIEW, N_("views")}},
    .draw = draw,
    .move = move,
    .describe = describe,
    .turn_page = turn_page,
    .choose = choose,
};
