/* Plays a song through libopenmpt. */
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/sound_set.h"

#include <stdlib.h>
#include <string.h>

/*
 * The instance that is heard, with channels that can be muted.
 *
 * Like Scream Tracker, the library ignores a muted S3M channel's effects, even jumps and tempo changes. So an S3M is
 * muted by setting the channel's volume to 0. Mxx and Nxx would turn it up again, so on their rows it is really muted,
 * which loses nothing as a cell has one effect. A second instance, without samples, plays ahead to find those rows.
 */
struct playback {
    const struct openmpt *library;
    openmpt_module_ext_interface_interactive interactive;
    struct openmpt_instance heard;
    struct openmpt_instance lookahead; /* all NULL unless the song needs it */
    int channel_count;
    bool mutes_by_volume;
    channel_set disabled; /* by the file itself */
    channel_set muted;
    int tempo;      /* in percent */
    double seconds; /* of the song's own time, which the library's clock does not keep at another tempo */
    struct sound_set muted_sounds;
};

/* More than an S3M has ticks, so that no block holds the start of two. */
enum { LOOKAHEAD_BLOCKS_A_SECOND = 125 };

static bool sets_channel_volume(const struct playback *self, int pattern, int row, int channel)
{
    const struct openmpt *library = self->library;
    const int field = OPENMPT_MODULE_COMMAND_EFFECT;
    if (library->module_get_pattern_row_channel_command(self->heard.module, pattern, row, channel, field) == 0)
        return false;
    const char *letter =
        library->module_format_pattern_row_channel_command(self->heard.module, pattern, row, channel, field);
    const bool sets = letter != NULL && (letter[0] == 'M' || letter[0] == 'N');
    library->free_string(letter);
    return sets;
}

static bool needs_lookahead(const struct playback *self, int pattern_count)
{
    for (int pattern = 0; self->mutes_by_volume && pattern < pattern_count; pattern++)
        for (int row = self->library->module_get_pattern_num_rows(self->heard.module, pattern) - 1; row >= 0; row--)
            for (int channel = 0; channel < self->channel_count; channel++)
                if (sets_channel_volume(self, pattern, row, channel))
                    return true;
    return false;
}

/* Takes one that is all zero, and must be closed even if this fails. */
static bool playback_open(struct playback *self, const struct openmpt_song *song)
{
    const struct bytes file = buffer_bytes(&song->file);
    self->library = &song->library;
    self->channel_count = song->song.channel_count;
    self->tempo = NORMAL_TEMPO;
    self->mutes_by_volume = strcmp(song->song.format, "S3M") == 0;
    if (!openmpt_load_instance(self->library, file, true, &self->heard) ||
        !self->library->module_ext_get_interface(self->heard.extended, LIBOPENMPT_EXT_C_INTERFACE_INTERACTIVE,
                                                 &self->interactive, sizeof self->interactive))
        return false;
    for (int channel = 0; channel < self->channel_count; channel++)
        if (self->interactive.get_channel_mute_status(self->heard.extended, channel) == 1)
            self->disabled |= channel_only(channel);
    return !needs_lookahead(self, song->song.pattern_count) ||
           openmpt_load_instance(self->library, file, false, &self->lookahead);
}

static void playback_close(struct playback *self)
{
    if (self->heard.extended != NULL)
        self->library->module_ext_destroy(self->heard.extended);
    if (self->lookahead.extended != NULL)
        self->library->module_ext_destroy(self->lookahead.extended);
}

static void set_mute_status(const struct playback *self, channel_set channels, bool muted)
{
    for (int channel = 0; channel < self->channel_count; channel++)
        if (channel_is_in(channels & ~self->disabled, channel))
            self->interactive.set_channel_mute_status(self->heard.extended, channel, muted);
}

/* Before every read, as a seek or the song itself may have reset the channels. */
static void apply_mutes(const struct playback *self)
{
    if (!self->mutes_by_volume)
        set_mute_status(self, self->muted, true);
    for (int channel = 0; self->mutes_by_volume && channel < self->channel_count; channel++)
        if (channel_is_in(self->muted, channel))
            self->interactive.set_channel_volume(self->heard.extended, channel, 0);
}

static void restore_volume(const struct playback *self, int channel)
{
    const double volume =
        self->lookahead.extended != NULL ? self->interactive.get_channel_volume(self->lookahead.extended, channel) : 1;
    self->interactive.set_channel_volume(self->heard.extended, channel, volume);
}

static void playback_mute(struct playback *self, channel_set muted)
{
    const channel_set unmuted = self->muted & ~muted;
    set_mute_status(self, unmuted, false);
    for (int channel = 0; self->mutes_by_volume && channel < self->channel_count; channel++)
        if (channel_is_in(unmuted, channel))
            restore_volume(self, channel);
    self->muted = muted;
}

static void set_library_tempo(const struct playback *self, int tempo)
{
    self->interactive.set_tempo_factor(self->heard.extended, (double)tempo / NORMAL_TEMPO);
    if (self->lookahead.extended != NULL)
        self->interactive.set_tempo_factor(self->lookahead.extended, (double)tempo / NORMAL_TEMPO);
}

static void playback_set_factors(struct playback *self, int tempo, double pitch_factor)
{
    if (tempo != self->tempo)
        set_library_tempo(self, tempo);
    self->tempo = tempo;
    self->interactive.set_pitch_factor(self->heard.extended, pitch_factor);
}

/* The library reckons a seek at the tempo that is set, so each is made at the song's own. */
static void begin_seek(const struct playback *self)
{
    if (self->tempo != NORMAL_TEMPO)
        set_library_tempo(self, NORMAL_TEMPO);
}

static void end_seek(struct playback *self)
{
    self->seconds = self->library->module_get_position_seconds(self->heard.module);
    if (self->tempo != NORMAL_TEMPO)
        set_library_tempo(self, self->tempo);
}

/*
 * Notes that are already sounding are not affected. In a song without instruments, the library takes the number for a
 * sample's. It leaks memory if the number is out of range.
 */
static void playback_mute_sounds(struct playback *self, const struct sound_set *muted)
{
    const int instruments = self->library->module_get_num_instruments(self->heard.module);
    const int count = instruments > 0 ? instruments : self->library->module_get_num_samples(self->heard.module);
    for (int sound = 1; sound <= LAST_SOUND && sound <= count; sound++)
        if (sound_is_in(muted, sound) != sound_is_in(&self->muted_sounds, sound))
            self->interactive.set_instrument_mute_status(self->heard.extended, sound - 1, sound_is_in(muted, sound));
    self->muted_sounds = *muted;
}

static void playback_set_repeat_count(const struct playback *self, int count)
{
    self->library->module_set_repeat_count(self->heard.module, count);
    if (self->lookahead.module != NULL)
        self->library->module_set_repeat_count(self->lookahead.module, count);
}

static void playback_select_subsong(struct playback *self, int subsong)
{
    begin_seek(self);
    self->library->module_select_subsong(self->heard.module, subsong);
    if (self->lookahead.module != NULL)
        self->library->module_select_subsong(self->lookahead.module, subsong);
    end_seek(self);
}

static void playback_seek_time(struct playback *self, nanoseconds time)
{
    begin_seek(self);
    self->library->module_set_position_seconds(self->heard.module, clock_to_seconds(time));
    if (self->lookahead.module != NULL)
        self->library->module_set_position_seconds(self->lookahead.module, clock_to_seconds(time));
    end_seek(self);
}

static void playback_seek_row(struct playback *self, int order, int row)
{
    begin_seek(self);
    self->library->module_set_position_order_row(self->heard.module, order, row);
    if (self->lookahead.module != NULL)
        self->library->module_set_position_order_row(self->lookahead.module, order, row);
    end_seek(self);
}

/* The muted channels whose volume is set by the row that the lookahead has reached. */
static channel_set channels_turned_up(const struct playback *self)
{
    const int order = self->library->module_get_current_order(self->lookahead.module);
    const int pattern = self->library->module_get_order_pattern(self->lookahead.module, order);
    const int row = self->library->module_get_current_row(self->lookahead.module);
    channel_set channels = 0;
    for (int channel = 0; channel < self->channel_count; channel++)
        if (channel_is_in(self->muted, channel) && sets_channel_volume(self, pattern, row, channel))
            channels |= channel_only(channel);
    return channels;
}

/* That many frames, or fewer at a faster tempo, so that they hold no more of the song. */
static int playback_block_size(const struct playback *self, int frames)
{
    return frames * NORMAL_TEMPO / max_int(self->tempo, NORMAL_TEMPO);
}

static int read_with_mutes(const struct playback *self, int rate, int16_t *frames, int most)
{
    apply_mutes(self);
    if (self->lookahead.module == NULL)
        return (int)self->library->module_read_interleaved_stereo(self->heard.module, rate, (size_t)most, frames);
    const size_t wanted = (size_t)min_int(most, playback_block_size(self, rate / LOOKAHEAD_BLOCKS_A_SECOND));
    self->library->module_read_interleaved_stereo(self->lookahead.module, rate, wanted, frames);
    const channel_set turned_up = channels_turned_up(self);
    set_mute_status(self, turned_up, true);
    const size_t count = self->library->module_read_interleaved_stereo(self->heard.module, rate, wanted, frames);
    set_mute_status(self, turned_up, false);
    return (int)count;
}

/* May give fewer frames than `most`, but none only once the song is over. */
static int playback_read(struct playback *self, int rate, int16_t *frames, int most)
{
    const int count = read_with_mutes(self, rate, frames, most);
    self->seconds += (double)count / rate * ((double)self->tempo / NORMAL_TEMPO);
    return count;
}

/* libopenmpt counts no ticks, so for stepping we work out where rows and ticks begin in its frames. */

struct counted_row {
    struct spot spot;
    int speed;
};

/* Describes the next frame to be played, not the last that was read ahead. */
struct tick_counter {
    struct counted_row row;
    int tick;
    int bpm;
    nanoseconds time_in_row; /* at the start of the tick */
    int frames_left;         /* in the tick */
    bool row_is_due;
    struct counted_row next_row;
    int frames_to_row;
};

static nanoseconds tick_length(int bpm)
{
    return 5 * SECOND / 2 / max_int(1, bpm);
}

static void tick_counter_expect_row(struct tick_counter *tick_counter, struct counted_row row, int frames_to_row)
{
    tick_counter->row_is_due = true;
    tick_counter->next_row = row;
    tick_counter->frames_to_row = frames_to_row;
}

/* Begins a row or a tick if one is due, and says which. `rate` is in frames to a second of the song's own clock. */
static enum edge tick_counter_next_edge(struct tick_counter *tick_counter, int bpm, int rate)
{
    const int length = max_int(1, 5 * rate / 2 / max_int(1, bpm));
    if (tick_counter->row_is_due && tick_counter->frames_to_row <= 0) {
        *tick_counter = (struct tick_counter){.row = tick_counter->next_row, .bpm = bpm, .frames_left = length};
        return EDGE_ROW;
    }
    if (tick_counter->frames_left > 0)
        return EDGE_NONE;
    /* What rounding leaves over before a row is no tick of its own. */
    if (tick_counter->row_is_due && tick_counter->frames_to_row < length / 2) {
        tick_counter->frames_left = tick_counter->frames_to_row;
        return EDGE_NONE;
    }
    tick_counter->tick++;
    tick_counter->time_in_row += tick_length(tick_counter->bpm);
    tick_counter->bpm = bpm;
    tick_counter->frames_left = length;
    return EDGE_TICK;
}

/* How many frames can be played before the next row or tick. */
static int tick_counter_frames_to_edge(const struct tick_counter *tick_counter)
{
    return tick_counter->row_is_due ? min_int(tick_counter->frames_left, tick_counter->frames_to_row)
                                    : tick_counter->frames_left;
}

static void tick_counter_advance(struct tick_counter *tick_counter, int frames)
{
    tick_counter->frames_left -= frames;
    tick_counter->frames_to_row -= tick_counter->row_is_due ? frames : 0;
}

static void tick_counter_report(const struct tick_counter *tick_counter, struct report *report)
{
    report->spot = tick_counter->row.spot;
    report->speed = tick_counter->row.speed;
    report->bpm = tick_counter->bpm;
    report->tick = tick_counter->tick;
    /* The middle of the tick, so that no rounding finds its neighbour in the transcript. */
    report->time_in_row = tick_counter->time_in_row + tick_length(tick_counter->bpm) / 2;
}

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
    struct tick_counter tick_counter;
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

static struct row_time locate(struct openmpt_engine *self, struct spot spot)
{
    if (spot.position == self->engine.song->subsongs[self->subsong].position && spot.row == 0)
        return (struct row_time){self->subsong, 0};
    if (self->probe.module == NULL &&
        !openmpt_load_instance(self->library, buffer_bytes(&self->source->file), false, &self->probe))
        return (struct row_time){self->subsong, 0};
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
    tick_counter_expect_row(&self->tick_counter, (struct counted_row){self->spot, speed}, frames_to_row);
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
    const struct row_time when = locate(self, library_spot(self));
    self->clock_offset = library_time(self) - (when.subsong == self->subsong ? when.time : 0);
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
        if (!spots_match(self->spot, spot)) {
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
    const enum edge edge = tick_counter_next_edge(
        &self->tick_counter, bpm, engine->settings.rate * NORMAL_TEMPO / engine_tempo(&engine->settings));
    engine->edge = engine->is_stepping ? edge : EDGE_NONE;
    if (engine->is_stepping)
        count = min_int(count, tick_counter_frames_to_edge(&self->tick_counter));
    tick_counter_advance(&self->tick_counter, count);
    return count;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct openmpt_engine *self = self_of(engine);
    const int wanted = min_int(most, playback_block_size(&self->playback, engine->settings.rate / CALLS_A_SECOND));
    const int fade = min_int(FADE_FRAME_LIMIT, engine->settings.rate / END_FADES_A_SECOND);
    const bool ends = !read_ahead(self, wanted + fade) && !engine->at_loop_end;
    const int count = count_ticks(self, min_int(wanted, self->ahead_count));
    memcpy(frames, self->ahead, 2 * sizeof *frames * (size_t)count);
    if (ends)
        engine_fade_out(frames, count, self->ahead_count, fade);
    if (report != NULL) {
        report_place(engine, report);
        if (engine->is_stepping)
            tick_counter_report(&self->tick_counter, report);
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
    const struct row_time when = locate(self, spot);
    if (when.subsong != self->subsong)
        select_subsong(engine, when.subsong);
    seek_in_subsong(self, spot, when.time);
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
