/* Plays a song through libopenmpt. */
#include "engine/openmpt/playback.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "engine/openmpt/ticker.h"

#include <stdlib.h>
#include <string.h>

/* The library says which row it is on only between calls, so calls are short. */
enum { CALLS_A_SECOND = 100 };
/* And this short in a loop or a step, which must end where a row does. */
enum { FINE_CALL_FRAMES = 16 };

/* Loud songs clip at the library's own level. This one leaves them headroom, and is near that of our own engine. */
enum { GAIN_IN_MILLIBELS = -850 };

enum { FADE_FRAME_LIMIT = 1024 };

struct openmpt_engine {
    struct engine engine;
    const struct openmpt_song *source;
    const struct openmpt *library;
    struct playback playback;
    struct openmpt_instance probe; /* a copy to look up rows in, loaded when first needed */
    int subsong;
    struct spot spot;
    nanoseconds row_began; /* by the library's clock, to within half a call */
    uint8_t last_sounds[CHANNEL_LIMIT];
    struct ticker ticker;
    int repeats_left;         /* as the library last had it: it counts down at each repeat */
    nanoseconds clock_offset; /* how far the library's clock is ahead, as it runs on when a song repeats */
    /* The library gives no warning of the end, so we read ahead by as much as is to be faded. */
    int ahead_count;
    int16_t ahead[2 * (ENGINE_FRAME_LIMIT + FADE_FRAME_LIMIT)];
};

static struct openmpt_engine *self_of(struct engine *engine)
{
    return (struct openmpt_engine *)engine;
}

static void apply_settings(struct openmpt_engine *self)
{
    const struct engine_settings *settings = &self->engine.settings;
    const int passes = engine_passes(&self->engine);
    /* Not the library's own "forever", under which a repeat would go unnoticed. */
    const bool forever = passes == PLAY_FOREVER || settings->loop_pattern || loop_holds(&settings->loop, self->spot);
    self->repeats_left = forever ? INT32_MAX : max_int(0, passes - 1 - self->engine.passes_done);
    playback_set_repeat_count(&self->playback, self->repeats_left);
    /* These formats are panned by their authors, whose width is kept from our default separation up. */
    self->library->module_set_render_param(self->playback.heard.module, OPENMPT_MODULE_RENDER_STEREOSEPARATION_PERCENT,
                                           min_int(100, 2 * settings->separation));
    playback_set_factors(&self->playback, engine_tempo(settings), engine_pitch_factor(settings));
    playback_mute(&self->playback, settings->muted);
    playback_mute_sounds(&self->playback, &settings->muted_sounds);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    (void)before;
    apply_settings(self_of(engine));
}

static nanoseconds library_time(const struct openmpt_engine *self)
{
    return (nanoseconds)(self->playback.seconds * SECOND);
}

static struct spot library_spot(const struct openmpt_engine *self)
{
    const struct sequence sequence = self->source->sequences[self->subsong];
    const int order = self->library->module_get_current_order(self->playback.heard.module);
    return (struct spot){sequence.first + clamp_int(order, 0, sequence.count - 1),
                         self->library->module_get_current_row(self->playback.heard.module)};
}

static struct moment locate(struct openmpt_engine *self, struct spot spot)
{
    if (spot.position == self->engine.song->subsongs[self->subsong].position && spot.row == 0)
        return (struct moment){self->subsong, 0};
    if (self->probe.module == NULL &&
        !openmpt_load_instance(self->library, buffer_bytes(&self->source->file), false, &self->probe))
        return (struct moment){self->subsong, 0};
    return openmpt_locate(self->source, self->probe.module, spot, self->subsong);
}

static void report_place(struct engine *engine, struct report *report)
{
    const struct openmpt_engine *self = self_of(engine);
    report->subsong = self->subsong;
    report->spot = self->spot;
    report->speed = self->library->module_get_current_speed(self->playback.heard.module);
    report->bpm = self->library->module_get_current_tempo(self->playback.heard.module);
    report->duration = engine->song->subsongs[self->subsong].duration;
    report->time = clock_earlier(library_time(self) - self->clock_offset, report->duration);
    const nanoseconds in_row =
        library_time(self) - self->row_began - engine_song_time(&engine->settings, self->ahead_count);
    report->time_in_row = in_row > 0 ? in_row : 0;
}

static void report_channels(struct openmpt_engine *self, struct report *report)
{
    const int pattern = self->engine.song->positions[report->spot.position].pattern;
    for (int channel = 0; channel < self->engine.song->channel_count; channel++) {
        const uint8_t named = self->library->module_get_pattern_row_channel_command(
            self->playback.heard.module, pattern, report->spot.row, channel, OPENMPT_MODULE_COMMAND_INSTRUMENT);
        if (named != 0)
            self->last_sounds[channel] = named;
        const float level = self->library->module_get_current_channel_vu_mono(self->playback.heard.module, channel);
        const int peak =
            channel_is_in(self->engine.settings.muted, channel) ? 0 : clamp_int((int)(level * UINT8_MAX), 0, UINT8_MAX);
        report->channels[channel] =
            (struct channel_report){(uint8_t)peak, {.sound = peak > 0 ? self->last_sounds[channel] : 0}};
    }
}

static void expect_row(struct openmpt_engine *self, int frames_to_row)
{
    const int speed = self->library->module_get_current_speed(self->playback.heard.module);
    ticker_expect_row(&self->ticker, (struct ticker_row){self->spot, speed}, frames_to_row);
}

static void seek_in_subsong(struct openmpt_engine *self, struct spot spot, nanoseconds time)
{
    playback_seek_row(&self->playback, spot.position - self->source->sequences[self->subsong].first, spot.row);
    self->spot = spot;
    self->row_began = library_time(self);
    self->clock_offset = library_time(self) - time;
}

/* A subsong can run into another's rows and repeat there, where its own clock can only start over. */
static void note_repeat(struct openmpt_engine *self)
{
    const struct moment moment = locate(self, library_spot(self));
    self->clock_offset = library_time(self) - (moment.subsong == self->subsong ? moment.time : 0);
    if (!self->engine.settings.loop_pattern)
        self->engine.passes_done++;
    apply_settings(self);
}

static int read_frames(struct openmpt_engine *self, int16_t *frames, int most)
{
    const struct engine_settings *settings = &self->engine.settings;
    const bool in_loop = loop_holds(&settings->loop, self->spot);
    if (self->engine.at_loop_end)
        return 0;
    if (in_loop || self->engine.is_stepping)
        most = FINE_CALL_FRAMES;
    int count = playback_read(&self->playback, settings->rate, frames, most);
    const bool repeats = self->library->module_get_repeat_count(self->playback.heard.module) != self->repeats_left;
    self->engine.at_loop_end = in_loop && (count == 0 || repeats || !loop_holds(&settings->loop, library_spot(self)));
    if (self->engine.at_loop_end)
        return 0;
    if (settings->loop_pattern && library_spot(self).position != self->spot.position) {
        const struct spot top = {self->spot.position, 0};
        seek_in_subsong(self, top, locate(self, top).time);
        apply_settings(self);
        count = playback_read(&self->playback, settings->rate, frames, most);
    }
    if (self->library->module_get_repeat_count(self->playback.heard.module) != self->repeats_left)
        note_repeat(self);
    return count;
}

/* False if the song ends before there are that many frames. */
static bool read_ahead(struct openmpt_engine *self, int wanted)
{
    struct spot spot = self->spot;
    while (self->ahead_count < wanted) {
        const int count = read_frames(self, self->ahead + 2 * (size_t)self->ahead_count, wanted - self->ahead_count);
        if (count == 0) {
            /* The library has moved on to where a repeat would begin. */
            self->spot = spot;
            return false;
        }
        self->ahead_count += count;
        spot = self->spot;
        self->spot = library_spot(self);
        if (self->spot.position != spot.position || self->spot.row != spot.row) {
            self->row_began = library_time(self) - engine_song_time(&self->engine.settings, count / 2);
            expect_row(self, self->ahead_count - count);
            if (self->engine.settings.loop.is_on)
                apply_settings(self);
        }
    }
    return true;
}

/* Returns how many of these frames to give: in a step, none of the next tick. */
static int count_ticks(struct openmpt_engine *self, int count)
{
    struct engine *engine = &self->engine;
    const int bpm = self->library->module_get_current_tempo(self->playback.heard.module);
    const enum edge edge =
        ticker_turn(&self->ticker, bpm, engine->settings.rate * NORMAL_TEMPO / engine_tempo(&engine->settings));
    engine->edge = engine->is_stepping ? edge : EDGE_NONE;
    if (engine->is_stepping)
        count = min_int(count, ticker_room(&self->ticker));
    ticker_advance(&self->ticker, count);
    return count;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct openmpt_engine *self = self_of(engine);
    const int wanted = min_int(most, playback_stretch(&self->playback, engine->settings.rate / CALLS_A_SECOND));
    const int fade = min_int(FADE_FRAME_LIMIT, engine->settings.rate / END_FADES_A_SECOND);
    const bool ends = !read_ahead(self, wanted + fade) && !engine->at_loop_end;
    const int count = count_ticks(self, min_int(wanted, self->ahead_count));
    memcpy(frames, self->ahead, 2 * sizeof *frames * (size_t)count);
    if (ends)
        engine_fade_out(frames, count, self->ahead_count, fade);
    if (report != NULL) {
        report_place(engine, report);
        if (engine->is_stepping)
            ticker_report(&self->ticker, report);
        report_channels(self, report);
    }
    self->ahead_count -= count;
    memmove(self->ahead, self->ahead + 2 * (size_t)count, 2 * sizeof *frames * (size_t)self->ahead_count);
    return count;
}

static void note_jump(struct openmpt_engine *self)
{
    self->spot = library_spot(self);
    self->row_began = library_time(self);
    self->clock_offset = 0;
    self->ahead_count = 0;
    expect_row(self, 0);
    apply_settings(self);
}

static void select_subsong(struct engine *engine, int subsong)
{
    struct openmpt_engine *self = self_of(engine);
    self->subsong = subsong;
    self->engine.passes_done = 0;
    playback_select_subsong(&self->playback, subsong);
    note_jump(self);
}

static void seek_time(struct engine *engine, nanoseconds time)
{
    struct openmpt_engine *self = self_of(engine);
    playback_seek_time(&self->playback, clock_earlier(time, engine->song->subsongs[self->subsong].duration));
    note_jump(self);
}

static void seek_spot(struct engine *engine, struct spot spot)
{
    struct openmpt_engine *self = self_of(engine);
    spot.row = max_int(0, spot.row); /* a separator has no rows */
    const struct moment moment = locate(self, spot);
    if (moment.subsong != self->subsong)
        select_subsong(engine, moment.subsong);
    seek_in_subsong(self, spot, moment.time);
    self->ahead_count = 0;
    expect_row(self, 0);
    apply_settings(self);
}

static void close_engine(struct engine *engine)
{
    struct openmpt_engine *self = self_of(engine);
    playback_close(&self->playback);
    if (self->probe.extended != NULL)
        self->library->module_ext_destroy(self->probe.extended);
}

struct engine *openmpt_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure)
{
    static const struct engine_operations operations = {close_engine, configure, render, report_place, select_subsong,
                                                        seek_time,    seek_spot, NULL,   NULL};
    const struct openmpt_song *source = openmpt_song_of(song);
    struct openmpt_engine *self = memory_allocate(1, sizeof *self);
    self->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    self->library = &source->library;
    self->source = source;
    if (!playback_open(&self->playback, source)) {
        fail(failure, _("libopenmpt cannot load its samples"));
        engine_close(&self->engine);
        return NULL;
    }
    self->library->module_set_render_param(self->playback.heard.module, OPENMPT_MODULE_RENDER_MASTERGAIN_MILLIBEL,
                                           GAIN_IN_MILLIBELS);
    playback_mute_sounds(&self->playback, &settings->muted_sounds);
    select_subsong(&self->engine, 0);
    return &self->engine;
}

#endif
