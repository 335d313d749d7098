/* The arrangement at a glance: positions across, channels down, in the colours of their samples. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

enum { COMFORTABLE_WIDTH = 3, DETAILED_WIDTH = 24 }; /* of a position */
enum { THICKEST_LANE = 6, FEWEST_LANES = 4, RULER_LINES = 2, STAVE_GAP = 1, LABEL_WIDTH = 7, EIGHTHS = 8 };

/* A long song wraps into several staves, and many channels share lanes. */
struct map {
    int channels_a_lane;
    int lane_count;
    int lane_height;
    int stave_height;
    int visible_staves;
    int positions_a_stave;
};

static struct map plan(const struct song *song, int width, int height)
{
    const int needed = divide_rounding_up(song->position_count, width);
    const int spaced = height + STAVE_GAP; /* the last stave needs no gap */
    const int lanes = max_int(spaced / needed - STAVE_GAP, min_int(height, RULER_LINES + FEWEST_LANES)) - RULER_LINES;
    struct map map = {.channels_a_lane = divide_rounding_up(song->channel_count, lanes)};
    map.lane_count = divide_rounding_up(song->channel_count, map.channels_a_lane);
    const int fitting = max_int(1, spaced / (map.lane_count + RULER_LINES + STAVE_GAP));
    /* Room to spare goes to detail, for as long as the lanes stay thick. */
    const int detailed = min_int(divide_rounding_up(song->position_count * DETAILED_WIDTH, width),
                                 spaced / (2 * map.lane_count + RULER_LINES + STAVE_GAP));
    const int comfortable = divide_rounding_up(song->position_count * COMFORTABLE_WIDTH, width);
    const int staves = clamp_int(max_int(comfortable, detailed), needed, fitting);
    map.positions_a_stave = divide_rounding_up(song->position_count, staves);
    map.visible_staves = min_int(divide_rounding_up(song->position_count, map.positions_a_stave), fitting);
    map.lane_height =
        clamp_int((spaced / map.visible_staves - STAVE_GAP - RULER_LINES) / map.lane_count, 1, THICKEST_LANE);
    map.stave_height = map.lane_count * map.lane_height + RULER_LINES;
    return map;
}

static struct span channels_of(const struct app *app, const struct map *map, int lane)
{
    const int first = lane * map->channels_a_lane;
    return (struct span){first, min_int(first + map->channels_a_lane, app_song(app)->channel_count)};
}

static bool are_muted(const struct app *app, struct span channels)
{
    while (channels.first < channels.end && app_is_muted(app, channels.first))
        channels.first++;
    return channels.first == channels.end;
}

static void draw_labels(const struct app *app, struct canvas *canvas, const struct map *map, struct area area)
{
    for (int lane = 0; lane < map->lane_count; lane++) {
        const struct span channels = channels_of(app, map, lane);
        const struct area label = area_inset(area_line(area_take_top(&area, map->lane_height), map->lane_height - 1));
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
        if (map->channels_a_lane == 1)
            canvas_add_hotspot(canvas, label, TARGET_CHANNEL, channels.first);
    }
}

static struct passage passage_of(const struct app *app, int position, struct span channels, struct span slices)
{
    channel_set heard = 0;
    for (int channel = channels.first; channel < channels.end; channel++)
        heard |= app_is_muted(app, channel) ? 0 : channel_only(channel);
    return arrangement_passage(app->place.arrangement, position, heard, &app->player.settings.muted_sounds, slices);
}

static enum role role_of(struct passage passage)
{
    if (passage.loudness == 0)
        return 0;
    return theme_sample_role(passage.sound, passage.loudness > SONG_STATS_LOUD / 8 ? GLOW_RINGING : GLOW_FAINT);
}

/* The louder the taller, but short of the lane above. */
static void draw_bar(struct canvas *canvas, struct area area, struct passage passage)
{
    const int tallest = area.height * EIGHTHS - (area.height > 1 ? 3 : 1);
    const int filled = divide_rounding_up(passage.loudness * tallest, SONG_STATS_LOUD);
    for (int line = 0; line * EIGHTHS < filled; line++)
        canvas_put(canvas, area.x, area.y + area.height - 1 - line, role_of(passage),
                   U'▁' + (uint32_t)min_int(filled - line * EIGHTHS, EIGHTHS) - 1);
}

/* Channels that share a lane get a half of it each. */
static void draw_slices(const struct app *app, struct canvas *canvas, struct area area, int position,
                        struct span channels, struct span slices)
{
    const int middle = (channels.first + channels.end + 1) / 2;
    const struct passage upper = passage_of(app, position, (struct span){channels.first, middle}, slices);
    const struct passage lower = passage_of(app, position, (struct span){middle, channels.end}, slices);
    if (upper.loudness == 0 && lower.loudness == 0)
        canvas_put(canvas, area.x, area.y + area.height - 1, ROLE_EMPTY, U'·');
    else if (middle == channels.end)
        draw_bar(canvas, area, upper);
    else
        for (int line = 0; line < area.height; line++)
            canvas_put_halves(canvas, area.x, area.y + line, role_of(2 * line < area.height ? upper : lower),
                              role_of(2 * line + 1 < area.height ? upper : lower));
}

static void draw_lanes(const struct app *app, struct canvas *canvas, const struct map *map, struct area area,
                       int position)
{
    for (int lane = 0; lane < map->lane_count; lane++) {
        const struct area block = area_take_top(&area, map->lane_height);
        for (int column = 0; column < block.width; column++) {
            const int first = column * ARRANGEMENT_SLICES / block.width;
            const struct span slices = {first, max_int(first + 1, (column + 1) * ARRANGEMENT_SLICES / block.width)};
            draw_slices(app, canvas, (struct area){block.x + column, block.y, 1, block.height}, position,
                        channels_of(app, map, lane), slices);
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
    const struct spot heard = app->player.report.spot;
    if (app->place.browsing && position == app->place.cursor.position)
        canvas_band(canvas, (struct area){column.x, column.y, column.width, column.height - 1}, BAND_CURSOR);
    if (position != heard.position)
        return;
    const int x = column.x + heard.row * column.width / max_int(1, app_song(app)->positions[position].row_count);
    canvas_fill(canvas, (struct area){x, column.y + 1, 1, column.height - RULER_LINES}, ROLE_TITLE, U'┃');
}

static void draw_stave(const struct app *app, struct canvas *canvas, const struct map *map, struct area area, int first)
{
    const struct song *song = app_song(app);
    const int count = map->positions_a_stave;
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
        draw_lanes(app, canvas, map, (struct area){column.x, area.y + 1, column.width, area.height - RULER_LINES},
                   position);
        draw_cursors(app, canvas, column, position);
    }
}

/* Without room for a map, it has no staves. */
static struct map plan_in(const struct song *song, struct area room)
{
    const int width = room.width - LABEL_WIDTH - 1;
    return width >= 1 && room.height > RULER_LINES ? plan(song, width, room.height) : (struct map){0};
}

int song_map_height(const struct song *song, struct area room)
{
    const struct map map = plan_in(song, room);
    return max_int(0, map.visible_staves * (map.stave_height + STAVE_GAP) - STAVE_GAP);
}

void song_map_draw(const struct app *app, struct canvas *canvas, struct area room)
{
    const struct song *song = app_song(app);
    const struct map map = plan_in(song, room);
    if (map.visible_staves == 0)
        return;
    const int wanted = min_int(app_spot(app).position, song->position_count - 1) / map.positions_a_stave;
    const int first = wanted - wanted % map.visible_staves;
    for (int stave = first; stave < first + map.visible_staves; stave++) {
        const struct area area = area_take_top(&room, map.stave_height);
        area_take_top(&room, STAVE_GAP);
        if (stave * map.positions_a_stave < song->position_count)
            draw_stave(app, canvas, &map, area, stave * map.positions_a_stave);
    }
}
