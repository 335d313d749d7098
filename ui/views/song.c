/* The Song view: a map of the whole song, and its facts, subsongs, warnings and message. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engine/song_description.h"
#include "ui/model/app.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"
#include "ui/views/widgets.h"

#include <math.h>
#include <string.h>

/* ---- The map: positions across, channels down, in the colours of their samples ---- */

enum { COMFORTABLE_WIDTH = 3, DETAILED_WIDTH = 24 }; /* of a position */
enum { THICKEST_TRACK = 6, FEWEST_TRACKS = 4, RULER_LINES = 2, STRIP_GAP = 1, LABEL_WIDTH = 7, EIGHTHS = 8 };

/* A long song wraps into several strips, one below the other. Each has a track for every channel, or group of them. */
struct song_map {
    int channels_a_track;
    int track_count;
    int track_height;
    int strip_height;
    int visible_strips;
    int positions_a_strip;
};

static struct song_map fit_map(const struct song *song, int width, int height)
{
    const int needed = divide_rounding_up(song->position_count, width);
    const int spaced = height + STRIP_GAP; /* the last strip needs no gap */
    const int tracks = max_int(spaced / needed - STRIP_GAP, min_int(height, RULER_LINES + FEWEST_TRACKS)) - RULER_LINES;
    struct song_map map = {.channels_a_track = divide_rounding_up(song->channel_count, tracks)};
    map.track_count = divide_rounding_up(song->channel_count, map.channels_a_track);
    const int fitting = max_int(1, spaced / (map.track_count + RULER_LINES + STRIP_GAP));
    /* Spare height becomes more strips, and so wider positions, while each track keeps two lines. */
    const int detailed = min_int(divide_rounding_up(song->position_count * DETAILED_WIDTH, width),
                                 spaced / (2 * map.track_count + RULER_LINES + STRIP_GAP));
    const int comfortable = divide_rounding_up(song->position_count * COMFORTABLE_WIDTH, width);
    const int strips = clamp_int(max_int(comfortable, detailed), needed, fitting);
    map.positions_a_strip = divide_rounding_up(song->position_count, strips);
    map.visible_strips = min_int(divide_rounding_up(song->position_count, map.positions_a_strip), fitting);
    map.track_height =
        clamp_int((spaced / map.visible_strips - STRIP_GAP - RULER_LINES) / map.track_count, 1, THICKEST_TRACK);
    map.strip_height = map.track_count * map.track_height + RULER_LINES;
    return map;
}

static struct span channels_of(const struct app *app, const struct song_map *map, int track)
{
    const int first = track * map->channels_a_track;
    return (struct span){first, min_int(first + map->channels_a_track, app_song(app)->channel_count)};
}

static bool are_muted(const struct app *app, struct span channels)
{
    while (channels.first < channels.end && app_is_muted(app, channels.first))
        channels.first++;
    return channels.first == channels.end;
}

static void draw_labels(const struct app *app, struct canvas *canvas, const struct song_map *map, struct area area)
{
    for (int track = 0; track < map->track_count; track++) {
        const struct span channels = channels_of(app, map, track);
        const struct area label = area_inset(area_line(area_take_top(&area, map->track_height), map->track_height - 1));
        const bool selected = app->place.channel >= channels.first && app->place.channel < channels.end;
        const enum role role = selected ? ROLE_ACCENT : ROLE_DIM;
        char text[16];
        text_format(text, sizeof text, "%d", channels.first + 1);
        if (channels.end - channels.first > 1)
            text_append(text, sizeof text, "-%d", channels.end);
        else if (are_muted(app, channels))
            text_append(text, sizeof text, " M");
        struct pen pen = pen_in(canvas, label);
        pen_write_at_end(&pen, are_muted(app, channels) ? ROLE_MUTED : role, text);
        if (map->channels_a_track == 1)
            canvas_add_hotspot(canvas, label, TARGET_CHANNEL, channels.first);
    }
}

static struct passage passage_of(const struct app *app, int position, struct span channels, struct span slices)
{
    channel_set heard = 0;
    for (int channel = channels.first; channel < channels.end; channel++)
        heard |= app_is_muted(app, channel) ? 0 : channel_only(channel);
    return arrangement_passage(app->place.arrangement, position, heard, &app_settings(app)->muted_sounds, slices);
}

static enum role role_of(const struct app *app, struct passage passage)
{
    if (passage.loudness == 0)
        return 0;
    return app_sound_role(app, passage.sound, passage.loudness > SONG_STATS_LOUD / 8 ? SHADE_NORMAL : SHADE_FAINT);
}

/* Its height shows the loudness, and leaves a gap to the track above. */
static void draw_bar(const struct app *app, struct canvas *canvas, struct area area, struct passage passage)
{
    const int tallest = area.height * EIGHTHS - (area.height > 1 ? 3 : 1);
    const int filled = divide_rounding_up(passage.loudness * tallest, SONG_STATS_LOUD);
    for (int line = 0; line * EIGHTHS < filled; line++)
        canvas_put(canvas, area.x, area.y + area.height - 1 - line, role_of(app, passage),
                   U'▁' + (uint32_t)min_int(filled - line * EIGHTHS, EIGHTHS) - 1);
}

/* Channels that share a track get a half of it each. */
static void draw_slices(const struct app *app, struct canvas *canvas, struct area area, int position,
                        struct span channels, struct span slices)
{
    const int middle = (channels.first + channels.end + 1) / 2;
    const struct passage upper = passage_of(app, position, (struct span){channels.first, middle}, slices);
    const struct passage lower = passage_of(app, position, (struct span){middle, channels.end}, slices);
    if (upper.loudness == 0 && lower.loudness == 0)
        canvas_put(canvas, area.x, area.y + area.height - 1, ROLE_EMPTY, U'·');
    else if (middle == channels.end)
        draw_bar(app, canvas, area, upper);
    else
        for (int line = 0; line < area.height; line++)
            canvas_put_halves(canvas, area.x, area.y + line, role_of(app, 2 * line < area.height ? upper : lower),
                              role_of(app, 2 * line + 1 < area.height ? upper : lower));
}

static void draw_tracks(const struct app *app, struct canvas *canvas, const struct song_map *map, struct area area,
                        int position)
{
    for (int track = 0; track < map->track_count; track++) {
        const struct area block = area_take_top(&area, map->track_height);
        for (int column = 0; column < block.width; column++) {
            const int first = column * ARRANGEMENT_SLICES / block.width;
            const struct span slices = {first, max_int(first + 1, (column + 1) * ARRANGEMENT_SLICES / block.width)};
            draw_slices(app, canvas, (struct area){block.x + column, block.y, 1, block.height}, position,
                        channels_of(app, map, track), slices);
        }
    }
}

static void name_ruler(struct canvas *canvas, struct area area, const char *name)
{
    struct pen pen = pen_in(canvas, area_inset(area));
    pen_write_at_end(&pen, ROLE_DIM, name);
}

/* How many positions apart marks as wide as `widest` stand, when `count` positions share `width` columns. */
static int mark_interval(const char *widest, int count, int width)
{
    return divide_rounding_up(unicode_width(widest) * 3 / 2 * count, width);
}

/* A mark is left out where the one before it is in the way. */
static void write_mark(struct pen *ruler, int x, const char *text)
{
    if (x < ruler->x || x + unicode_width(text) > ruler->end)
        return;
    ruler->x = x;
    pen_write(ruler, ROLE_DIM, text);
    ruler->x += unicode_width(text) / 2;
}

static void draw_cursors(const struct app *app, struct canvas *canvas, struct area column, int position)
{
    const struct spot heard = app_report(app)->spot;
    if (app->place.browsing && position == app->place.cursor.position)
        canvas_highlight(canvas, (struct area){column.x, column.y, column.width, column.height - 1}, HIGHLIGHT_CURSOR);
    if (position != heard.position)
        return;
    const int x = column.x + heard.row * column.width / max_int(1, app_song(app)->positions[position].row_count);
    canvas_fill(canvas, (struct area){x, column.y + 1, 1, column.height - RULER_LINES}, ROLE_TITLE, U'┃');
}

static void draw_strip(const struct app *app, struct canvas *canvas, const struct song_map *map, struct area area,
                       int first)
{
    const struct song *song = app_song(app);
    const int count = map->positions_a_strip;
    struct area labels = area_take_left(&area, LABEL_WIDTH);
    name_ruler(canvas, area_take_top(&labels, 1), _("pos"));
    name_ruler(canvas, area_take_bottom(&labels, 1), _("time"));
    draw_labels(app, canvas, map, labels);
    area_take_right(&area, 1);
    struct pen numbers = pen_in(canvas, area);
    struct pen times = pen_in(canvas, area_line(area, area.height - 1));
    /* Equal widths look tidier, where they waste little. */
    const int width = area.width - (area.width % count < area.width / 10 ? area.width % count : 0);
    const int numbers_apart =
        mark_interval(display_number(&app->display, song->position_count - 1, 2).text, count, width);
    const int times_apart = numbers_apart * divide_rounding_up(mark_interval("00:00", count, width), numbers_apart);
    for (int position = first; position < min_int(first + count, song->position_count); position++) {
        const int left = (position - first) * width / count;
        struct area column = {area.x + left, area.y, (position - first + 1) * width / count - left, area.height};
        canvas_add_hotspot(canvas, column, TARGET_POSITION, position);
        column.width -= width / count >= COMFORTABLE_WIDTH;
        nanoseconds time = 0;
        if ((position - first) % numbers_apart == 0)
            write_mark(&numbers, column.x, display_number(&app->display, position, 2).text);
        if ((position - first) % times_apart == 0 && song_position_time(song, position, &time))
            write_mark(&times, column.x, clock_format(time).text);
        draw_tracks(app, canvas, map, (struct area){column.x, area.y + 1, column.width, area.height - RULER_LINES},
                    position);
        draw_cursors(app, canvas, column, position);
    }
}

/* Without room for a map, it has no strips. */
static struct song_map map_for(const struct song *song, struct area room)
{
    const int width = room.width - LABEL_WIDTH - 1;
    return width >= 1 && room.height > RULER_LINES ? fit_map(song, width, room.height) : (struct song_map){0};
}

/* This and draw_map() are given all the room that the map may use. */
static int map_height(const struct song *song, struct area room)
{
    const struct song_map map = map_for(song, room);
    return max_int(0, map.visible_strips * (map.strip_height + STRIP_GAP) - STRIP_GAP);
}

static void draw_map(const struct app *app, struct canvas *canvas, struct area room)
{
    const struct song *song = app_song(app);
    const struct song_map map = map_for(song, room);
    if (map.visible_strips == 0)
        return;
    const int wanted = min_int(app_spot(app).position, song->position_count - 1) / map.positions_a_strip;
    const int first = wanted - wanted % map.visible_strips;
    for (int strip = first; strip < first + map.visible_strips; strip++) {
        const struct area area = area_take_top(&room, map.strip_height);
        area_take_top(&room, STRIP_GAP);
        if (strip * map.positions_a_strip < song->position_count)
            draw_strip(app, canvas, &map, area, strip * map.positions_a_strip);
    }
}

/* ---- The details, and the view ---- */

enum {
    COLUMN_WIDTH = 36,
    MESSAGE_COLUMN_WIDTH = 78,
    DETAILS_PAGE = 5,
    USUAL_FINDING_LINES = 24,
    MESSAGE_LINE_LIMIT = 1000
};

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
    pager_add_heading(pager, item_name(player_item(app->player)));
    for (int index = 0; index < facts.count; index++)
        pager_add(pager, ROLE_DIM, facts.at[index].label, ROLE_TEXT, facts.at[index].value);
}

/* The lines are there before their values, so that nothing moves when those come. */
static void add_music(struct pager *pager, const struct app *app)
{
    const struct music *music = app->heard.music;
    char key[64] = "…";
    char tuning[64] = "…";
    char tempo[64] = "…";
    if (heard_music_is_unavailable(app))
        return;
    if (music != NULL) {
        music_name_key(music, key, sizeof key);
        text_format(tuning, sizeof tuning, _("%+ld cents"), lrintf(100 * music->tuning));
        text_format(tempo, sizeof tempo, _("%.4g a minute, %d a bar"), music->bpm, music->beats_per_bar);
    }
    pager_add(pager, ROLE_DIM, _("Key"), ROLE_TEXT, key[0] != '\0' ? key : _("not clear"));
    pager_add(pager, ROLE_DIM, _("Tuning"), ROLE_TEXT, tuning);
    pager_add(pager, ROLE_DIM, _("Beats"), ROLE_TEXT, tempo);
}

static void add_subsongs(struct pager *pager, const struct app *app)
{
    const struct song *song = app_song(app);
    if (song->subsong_count < 2)
        return;
    pager_add_heading(pager, _("Subsongs"));
    for (int index = 0; index < song->subsong_count; index++) {
        const bool playing = index == app_report(app)->subsong;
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

/* Where a format has no message, composers wrote one in the sample names. The list is also the map's legend. */
static void add_sound_names(struct pager *pager, const struct app *app)
{
    const struct song *song = app_song(app);
    const struct song_stats *song_stats = app->place.song_stats;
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
        pager_add(pager, heard ? app_sound_role(app, index + 1, SHADE_NORMAL) : ROLE_DIM, label, ROLE_TEXT,
                  sounds[index].name);
    }
}

/* Of a song with instruments, whose samples have names of their own. */
static void add_sample_names(struct pager *pager, const struct song *song)
{
    for (int index = 0, listed = 0; index < song->sample_count; index++) {
        char label[16];
        if (text_is_blank(song->samples[index].name))
            continue;
        if (listed++ == 0)
            pager_add_heading(pager, _("Samples"));
        pager_add(pager, ROLE_DIM, text_format(label, sizeof label, "%02X", (unsigned)index + 1), ROLE_TEXT,
                  song->samples[index].name);
    }
}

static void add_findings(struct pager *pager, const struct app *app)
{
    const struct check *check = findings_check(app);
    pager_add_heading(pager, _("For coders (:check)"));
    /* The map must leave room for what is to come. */
    for (int line = 0; check == NULL && line < USUAL_FINDING_LINES; line++)
        pager_add(pager, ROLE_DIM, "", ROLE_DIM, line == 0 ? "…" : "");
    if (check == NULL)
        return;
    const struct facts facts = check_facts(app_song(app), check);
    for (int index = 0; index < facts.count; index++)
        pager_add(pager, ROLE_DIM, facts.at[index].label, ROLE_TEXT, facts.at[index].value);
    for (int index = 0; index < findings_count(app); index++) {
        const struct finding_words words = check_describe(app_song(app), &check->findings[index]);
        if (check_heading(check, index) != NULL)
            pager_add_heading(pager, check_heading(check, index));
        pager_add(pager, ROLE_DIM, words.label, ROLE_TEXT, words.text);
        if (index + 1 == app->findings.chosen)
            pager->chosen = pager->count;
    }
}

static struct pager details_of(const struct app *app)
{
    const struct song *song = app_song(app);
    struct pager pager = {0};
    const struct warnings audible = warnings_audible(song->warnings);
    add_warnings(&pager, &audible);
    add_facts(&pager, app);
    add_music(&pager, app);
    add_subsongs(&pager, app);
    if (song->message != NULL)
        add_message(&pager, song->message);
    add_sound_names(&pager, app);
    if (song->instrument_count > 0)
        add_sample_names(&pager, song);
    add_repairs(&pager, song->warnings, &audible);
    add_findings(&pager, app);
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
    area_take_top(&area, map_height(song, layout.map));
    layout.rule = area_take_top(&area, 1);
    layout.details = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    struct place *place = &app->place;
    app_request_stats(app);
    findings_request(app);
    if (findings_check(app) != NULL)
        app->findings.chosen = min_int(app->findings.chosen, findings_count(app));
    if (place->arrangement == NULL)
        place->arrangement = arrangement_of(app_song(app), app_transcript(app), place->song_stats);
    if (area.width != place->song_area.width || area.height != place->song_area.height)
        place->map_height = room_for_map(app, area);
    place->song_area = area;
    if (place->details_scroll == 0 && app->findings.chosen == 0)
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
    draw_map(app, canvas, layout.map);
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

/* The findings follow the last position. */
static void move(struct app *app, int steps)
{
    if (app->findings.chosen > 0 || (steps == 1 && chosen_spot(app).position == app_song(app)->position_count - 1)) {
        app->findings.chosen =
            clamp_int(app->findings.chosen + clamp_int(steps, -FINDINGS_SHOWN, FINDINGS_SHOWN), 0, findings_count(app));
        return;
    }
    struct cursor cursor = {.index = chosen_spot(app).position};
    cursor_move(&cursor, steps, app_song(app)->position_count);
    app_browse_to(app, (struct spot){cursor.index, 0});
}

static void turn_page(struct app *app, int direction)
{
    if (app->findings.chosen > 0)
        move(app, direction * DETAILS_PAGE);
    app->place.details_scroll = max_int(0, app->place.details_scroll + direction * DETAILS_PAGE);
}

static void choose(struct app *app)
{
    if (app->findings.chosen == 0)
        app_play_from(app, chosen_spot(app));
    else if (app->findings.chosen <= findings_count(app))
        findings_visit(app);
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
    .choose_help = N_("jump to the position, or show the finding"),
};
