/* The Channels view: what each channel sounds like now, on a card or a line. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/layout/channel_grid.h"
#include "ui/model/app.h"
#include "ui/model/mutes.h"
#include "ui/model/roll_cursor.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- A channel's values, as text ---- */

/* A silent channel keeps its last note, faintly. Strings are empty for what is not known. */
struct channel_info {
    char note[16];
    char bend[8]; /* in semitones from the note */
    char sound[8];
    const char *name;
    const char *role_name;
    struct music_label description;
    char volume[4];
    char period[8];
    char side[4]; /* as in "L", "C" or "R50" */
    int pan;      /* -1: not known */
    char effect[8];
    char meaning[160];
    enum role note_role;
    enum role sound_role;
    enum role figure_role;
    enum role effect_role;
};

#define SMALLEST_BEND 0.15F /* the period table itself is a little out of tune */

enum { EFFECT_HOLD_ROWS = 3 };

static void read_side(struct channel_info *info)
{
    const int percent = (2 * info->pan - UINT8_MAX) * 100 / UINT8_MAX;
    const char *side = percent < 0 ? _("L") : _("R");
    if (abs(percent) < 2) /* TRANSLATORS: one letter for the centre, between L and R. */
        text_copy(info->side, sizeof info->side, _("C"));
    else if (abs(percent) > 98)
        text_copy(info->side, sizeof info->side, side);
    else
        text_format(info->side, sizeof info->side, "%s%d", side, abs(percent));
}

/* The last note on which the pitch has rested since the stroke. No arpeggio or vibrato rests for that many ticks. */
static int reached_note(const struct app *app, int channel)
{
    enum { RESTING_TICKS = 4, FARTHEST_BACK = 512 };
    const struct sounding *last = &app->voices[channel].last;
    const int heard = app_transcript(app) != NULL ? roll_heard_tick(app) : NOT_TRANSCRIBED;
    float pitch = last->pitch;
    for (int tick = heard, rested = 0; tick >= max_int(0, heard - FARTHEST_BACK); tick--) {
        const struct sounding *sounding = transcript_sounding(app_transcript(app), tick, channel);
        if (sounding->sound == 0)
            continue;
        rested = sounding->pitch == pitch ? rested + 1 : 1;
        pitch = sounding->pitch;
        if (sounding->note != last->note || sounding->starts)
            break;
        if (rested == RESTING_TICKS)
            return (int)lrintf(pitch);
    }
    return last->note;
}

static void read_figures(struct channel_info *info, const struct app *app, int channel)
{
    const struct heard_voice *voice = &app->voices[channel];
    const struct sounding *last = &voice->last;
    const int note = reached_note(app, channel);
    const float bend = last->pitch - (float)note;
    const struct music_label name = heard_music_name_note(app, last->sample, note);
    text_copy(info->note, sizeof info->note, name.text[0] != '\0' ? name.text : "×");
    info->description = heard_music_describe(app, last->sample);
    if (info->description.text[0] != '\0')
        info->role_name = heard_music_role_name(music_timbre(app->heard.music, last->sample)->role);
    if (fabsf(bend) >= SMALLEST_BEND && voice->sounding.sound != 0)
        text_format(info->bend, sizeof info->bend, "%+.*f", fabsf(bend) < 9.9F, (double)bend);
    text_format(info->volume, sizeof info->volume, VOLUME_FORMAT, voice->sounding.volume);
    if (last->period > 0)
        text_format(info->period, sizeof info->period, "%ld", lrintf(last->period));
    info->pan = last->pan;
    read_side(info);
}

/* A row passes too quickly to be read, so its effect stays for a few more, faintly, unless a new note comes. */
static void read_effect(struct channel_info *info, const struct song *song, struct spot spot, int channel,
                        bool is_heard)
{
    for (int age = 0; age <= EFFECT_HOLD_ROWS && spot.row >= 0; age++, spot.row--) {
        const struct cell_text cell = song_cell(song, spot, channel);
        const bool has_effect = cell.effect[0] != '\0';
        if (has_effect || cell.volume[0] != '\0') {
            const enum role role = pattern_effect_role(has_effect ? cell.effect_kind : cell.volume_kind);
            info->effect_role = age == 0 && is_heard ? role : ROLE_FAINT_EFFECT;
            text_copy(info->effect, sizeof info->effect, has_effect ? cell.effect : cell.volume);
            song_explain(song, spot, channel, info->meaning, sizeof info->meaning);
            return;
        }
        if (cell.note[0] != '\0')
            return;
    }
}

static struct channel_info info_of(const struct app *app, int channel)
{
    const struct song *song = app_song(app);
    const struct heard_voice *voice = &app->voices[channel];
    const int sound = voice->last.sound;
    const char *name = song_sound_name(song, sound);
    const bool is_heard =
        !channel_is_silenced(app, channel) && !player_has_ended(app->player) && voice->sounding.sound != 0;
    const enum shade shade = is_heard ? SHADE_NORMAL : SHADE_FAINT;
    struct channel_info info = {
        .name = name != NULL ? name + strspn(name, " ") : "",
        .role_name = "",
        .pan = -1,
        .note_role = app_sound_role(app, sound, is_heard && voices_just_struck(voice, app->now) ? SHADE_BRIGHT : shade),
        .sound_role = app_sound_role(app, sound, shade),
        .figure_role = is_heard ? ROLE_TEXT : ROLE_EMPTY,
    };
    if (sound != 0)
        text_format(info.sound, sizeof info.sound, "%02X", (unsigned)sound);
    /* Until it is analysed, a song of libopenmpt's reports only the last instrument, and no note. */
    if (voice->last.sample != 0)
        read_figures(&info, app, channel);
    read_effect(&info, song, app_report(app)->spot, channel, is_heard);
    return info;
}

/* "muted" or "solo", translated, with its role; NULL if the channel is neither. */
static const char *mute_label(const struct app *app, int channel, enum role *role)
{
    const bool muted = app_is_muted(app, channel);
    /* During a solo all other channels are muted, so that is not highlighted. */
    const enum role muted_role = app->place.solo.active ? ROLE_DIM : ROLE_MUTED;
    *role = muted ? muted_role : ROLE_SOLO;
    if (muted)
        return _("muted");
    if (sound_is_muted(app, app->voices[channel].sounding.sound)) {
        *role = ROLE_DIM;
        return _("muted");
    }
    return app->place.solo.active && app->place.solo.channel == channel ? _("solo") : NULL;
}

/* Where room is short the name of the effect is cut, and not its direction and amount. */
static void write_meaning(struct pen *pen, const struct channel_info *info)
{
    enum { SHORTEST_NAME = 4 };
    const char *meaning = info->meaning;
    const char *amount = meaning + strcspn(meaning, "0123456789");
    if (*amount == '\0' || unicode_width(meaning) <= pen_room(pen)) {
        pen_write(pen, info->effect_role, meaning);
        return;
    }
    /* The direction is the word before the amount. */
    const char *kept = amount;
    for (int spaces = 0; kept > meaning && spaces < 2;)
        spaces += *--kept == ' ';
    char name[sizeof info->meaning];
    char tail[sizeof info->meaning];
    text_format(name, sizeof name, "%.*s", (int)(kept - meaning), meaning);
    text_format(tail, sizeof tail, "%.*s", (int)(amount + strcspn(amount, " ,;") - kept), kept);
    struct pen head = *pen;
    head.end -= unicode_width(tail);
    if (pen_room(&head) >= SHORTEST_NAME)
        pen_write(&head, info->effect_role, name);
    const bool has_name = head.x > pen->x;
    pen->x = head.x;
    pen_write(pen, info->effect_role, has_name ? tail : tail + strspn(tail, " "));
}

/* ---- A channel as a card: its sample, a large scope, its figures, meter and effect ---- */

enum {
    NOTE_WIDTH = 4,
    WIDTH_FOR_DESCRIPTION = 32,
    SLIDER_WIDTH = 7,
    SIDE_WIDTH = 3,
    BEND_WIDTH = 5,
    ROOMY = 46,
    WIDEST_METER = 32
};

static void draw_card_title(const struct app *app, struct pen pen, const struct channel_info *info, int channel)
{
    enum role role = ROLE_TEXT;
    char text[64];
    const char *state = mute_label(app, channel, &role);
    const int start = pen.x;
    pen_print(&pen, ROLE_TITLE, " %d ", channel + 1);
    if (channel == app->place.channel)
        canvas_highlight(pen.canvas, (struct area){start, pen.y, pen.x - start, 1}, HIGHLIGHT_CURSOR);
    if (state != NULL) {
        pen_write_at_end(&pen, role, text_format(text, sizeof text, " %s ", state));
        pen.end -= 2;
    }
    const char *what = pen_room(&pen) >= WIDTH_FOR_DESCRIPTION ? info->description.text : info->role_name;
    if (what[0] != '\0' && pen_room(&pen) >= WIDTH_FOR_DESCRIPTION / 2)
        pen_write_at_end(&pen, ROLE_DIM, text_format(text, sizeof text, " %s ", what));
    pen.x++;
    if (info->sound[0] != '\0')
        pen_print(&pen, info->sound_role, " %s %s%s", info->sound, info->name, info->name[0] != '\0' ? " " : "");
}

static void draw_pan_slider(struct pen *pen, const struct channel_info *info)
{
    const int knob = info->pan * SLIDER_WIDTH / (UINT8_MAX + 1);
    pen->x = pen->end - SLIDER_WIDTH - unicode_width(_("L")) - unicode_width(_("R"));
    pen_write(pen, ROLE_DIM, _("L"));
    for (int cell = 0; cell < SLIDER_WIDTH; cell++)
        pen_write(pen, cell == knob ? info->figure_role : ROLE_FRAME, cell == knob ? "●" : "─");
    pen_write(pen, ROLE_DIM, _("R"));
}

/* Whether it fits depends on `width` and not on the value, so that a figure does not flicker in and out. */
static void write_figure(struct pen *pen, enum role role, const char *label, int width, const char *value)
{
    if (value[0] == '\0' || unicode_width(label) + 1 + width > pen_room(pen))
        return;
    pen_print(pen, ROLE_DIM, "%s ", label);
    pen_column(pen, role, width, value);
    pen->x++;
}

static void draw_figures(struct pen pen, const struct channel_info *info)
{
    if (info->note[0] == '\0')
        return;
    const int width = pen_room(&pen);
    const bool roomy = width >= ROOMY;
    struct pen pan = pen;
    if (roomy)
        draw_pan_slider(&pan, info);
    else
        pen_write_at_end(&pan, info->figure_role, info->side);
    pen.end -= roomy ? SLIDER_WIDTH + SIDE_WIDTH : SIDE_WIDTH;
    pen_column(&pen, info->note_role, NOTE_WIDTH, info->note);
    if (width >= ROOMY - 2 * BEND_WIDTH)
        pen_column(&pen, ROLE_DIM, BEND_WIDTH, info->bend);
    pen_column(&pen, info->figure_role, sizeof info->volume + 1, info->volume);
    write_figure(&pen, info->figure_role, roomy ? _("period") : _("per"), 4, info->period);
}

static void draw_meter_and_effect(const struct app *app, struct canvas *canvas, struct area area,
                                  const struct channel_info *info, int channel)
{
    const int width = min_int(area.width / (area.width >= ROOMY ? 3 : 4), WIDEST_METER);
    graphics_dotted_meter(canvas, area_take_left(&area, width), app->meters.channels[channel].level,
                          app->meters.channels[channel].peak);
    area_take_left(&area, 1);
    struct pen pen = pen_in(canvas, area);
    if (info->meaning[0] == '\0' || area.width >= ROOMY)
        pen_column(&pen, info->effect_role, 4, info->effect);
    write_meaning(&pen, info);
}

static void draw_card(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    const struct channel_info info = info_of(app, channel);
    area = area_inset(area);
    draw_card_title(app, pen_in(canvas, area_take_top(&area, 1)), &info, channel);
    draw_meter_and_effect(app, canvas, area_take_bottom(&area, 1), &info, channel);
    draw_figures(pen_in(canvas, area_take_bottom(&area, 1)), &info);
    scope_draw(app, canvas, area, channel);
}

/* ---- A channel as a line, with as many fields as fit ---- */

enum { ROLE_NAME_WIDTH = 7 };

/* From left to right. */
enum channel_field { NUMBER, NOTE, SOUND, NAME, METER, VOLUME, PERIOD, PAN, EFFECT, MEANING, FIELD_COUNT };

struct channel_fields {
    struct area at[FIELD_COUNT]; /* without width where there is no room */
};

/* Room goes to these in turn, each field with a space after it. A field that comes again grows. */
static const struct {
    enum channel_field field;
    int width;
} width_priorities[] = {{NUMBER, 3}, {NOTE, 4},     {METER, 6}, {SOUND, 3},  {VOLUME, 4},  {EFFECT, 4},
                        {PAN, 4},    {NAME, 6},     {NAME, 5},  {PERIOD, 5}, {NAME, 1},    {METER, 3},
                        {NAME, 4},   {MEANING, 20}, {METER, 4}, {NAME, 7},   {MEANING, 20}};

static struct channel_fields place_fields(const struct app *app, struct area area)
{
    /* Periods are those of the sound chip, whose registers a trace lists. */
    const bool has_periods = app_song(app)->abilities.periods;
    int widths[FIELD_COUNT] = {0};
    area_take_left(&area, 1);
    int spare = area.width;
    for (int index = 0; index < COUNT_OF(width_priorities) && width_priorities[index].width <= spare; index++) {
        if (width_priorities[index].field == PERIOD && !has_periods)
            continue;
        widths[width_priorities[index].field] += width_priorities[index].width;
        spare -= width_priorities[index].width;
    }
    widths[NAME] += widths[NAME] > 0 ? spare / 2 : 0;
    widths[METER] += widths[NAME] > 0 ? spare - spare / 2 : spare;
    struct channel_fields fields;
    for (int field = 0; field < FIELD_COUNT; field++) {
        fields.at[field] = area_take_left(&area, widths[field]);
        area_take_right(&fields.at[field], 1);
    }
    return fields;
}

static void write_field(struct canvas *canvas, struct area area, enum role role, const char *text)
{
    struct pen pen = pen_in(canvas, area);
    pen_write(&pen, role, text);
}

static void write_number(struct canvas *canvas, struct area area, enum role role, const char *text)
{
    struct pen pen = pen_in(canvas, area);
    pen_write_at_end(&pen, role, text);
}

/* A title may reach into the space before its field. */
static void write_title(struct canvas *canvas, struct area area, const char *title)
{
    if (area.width > 0)
        write_number(canvas, (struct area){area.x - 1, area.y, area.width + 1, area.height}, ROLE_DIM, title);
}

static void draw_line_titles(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct channel_fields fields = place_fields(app, area);
    write_title(canvas, fields.at[VOLUME], _("vol"));
    write_title(canvas, fields.at[PERIOD], _("per"));
    write_title(canvas, fields.at[PAN], _("pan"));
}

static void draw_line(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    const struct channel_fields fields = place_fields(app, area);
    const struct channel_info info = info_of(app, channel);
    char number[8];
    enum role role = ROLE_TEXT;
    const char *state = mute_label(app, channel, &role);
    write_number(canvas, fields.at[NUMBER], state != NULL ? role : ROLE_TITLE,
                 text_format(number, sizeof number, "%2d", channel + 1));
    if (channel == app->place.channel)
        canvas_highlight(canvas, fields.at[NUMBER], HIGHLIGHT_CURSOR);
    write_field(canvas, fields.at[NOTE], info.note_role, info.note);
    write_field(canvas, fields.at[SOUND], info.sound_role, info.sound);
    struct pen name = pen_in(canvas, fields.at[NAME]);
    if (info.role_name[0] != '\0')
        pen_column(&name, ROLE_DIM, ROLE_NAME_WIDTH, info.role_name);
    pen_write(&name, info.sound_role, info.name);
    if (app_is_muted(app, channel))
        write_field(canvas, fields.at[METER], role, unicode_width(state) <= fields.at[METER].width ? state : "M");
    else
        graphics_dotted_meter(canvas, fields.at[METER], app->meters.channels[channel].level,
                              app->meters.channels[channel].peak);
    write_number(canvas, fields.at[VOLUME], info.figure_role, info.volume);
    write_number(canvas, fields.at[PERIOD], info.figure_role, info.period);
    write_number(canvas, fields.at[PAN], info.figure_role, info.side);
    write_field(canvas, fields.at[EFFECT], info.effect_role, info.effect);
    struct pen meaning = pen_in(canvas, fields.at[MEANING]);
    write_meaning(&meaning, &info);
}

/* ---- The view ---- */

struct channel_list {
    int count;
    int selected; /* an index */
    int at[CHANNEL_LIMIT];
};

/* Idle channels are left out only where they would take a third of the room, so that cards seldom move. */
static struct channel_list shown_channels(const struct app *app)
{
    const int count = app_song(app)->channel_count;
    const channel_set idle = pattern_idle_channels(app);
    int idle_count = 0;
    for (int channel = 0; channel < count; channel++)
        idle_count += channel_is_in(idle, channel);
    const bool shows_all = count <= FEW_CHANNELS || 3 * idle_count < count;
    struct channel_list list = {0};
    for (int channel = 0; channel < count; channel++) {
        if (channel == app->place.channel)
            list.selected = list.count;
        if (shows_all || !channel_is_in(idle, channel))
            list.at[list.count++] = channel;
    }
    return list;
}

static struct channel_grid lay_out(const struct app *app, struct area area)
{
    return channel_grid_fit(area, shown_channels(app).count, voices_have_scopes(app));
}

static void arrange(struct app *app, struct area area)
{
    heard_music_request(app);
    pattern_find_use(app, app_report(app)->spot.position);
    const struct channel_grid grid = lay_out(app, area);
    app->place.channels_across = grid.has_cards ? grid.columns : 1;
}

static void draw_frame(const struct app *app, struct canvas *canvas, const struct channel_grid *grid)
{
    for (int row = 0; row < (grid->has_cards ? grid->rows : 1); row++) {
        const int y = grid->has_cards ? channel_grid_place(grid, row * grid->columns).y : grid->room.y;
        graphics_rule(canvas, (struct area){grid->room.x, y, grid->room.width, grid->room.height}, NULL);
    }
    for (int column = 0; column < grid->columns; column++) {
        const struct area area = channel_grid_column(grid, column);
        if (column > 0)
            graphics_divider(canvas, (struct area){area.x - 1, area.y, 1, area.height});
        if (!grid->has_cards)
            draw_line_titles(app, canvas, area);
    }
}

/* Where not all fit, it is the page with the selected channel. */
static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct channel_grid grid = lay_out(app, area);
    const int places = grid.columns * grid.rows;
    const struct channel_list list = shown_channels(app);
    const int first = list.selected / places * places;
    draw_frame(app, canvas, &grid);
    for (int index = first; index < min_int(first + places, list.count); index++) {
        const int channel = list.at[index];
        const struct area place = channel_grid_place(&grid, index - first);
        if (place.height > 0)
            (grid.has_cards ? draw_card : draw_line)(app, canvas, place, channel);
        canvas_add_hotspot(canvas, place, TARGET_CHANNEL, channel);
    }
}

/* In full, what a card or a line may have cut short. In play it would change too quickly to be read. */
static void describe(const struct app *app, struct pen *pen)
{
    if (!player_is_paused(app->player))
        return;
    const struct channel_info info = info_of(app, app->place.channel);
    pen_print(pen, ROLE_DIM, _("ch %d"), app->place.channel + 1);
    if (info.effect[0] != '\0')
        pen_print(pen, info.effect_role, "  %s  %s", info.effect, info.meaning);
    pen_print(pen, info.sound_role, "  %s %s", info.sound, info.name);
    pen_print(pen, ROLE_DIM, "  %s", info.description.text);
}

static void move(struct app *app, int steps)
{
    const struct channel_list list = shown_channels(app);
    const int last = list.count - 1;
    const int below =
        list.selected + clamp_int(steps, -CHANNEL_LIMIT, CHANNEL_LIMIT) * max_int(1, app->place.channels_across);
    if (abs(steps) > 1 || (below >= 0 && below <= last))
        app->place.channel = list.at[clamp_int(below, 0, last)];
}

/* Without a transcript a step still sounds, but there are no values to show for it. */
static bool shows_ticks(const struct app *app)
{
    return voices_have_scopes(app);
}

const struct view_kind channels_view = {
    .title = N_("Channels"),
    .needs_song = true,
    .hints = {{"pause", NULL, N_("pause")},
              {"previous-channel", "next-channel", N_("channel")},
              {"mute", "solo", N_("mute, solo")},
              {"piano", NULL, N_("piano")},
              {"step-row", "step-tick", N_("step"), shows_ticks},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
};
