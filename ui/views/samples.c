/* The Samples view: every sample with its figures, and the chosen one's waveform. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "module/periods.h"
#include "ui/model/app.h"
#include "ui/model/piano.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

/* ---- A sample's waveform, with its loop and playheads. These need the samples' data ---- */

enum { HEIGHT_FOR_CLOSE_UP = 22, MOST_READS_A_DOT = 96 };

/* A stretch of a sample, spread over an area. */
struct wave_plot {
    const struct song_sample *sample;
    int64_t first;
    int64_t length;
    struct area area;
    int number;
    bool is_small;
};

/* A sample that no instrument plays has no colour. */
static enum role role_of_sample(const struct app *app, const struct song_sample *sample, int number, enum shade shade)
{
    return app_sound_role(app, app_song(app)->instrument_count > 0 ? sample->instrument : number, shade);
}

static int64_t offset_at(const struct wave_plot *plot, int dot)
{
    return plot->first + plot->length * dot / ((int64_t)plot->area.width * DOTS_ACROSS);
}

/* -1 outside the stretch. */
static int column_of(const struct wave_plot *plot, int64_t offset)
{
    const bool inside = offset >= plot->first && offset < plot->first + plot->length;
    return inside ? plot->area.x + (int)((offset - plot->first) * plot->area.width / plot->length) : -1;
}

/* A sample can have millions of frames, so a dot looks at only some of its own. */
static void draw_wave(struct canvas *canvas, const struct wave_plot *plot, enum role role)
{
    for (int dot = 0; dot < plot->area.width * DOTS_ACROSS; dot++) {
        const int64_t first = offset_at(plot, dot);
        const int64_t last = offset_at(plot, dot + 1);
        const int64_t stride = 1 + (last - first) / MOST_READS_A_DOT;
        int lowest = INT8_MAX;
        int highest = INT8_MIN;
        for (int64_t offset = first; offset <= last && offset < plot->sample->length; offset += stride) {
            lowest = min_int(lowest, plot->sample->data[offset]);
            highest = max_int(highest, plot->sample->data[offset]);
        }
        graphics_plot(canvas, plot->area, role, dot, lowest, highest);
    }
}

static void draw_loop_bracket(struct canvas *canvas, const struct wave_plot *plot, int y)
{
    const struct song_sample *sample = plot->sample;
    const int left = column_of(plot, sample->loop_start);
    const int64_t end = (int64_t)sample->loop_start + sample->loop_length;
    const int right = end == plot->first + plot->length ? plot->area.x + plot->area.width - 1 : column_of(plot, end);
    if (left < 0 || right < 0)
        return;
    struct pen pen = {canvas, left + 2, y, right};
    canvas_fill(canvas, (struct area){left, y, right - left, 1}, ROLE_LOOP, U'─');
    canvas_put(canvas, left, y, ROLE_LOOP, U'├');
    canvas_put(canvas, right, y, ROLE_LOOP, U'┤');
    if (pen_room(&pen) >= 32 && sample->loop_bounces)
        pen_print(&pen, ROLE_LOOP, " %s ", _("ping-pong loop"));
    else if (pen_room(&pen) >= 12)
        pen_print(&pen, ROLE_LOOP, " %s ", _("loop"));
}

/* In no colour, so that it shows on a wave of any. */
static void draw_playhead(struct canvas *canvas, const struct wave_plot *plot, uint32_t offset, const char *label)
{
    const int x = column_of(plot, offset);
    if (x < 0)
        return;
    canvas_fill(canvas, (struct area){x, plot->area.y, 1, plot->area.height}, ROLE_TITLE, U'│');
    pen_write(&(struct pen){canvas, x, plot->area.y, plot->area.x + plot->area.width + 1}, ROLE_TITLE, label);
}

static void draw_playheads(const struct app *app, struct canvas *canvas, const struct wave_plot *plot)
{
    const struct player *player = app->player;
    for (int channel = 0; channel < app_song(app)->channel_count && !player_has_ended(player); channel++) {
        const struct sounding *sounding = &app->voices[channel].sounding;
        char label[16];
        if (sounding->sample == plot->number && !channel_is_silenced(app, channel))
            draw_playhead(canvas, plot, sounding->offset,
                          plot->is_small ? "" : text_format(label, sizeof label, "%d", channel + 1));
    }
    const struct sounding *auditions = player_auditions(player);
    for (int index = 0; index < POLYPHONY_LIMIT && auditions != NULL; index++)
        if (auditions[index].sample == plot->number)
            draw_playhead(canvas, plot, auditions[index].offset, "▼");
}

/* Where the sample's latest note has come to, or 0 while it is silent. */
static uint32_t playing_offset(const struct app *app, int number)
{
    const struct sounding *auditions = player_auditions(app->player);
    for (int index = 0; index < POLYPHONY_LIMIT && auditions != NULL; index++)
        if (auditions[index].sample == number)
            return auditions[index].offset;
    uint32_t offset = UINT32_MAX;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++)
        if (app->voices[channel].sounding.sample == number && app->voices[channel].sounding.offset < offset)
            offset = app->voices[channel].sounding.offset;
    return offset != UINT32_MAX ? offset : 0;
}

static void draw_plot(const struct app *app, struct canvas *canvas, struct wave_plot plot)
{
    plot.area = area_inset(plot.area);
    if (plot.area.width == 0 || plot.area.height == 0)
        return;
    if (plot.area.height > 2 && plot.sample->loop_length > 0 && app_song(app)->wave_length == 0 && !plot.is_small)
        draw_loop_bracket(canvas, &plot, area_take_bottom(&plot.area, 1).y);
    draw_wave(canvas, &plot, role_of_sample(app, plot.sample, plot.number, SHADE_NORMAL));
    if (app_song(app)->wave_length == 0)
        draw_playheads(app, canvas, &plot);
}

/* A frame a dot, from where the loop or else the sample begins. */
static void draw_close_up(const struct app *app, struct canvas *canvas, struct wave_plot plot)
{
    const struct song_sample *sample = plot.sample;
    const int first = sample->loop_length > 0 ? (int)sample->loop_start : 0;
    const int end = min_int(first + plot.area.width * DOTS_ACROSS, (int)sample->length);
    char title[128];
    text_format(title, sizeof title,
                sample->wide_data != NULL ? _("Close-up of frames %d to %d") : _("Close-up of bytes %d to %d"), first,
                end);
    graphics_rule(canvas, area_take_top(&plot.area, 1), title);
    plot.first = first;
    plot.length = end - first;
    draw_plot(app, canvas, plot);
}

/* Draws the title, and gives the rest of the area to the whole sample, or to that of its waves which plays. */
static struct wave_plot begin_plot(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song_sample *sample = &app_samples(app)[index];
    const struct music_label heard = heard_music_describe(app, index + 1);
    char title[SONG_NAME_SIZE + 48 + sizeof heard.text];
    text_format(title, sizeof title, "%02X %s", index + 1, song_sample_name(app_song(app), sample));
    if (heard.text[0] != '\0' && unicode_width(text_trim(title)) + unicode_width(heard.text) + 7 <= area.width)
        text_append(title, sizeof title, " · %s", heard.text);
    if (sample->synthesis != NULL)
        text_append(title, sizeof title, " (%s)", _(sample->synthesis));
    graphics_rule(canvas, area_take_top(&area, 1), text_trim(title));
    const bool moves = app_song(app)->wave_length > 0;
    return (struct wave_plot){sample,
                              moves ? playing_offset(app, index + 1) : 0,
                              moves ? app_song(app)->wave_length : sample->length,
                              area,
                              index + 1,
                              false};
}

static void draw_small_waveform(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    struct wave_plot plot = begin_plot(app, canvas, area, index);
    plot.is_small = true;
    draw_plot(app, canvas, plot);
}

static void draw_waveform(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    struct wave_plot plot = begin_plot(app, canvas, area, index);
    if (plot.length == 0) {
        graphics_placeholder(canvas, plot.area, _("This sample is empty."));
        return;
    }
    if (plot.area.height >= HEIGHT_FOR_CLOSE_UP && app_song(app)->wave_length == 0 &&
        plot.length > (int64_t)2 * area.width * DOTS_ACROSS) {
        struct wave_plot close_up = plot;
        close_up.area = area_take_bottom(&plot.area, plot.area.height / 2);
        draw_close_up(app, canvas, close_up);
    }
    draw_plot(app, canvas, plot);
}

/* ---- The lists of samples and instruments ---- */

enum { NAME_WIDTH = 22, DESCRIPTION_WIDTH = 18, FIGURE_LIMIT = 5 };

struct sample_figure {
    int width;
    const char *title;
    char text[32];
};

/* A width of 0 ends them. */
struct sample_figures {
    struct sample_figure at[FIGURE_LIMIT + 1];
};

/* A translated title may need more than the figure's width. */
static struct sample_figure figure_of(int width, const char *title, const char *format, int value)
{
    struct sample_figure figure = {max_int(width, unicode_width(title) + 1), title, ""};
    text_format(figure.text, sizeof figure.text, format, value);
    return figure;
}

static struct sample_figure loop_figure(const struct song_sample *sample)
{
    struct sample_figure figure = {14, _("loop"), ""};
    if (sample->loop_length > 0)
        text_format(figure.text, sizeof figure.text, "%u-%u", sample->loop_start,
                    sample->loop_start + sample->loop_length);
    return figure;
}

/* A MOD tunes its samples by finetune alone, and they all have 8 bits. */
static struct sample_figures figures_of(const struct song *song, const struct song_sample *sample)
{
    const struct sample_figure length = figure_of(9, _("length"), "%d", (int)sample->length);
    const struct sample_figure volume = figure_of(5, _("vol"), VOLUME_FORMAT, sample->volume);
    /* A row of waves has no length or loop of its own. */
    if (song->wave_length > 0)
        return (struct sample_figures){{volume}};
    if (song->abilities.finetunes)
        return (struct sample_figures){{length, volume,
                                        figure_of(5, _("fine"), sample->finetune != 0 ? "%+d" : "%d", sample->finetune),
                                        loop_figure(sample)}};
    return (struct sample_figures){{length, volume, figure_of(5, _("bits"), "%d", sample->wide_data != NULL ? 16 : 8),
                                    figure_of(7, "Hz", "%d", (int)(sample->rate + 0.5)), loop_figure(sample)}};
}

/* After the name, as many as fit. */
static void write_figures(struct pen *pen, const struct sample_figures *figures, bool as_titles)
{
    for (const struct sample_figure *figure = figures->at; figure->width > 0 && figure->width <= pen_room(pen);
         figure++)
        pen_column(pen, ROLE_DIM, -figure->width, as_titles ? figure->title : figure->text);
}

static void write_description(struct pen *pen, enum role role, const char *text)
{
    if (pen_room(pen) >= DESCRIPTION_WIDTH)
        pen_print(pen, role, " %s", text);
}

static void draw_titles(const struct song *song, struct pen pen)
{
    const struct sample_figures figures = figures_of(song, &(struct song_sample){0});
    pen.x += 5;
    pen_column(&pen, ROLE_DIM, NAME_WIDTH, _("name"));
    write_figures(&pen, &figures, true);
}

/* `number` is a sample's. In a song with instruments, only the analysis tells which samples sound. */
static bool is_heard(const struct app *app, int number)
{
    if (app_song(app)->instrument_count == 0)
        return sample_panel_is_heard(app, number);
    for (int channel = 0; channel < app_song(app)->channel_count && !player_has_ended(app->player); channel++)
        if (app->voices[channel].sounding.sample == number && !channel_is_silenced(app, channel))
            return true;
    return false;
}

static void write_state(const struct app *app, struct pen *pen, enum role role, int sound, bool lit)
{
    if (!sample_panel_write_state(app, pen, sound))
        pen_write(pen, role, lit ? "●" : " ");
}

static void draw_sample(const struct app *app, struct pen pen, int index)
{
    const struct song *song = app_song(app);
    const struct song_sample *analysed = app_samples(app);
    const struct song_sample *sample = analysed != NULL ? &analysed[index] : &song->samples[index];
    const bool lit = is_heard(app, index + 1);
    const bool is_empty = analysed != NULL && sample->length == 0;
    const enum role role = is_empty ? ROLE_EMPTY : role_of_sample(app, sample, index + 1, SHADE_NORMAL);
    const int sound = sound_mutes_sound_of(app, index);
    /* A solo mutes the empty slots too, which is not worth a mark. */
    const struct sound_mutes *mutes = &app->place.sound_mutes;
    write_state(app, &pen, role, is_empty && sound_mutes_have_solo(mutes) && sound != mutes->soloed ? 0 : sound, lit);
    pen_print(&pen, role, " %02X ", index + 1);
    pen_column(&pen, lit ? role_of_sample(app, sample, index + 1, SHADE_BRIGHT) : ROLE_TEXT,
               sample->length > 0 ? NAME_WIDTH : max_int(1, pen_room(&pen)), song_sample_name(song, sample));
    const struct sample_figures figures = figures_of(song, sample);
    if (sample->length > 0)
        write_figures(&pen, &figures, false);
    const struct check *check = findings_check(app);
    if (check != NULL && check->unused_samples[index])
        pen_print(&pen, ROLE_WARNING, " %s", _("never plays"));
    else
        write_description(&pen, role, heard_music_describe(app, index + 1).text);
}

static int table_width(const struct song *song)
{
    const struct sample_figures figures = figures_of(song, &(struct song_sample){0});
    int width = NAME_WIDTH + 7 + DESCRIPTION_WIDTH;
    for (const struct sample_figure *figure = figures.at; figure->width > 0; figure++)
        width += figure->width;
    return width;
}

/* How many samples the table shows in that area. */
static int table_page_height(const struct app *app, struct area area)
{
    const bool has_titles = app_samples(app) != NULL && area.height > 5;
    return max_int(0, area.height - 1 - has_titles);
}

static void draw_table(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    const struct cursor *cursor = &app->place.sample;
    const struct area rows = area_take_bottom(&area, table_page_height(app, area));
    graphics_rule(canvas, area_take_top(&area, 1), _("Samples"));
    if (area.height > 0)
        draw_titles(song, pen_in(canvas, area_inset(area)));
    for (int index = cursor->top; index < min_int(cursor->top + rows.height, song->sample_count); index++) {
        const struct area line = area_line(rows, index - cursor->top);
        draw_sample(app, pen_in(canvas, area_inset(line)), index);
        canvas_add_hotspot(canvas, line, TARGET_ROW, index - cursor->index);
        if (index == cursor->index)
            canvas_highlight(canvas, line, HIGHLIGHT_CURSOR);
    }
}

/* The list scrolls with the cursor, so that it reaches its end as that does. Names often spell out a message. */
static void draw_instruments(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    graphics_rule(canvas, area_take_top(&area, 1), _("Instruments"));
    const int count = song_count_used_slots(song->instruments, song->instrument_count);
    const int top = max_int(0, count - area.height) * app->place.sample.index / max_int(1, song->sample_count - 1);
    for (int index = top; index < min_int(top + area.height, song->instrument_count); index++) {
        struct pen pen = pen_in(canvas, area_inset(area_line(area, index - top)));
        const bool lit = sample_panel_is_heard(app, index + 1);
        const enum role role = app_sound_role(app, index + 1, SHADE_NORMAL);
        write_state(app, &pen, role, index + 1, lit);
        pen_print(&pen, role, " %02X ", index + 1);
        pen_write(&pen, lit ? app_sound_role(app, index + 1, SHADE_BRIGHT) : ROLE_TEXT, song->instruments[index].name);
    }
}

/* ---- The gallery: small waveforms of all samples, on a tall terminal ---- */

enum { NARROWEST_CARD = 24, LOWEST_CARD = 4, HIGHEST_CARD = 10 };

struct gallery_grid {
    int columns;
    int rows;
};

static int count_non_empty(const struct song_sample *samples, int end)
{
    int count = 0;
    for (int index = 0; index < end; index++)
        count += samples[index].length > 0;
    return count;
}

/* As few rows as give cards of a wave's shape, some six times as wide as high. */
static struct gallery_grid fit_gallery(struct area area, int count)
{
    const int most_columns = max_int(1, area.width / NARROWEST_CARD);
    int rows = 1;
    while (rows < area.height / LOWEST_CARD && rows < count &&
           (rows * most_columns < count || area.height / rows > HIGHEST_CARD ||
            area.width / divide_rounding_up(count, rows) < 4 * (area.height / rows)))
        rows++;
    const int columns = min_int(most_columns, divide_rounding_up(count, rows));
    return (struct gallery_grid){columns, min_int(rows, divide_rounding_up(count, columns))};
}

static struct area card_at(struct area area, struct gallery_grid grid, int slot)
{
    const int column = slot % grid.columns;
    const int row = slot / grid.columns;
    const int left = area.width * column / grid.columns;
    const int top = area.height * row / grid.rows;
    return (struct area){area.x + left, area.y + top, area.width * (column + 1) / grid.columns - left,
                         area.height * (row + 1) / grid.rows - top};
}

static void draw_card(const struct app *app, struct canvas *canvas, struct area card, int index)
{
    const int chosen = app->place.sample.index;
    draw_small_waveform(app, canvas, card, index);
    canvas_add_hotspot(canvas, card, TARGET_ROW, index - chosen);
    if (index == chosen)
        canvas_highlight(canvas, area_inset(area_line(card, 0)), HIGHLIGHT_CURSOR);
}

/* Where they do not all fit_gallery, the page that has the chosen one. */
static void draw_gallery(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song_sample *samples = app_samples(app);
    const int sample_count = app_song(app)->sample_count;
    const int count = samples != NULL ? count_non_empty(samples, sample_count) : 0;
    if (count == 0 || area.height == 0)
        return;
    const struct gallery_grid grid = fit_gallery(area, count);
    const int page = grid.columns * grid.rows;
    const int chosen = min_int(count_non_empty(samples, app->place.sample.index), count - 1);
    graphics_rule(canvas, area, NULL);
    for (int index = 0, slot = -(chosen / page * page); index < sample_count && slot < page; index++) {
        if (samples[index].length > 0 && slot >= 0)
            draw_card(app, canvas, card_at(area, grid, slot), index);
        slot += samples[index].length > 0;
    }
}

/* ---- The view ---- */

enum { NARROWEST_WAVE = 46, INSTRUMENTS_WIDTH = 30, HEIGHT_FOR_GALLERY = 44, LOWEST_TOP = 20 };

/* Any but the table may have no size. */
struct samples_layout {
    struct area table;
    struct area instruments;
    struct area wave;
    struct area gallery;
    struct area piano;
};

/* The instruments go beside the wave if that leaves it room, and otherwise below it. */
static void lay_out_across(const struct song *song, struct area area, struct samples_layout *layout)
{
    layout->table = area_take_left(&area, table_width(song));
    if (song->instrument_count > 0 && area.width >= INSTRUMENTS_WIDTH + 2 * NARROWEST_WAVE) {
        layout->instruments = area_take_left(&area, INSTRUMENTS_WIDTH + 4);
    } else if (song->instrument_count > 0) {
        layout->instruments = area_take_bottom(&area, min_int(song->instrument_count + 1, area.height / 2));
    }
    layout->wave = area;
}

static void lay_out_down(const struct song *song, struct area area, struct samples_layout *layout)
{
    const int list_height = max_int(song->sample_count + 2, song->instrument_count + 1);
    if (area.height >= 6)
        layout->wave = area_take_bottom(&area, max_int(area.height * 2 / 5, area.height - list_height));
    if (song->instrument_count > 0)
        layout->instruments = area_take_right(&area, min_int(INSTRUMENTS_WIDTH, area.width * 3 / 8));
    layout->table = area;
}

static struct samples_layout lay_out(const struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    struct samples_layout layout = {0};
    layout.piano = area_take_bottom(&area, piano_keys_height(app, area));
    if (area.height >= HEIGHT_FOR_GALLERY && app_samples(app) != NULL) {
        const int top = clamp_int(song->sample_count + 2, LOWEST_TOP, area.height * 3 / 5);
        layout.gallery = area_take_bottom(&area, area.height - top);
    }
    if (area.width >= table_width(song) + NARROWEST_WAVE)
        lay_out_across(song, area, &layout);
    else
        lay_out_down(song, area, &layout);
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    heard_music_request(app);
    findings_request(app);
    app->page_height = table_page_height(app, lay_out(app, area).table);
    cursor_reveal(&app->place.sample, app_song(app)->sample_count, app->page_height);
}

static void draw_wave_pane(const struct app *app, struct canvas *canvas, struct area area)
{
    if (app_samples(app) != NULL && app_song(app)->sample_count > 0) {
        draw_waveform(app, canvas, area, app->place.sample.index);
        return;
    }
    graphics_rule(canvas, area_take_top(&area, 1), NULL);
    area_take_top(&area, area.height / 3);
    if (app_samples(app) == NULL)
        graphics_paragraph(canvas, area_inset(area_inset(area)), 0, ROLE_DIM, app_analysis_reason(app));
}

/* Leaves a column for the line that parts it from whatever lies to its left. */
static void draw_pane(const struct app *app, struct canvas *canvas, struct area area,
                      void (*draw_inside)(const struct app *, struct canvas *, struct area))
{
    if (area.width == 0 || area.height == 0)
        return;
    graphics_rule(canvas, area, NULL);
    area_take_left(&area, area.x > 0);
    draw_inside(app, canvas, area);
}

static void draw_dividers(struct canvas *canvas, struct samples_layout layout)
{
    if (layout.instruments.x == layout.wave.x)
        layout.wave.height += layout.instruments.height;
    else if (layout.instruments.width > 0)
        graphics_divider(canvas, layout.instruments);
    if (layout.wave.x > 0)
        graphics_divider(canvas, layout.wave);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct samples_layout layout = lay_out(app, area);
    piano_keys_draw(app, canvas, layout.piano);
    draw_gallery(app, canvas, layout.gallery);
    draw_table(app, canvas, layout.table);
    draw_pane(app, canvas, layout.wave, draw_wave_pane);
    draw_pane(app, canvas, layout.instruments, draw_instruments);
    draw_dividers(canvas, layout);
}

/* On the scale of struct sounding. */
static int audition_note(const struct app *app)
{
    return app->audition_note - NOTE_C2 + SOUNDING_MIDDLE_NOTE;
}

static void describe(const struct app *app, struct pen *pen)
{
    const struct music_label heard = heard_music_name_note(app, app->place.sample.index + 1, audition_note(app));
    if (app_samples(app) != NULL)
        pen_print(pen, ROLE_TEXT, _("auditions at %s"), song_note_name(app_song(app), audition_note(app)).text);
    if (heard_music_shown(app) != NULL && heard.text[0] != '\0')
        pen_print(pen, ROLE_TEXT, _(", heard as %s"), heard.text);
}

static void move(struct app *app, int steps)
{
    cursor_move(&app->place.sample, steps, app_song(app)->sample_count);
}

static void choose(struct app *app)
{
    struct engine *engine = audition_open(app, audition_note(app));
    if (engine != NULL)
        player_audition(app->player, engine);
}

static bool has_sample_data(const struct app *app)
{
    return app_song(app) != NULL && app_samples(app) != NULL;
}

static bool can_mute(const struct app *app)
{
    return app_song(app) != NULL && sound_mutes_sound_of(app, app->place.sample.index) != 0;
}

const struct view_kind samples_view = {
    .title = N_("Samples"),
    .needs_song = true,
    .hints = {{"choose", NULL, N_("audition"), has_sample_data},
              {"piano", NULL, N_("piano"), has_sample_data},
              {"mute", "solo", N_("mute, solo"), can_mute},
              {"find-sample", NULL, N_("other songs"), has_sample_data},
              {"note-down", "note-up", N_("note"), has_sample_data},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
    .choose = choose,
    .choose_help = N_("hear the sample"),
};
