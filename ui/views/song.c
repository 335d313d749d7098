/* The whole song: its map, what was detected, its subsongs, warnings and message. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "engine/facts.h"
#include "ui/model/studying.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"
#include "ui/views/widgets.h"

#include <string.h>

enum { COLUMN_WIDTH = 36, MESSAGE_COLUMN_WIDTH = 78, DETAILS_PAGE = 5, MESSAGE_LINE_LIMIT = 1000 };

static void add_warnings(struct pager *pager, const struct warnings *warnings)
{
    for (int index = 0; index < warnings_count(warnings); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(warnings, index, LANGUAGE_OF_USER, text);
        if (index == 0)
            pager_add_heading(pager, _("Warnings"));
        pager_add(pager, ROLE_WARNING, "!", ROLE_WARNING, text);
    }
}

/* Those that the warnings leave out, since they change nothing of what is heard. */
static void add_repairs(struct pager *pager, struct warnings repairs, const struct warnings *audible)
{
    for (int kind = 0; kind < WARNING_COUNT; kind++)
        repairs.counts[kind] -= audible->counts[kind];
    for (int index = 0; index < warnings_count(&repairs); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(&repairs, index, LANGUAGE_OF_USER, text);
        if (index == 0)
            pager_add_heading(pager, _("Harmless repairs"));
        pager_add(pager, ROLE_DIM, "", ROLE_DIM, text);
    }
}

static void add_facts(struct pager *pager, const struct app *app)
{
    const struct facts facts = facts_of(app_song(app));
    pager_add_heading(pager, item_name(app->player.current.item));
    for (int index = 0; index < facts.count; index++)
        pager_add(pager, ROLE_DIM, facts.at[index].label, ROLE_TEXT, facts.at[index].value);
}

static void add_subsongs(struct pager *pager, const struct app *app)
{
    const struct song *song = app_song(app);
    if (song->subsong_count < 2)
        return;
    pager_add_heading(pager, _("Subsongs"));
    for (int index = 0; index < song->subsong_count; index++) {
        const bool playing = index == app->player.report.subsong;
        char label[16];
        text_format(label, sizeof label, "%s%d", playing ? "▶" : " ", index + 1);
        pager_add(pager, playing ? ROLE_LIT : ROLE_DIM, label, playing ? ROLE_LIT : ROLE_TEXT,
                  facts_of_subsong(song, index).value);
    }
}

static void add_message(struct pager *pager, const char *message)
{
    pager_add_heading(pager, _("Message"));
    for (int count = 0; *message != '\0' && count < MESSAGE_LINE_LIMIT; count++) {
        const size_t length = strcspn(message, "\n");
        char line[1024];
        pager_add(pager, ROLE_TEXT, "", ROLE_TEXT, text_format(line, sizeof line, "%.*s", (int)length, message));
        message += length + (message[length] == '\n');
    }
}

static bool is_heard(const struct song_stats *song_stats, int sound)
{
    return song_stats != NULL && sound < SONG_STATS_SOUND_LIMIT &&
           memchr(song_stats->sounds, sound, (size_t)song_stats->sound_count) != NULL;
}

/* Composers without a place for a message wrote it here. It is the map's legend too. */
static void add_sample_names(struct pager *pager, const struct song *song, const struct song_stats *song_stats)
{
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    while (count > 0 && text_is_blank(sounds[count - 1].name) && !is_heard(song_stats, count))
        count--;
    if (count > 0)
        pager_add_heading(pager, song->instrument_count > 0 ? _("Instruments") : _("Samples"));
    for (int index = 0; index < count; index++) {
        const bool heard = is_heard(song_stats, index + 1);
        char label[16];
        text_format(label, sizeof label, "%s %02X", heard ? "■" : " ", (unsigned)index + 1);
        pager_add(pager, heard ? theme_sample_role(index + 1, GLOW_RINGING) : ROLE_DIM, label, ROLE_TEXT,
                  sounds[index].name);
    }
}

static struct pager details_of(const struct app *app)
{
    const struct song *song = app_song(app);
    struct pager pager = {0};
    const struct warnings audible = warnings_audible(song->warnings);
    add_warnings(&pager, &audible);
    add_facts(&pager, app);
    add_subsongs(&pager, app);
    if (song->message != NULL)
        add_message(&pager, song->message);
    add_sample_names(&pager, song, app->place.song_stats);
    add_repairs(&pager, song->warnings, &audible);
    return pager;
}

struct song_layout {
    struct area title;
    struct area map; /* all that it may use; the rule follows what it does use */
    struct area rule;
    struct area details;
    int column_width;
};

/* How many lines the details could give up and still show whole. */
static int spare_lines(const struct pager *details, struct area area, int column_width)
{
    int low = 0;
    for (int high = area.height - 1; low < high;) {
        const int middle = (low + high + 1) / 2;
        const struct area smaller = {.width = area.width, .height = area.height - middle};
        if (pager_limit_scroll(details, smaller, column_width, 1) == 0)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static int column_width_of(const struct song *song)
{
    return song->message != NULL ? MESSAGE_COLUMN_WIDTH : COLUMN_WIDTH;
}

/* The map has its share, and all that the details do not need. */
static int room_for_map(const struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    const int height = area.height - 1;
    const int share = clamp_int(song->channel_count + 2, height * 2 / 5, max_int(3, height * 2 / 3));
    const struct area rest = {.width = area.width, .height = height - share - 1};
    struct pager details = details_of(app);
    const int spare = spare_lines(&details, rest, column_width_of(song));
    pager_free(&details);
    return share + spare;
}

static struct song_layout lay_out(const struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    struct song_layout layout = {.column_width = column_width_of(song)};
    layout.title = area_take_top(&area, 1);
    layout.map = (struct area){area.x, area.y, area.width, min_int(app->place.map_height, area.height)};
    area_take_top(&area, song_map_height(song, layout.map));
    layout.rule = area_take_top(&area, 1);
    layout.details = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    struct place *place = &app->place;
    analysis_request_stats(app);
    if (place->arrangement == NULL)
        place->arrangement = arrangement_of(app_song(app), app_transcript(app), place->song_stats);
    if (area.width != place->song_area.width || area.height != place->song_area.height)
        place->map_height = room_for_map(app, area);
    place->song_area = area;
    if (place->details_scroll == 0)
        return;
    const struct song_layout layout = lay_out(app, area);
    struct pager pager = details_of(app);
    place->details_scroll = pager_limit_scroll(&pager, layout.details, layout.column_width, place->details_scroll);
    pager_free(&pager);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song_layout layout = lay_out(app, area);
    struct pager pager = details_of(app);
    graphics_rule(canvas, layout.title, _("Song"));
    song_map_draw(app, canvas, layout.map);
    graphics_rule(canvas, layout.rule, NULL);
    pager_draw(&pager, canvas, layout.details, layout.column_width, app->place.details_scroll);
    pager_free(&pager);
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
    pen_print(pen, ROLE_TEXT, "%s %s", _("pos"), display_number(&app->display, position, 2).text);
    if (song->positions[position].pattern != NO_PATTERN)
        pen_print(pen, ROLE_TEXT, "  %s %s", _("pat"),
                  display_number(&app->display, song->positions[position].pattern, 2).text);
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

static bool has_subsongs(const struct app *app)
{
    return app_song(app) != NULL && app_song(app)->subsong_count > 1;
}

const struct view_kind song_view = {
    .title = N_("Song"),
    .needs_song = true,
    .hints = {{"previous-position", "next-position", N_("position")},
              {"choose", NULL, N_("jump")},
              {"page-up", "page-down", N_("scroll")},
              {"previous-subsong", "next-subsong", N_("subsong"), has_subsongs},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
    .turn_page = turn_page,
    .choose = choose,
};
