/* Plays a song through libopenmpt. */
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

/* The library says which row it is on only between calls, so calls are short. */
enum { CALLS_A_SECOND = 100 };

/* Loud songs clip at the library's own level. This one leaves them headroom, and is near that of our own engine. */
enum { GAIN_IN_MILLIBELS = -850 };

struct openmpt_engine {
    struct engine engine;
    const struct openmpt *library;
    struct openmpt_instance instance;
    openmpt_module_ext_interface_interactive interactive;
    channel_set disabled; /* by the file itself */
    bool mutes_by_volume;
    int subsong;
    int position;
    uint8_t last_sounds[CHANNEL_LIMIT];
    /* The library's clock runs on when a song repeats. These take it back to when the position first played. */
    nanoseconds *first_times;
    nanoseconds time_repeated;
};

static struct openmpt_engine *self_of(struct engine *engine)
{
    return (struct openmpt_engine *)engine;
}

/* The library follows Scream Tracker, which skips all that a muted channel says, its changes of tempo included. */
static void mute_channel(const struct openmpt_engine *self, int channel, bool muted)
{
    if (self->mutes_by_volume)
        self->interactive.set_channel_volume(self->instance.extended, channel, muted ? 0 : 1);
    else
        self->interactive.set_channel_mute_status(self->instance.extended, channel,
                                                  muted || channel_is_in(self->disabled, channel));
}

static void apply_mutes(const struct openmpt_engine *self, channel_set channels)
{
    for (int channel = 0; channel < self->engine.song->channel_count; channel++)
        if (channel_is_in(channels, channel))
            mute_channel(self, channel, channel_is_in(self->engine.settings.muted, channel));
}

static void apply_settings(struct openmpt_engine *self)
{
    const struct engine_settings *settings = &self->engine.settings;
    const bool forever = settings->passes == PLAY_FOREVER || settings->loop_pattern;
    self->library->module_set_repeat_count(self->instance.module, forever ? -1 : settings->passes - 1);
    /* These formats are panned by their authors, whose width is kept from our default separation up. */
    self->library->module_set_render_param(self->instance.module, OPENMPT_MODULE_RENDER_STEREOSEPARATION_PERCENT,
                                           min_int(100, 2 * settings->separation));
    apply_mutes(self, settings->muted);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    apply_mutes(self_of(engine), before->muted);
    apply_settings(self_of(engine));
}

static nanoseconds library_time(const struct openmpt_engine *self)
{
    return (nanoseconds)(self->library->module_get_position_seconds(self->instance.module) * SECOND);
}

static int library_position(const struct openmpt_engine *self)
{
    return clamp_int(self->library->module_get_current_order(self->instance.module), 0,
                     self->engine.song->position_count - 1);
}

static void report_place(struct engine *engine, struct report *report)
{
    const struct openmpt_engine *self = self_of(engine);
    openmpt_module *module = self->instance.module;
    report->subsong = self->subsong;
    report->spot = (struct spot){self->position, self->library->module_get_current_row(module)};
    report->speed = self->library->module_get_current_speed(module);
    report->bpm = self->library->module_get_current_tempo(module);
    report->duration = engine->song->subsongs[self->subsong].duration;
    report->time = clock_earlier(library_time(self) - self->time_repeated, report->duration);
}

static void report_channels(struct openmpt_engine *self, struct report *report)
{
    const int pattern = self->engine.song->positions[report->spot.position].pattern;
    for (int channel = 0; channel < self->engine.song->channel_count; channel++) {
        const uint8_t named = self->library->module_get_pattern_row_channel_command(
            self->instance.module, pattern, report->spot.row, channel, OPENMPT_MODULE_COMMAND_INSTRUMENT);
        if (named != 0)
            self->last_sounds[channel] = named;
        const float level = self->library->module_get_current_channel_vu_mono(self->instance.module, channel);
        const int peak =
            channel_is_in(self->engine.settings.muted, channel) ? 0 : clamp_int((int)(level * UINT8_MAX), 0, UINT8_MAX);
        report->channels[channel] =
            (struct channel_report){(uint8_t)peak, peak > 0 ? self->last_sounds[channel] : 0, 0};
    }
}

static void note_jump(struct openmpt_engine *self)
{
    self->position = library_position(self);
    self->time_repeated = 0;
    /* A seek resets the channels, and their mutes with them. */
    apply_settings(self);
}

static void enter_position(struct openmpt_engine *self)
{
    self->position = library_position(self);
    nanoseconds *first = &self->first_times[self->position];
    const nanoseconds duration = self->engine.song->subsongs[self->subsong].duration;
    if (library_time(self) - self->time_repeated >= duration)
        self->time_repeated = library_time(self) - *first;
    else if (*first == 0)
        *first = library_time(self) - self->time_repeated;
}

static int read_frames(const struct openmpt_engine *self, int16_t *frames, int count)
{
    /* The song may have set a channel's volume since. */
    if (self->mutes_by_volume)
        apply_mutes(self, self->engine.settings.muted);
    return (int)self->library->module_read_interleaved_stereo(self->instance.module, self->engine.settings.rate,
                                                              (size_t)count, frames);
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct openmpt_engine *self = self_of(engine);
    const int wanted = min_int(most, engine->settings.rate / CALLS_A_SECOND);
    int count = read_frames(self, frames, wanted);
    if (library_position(self) != self->position && engine->settings.loop_pattern) {
        self->library->module_set_position_order_row(self->instance.module, self->position, 0);
        note_jump(self);
        count = read_frames(self, frames, wanted);
    }
    if (library_position(self) != self->position)
        enter_position(self);
    if (report != NULL) {
        report_place(engine, report);
        report_channels(self, report);
    }
    return count;
}

static void select_subsong(struct engine *engine, int subsong)
{
    struct openmpt_engine *self = self_of(engine);
    self->subsong = subsong;
    self->library->module_select_subsong(self->instance.module, subsong);
    note_jump(self);
}

static void seek_time(struct engine *engine, nanoseconds time)
{
    struct openmpt_engine *self = self_of(engine);
    time = clock_earlier(time, engine->song->subsongs[self->subsong].duration);
    self->library->module_set_position_seconds(self->instance.module, clock_to_seconds(time));
    note_jump(self);
}

static void seek_spot(struct engine *engine, struct spot spot)
{
    struct openmpt_engine *self = self_of(engine);
    const int subsong = openmpt_subsong_at(engine->song, spot.position);
    if (engine->song->subsongs[subsong].position != engine->song->subsongs[self->subsong].position)
        select_subsong(engine, subsong);
    self->library->module_set_position_order_row(self->instance.module, spot.position, spot.row);
    note_jump(self);
}

static void close_engine(struct engine *engine)
{
    self_of(engine)->library->module_ext_destroy(self_of(engine)->instance.extended);
    free(self_of(engine)->first_times);
}

struct engine *openmpt_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure)
{
    static const struct engine_operations operations = {close_engine, configure, render, report_place, select_subsong,
                                                        seek_time,    seek_spot, NULL,   NULL};
    const struct openmpt_song *source = openmpt_song_of(song);
    struct openmpt_engine *self = memory_allocate(1, sizeof *self);
    self->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    self->library = &source->library;
    self->first_times = memory_allocate((size_t)song->position_count, sizeof *self->first_times);
    if (!openmpt_load_instance(self->library, buffer_bytes(&source->file), true, &self->instance) ||
        !self->library->module_ext_get_interface(self->instance.extended, LIBOPENMPT_EXT_C_INTERFACE_INTERACTIVE,
                                                 &self->interactive, sizeof self->interactive)) {
        fail(failure, _("libopenmpt cannot load its samples"));
        engine_close(&self->engine);
        return NULL;
    }
    self->library->module_set_render_param(self->instance.module, OPENMPT_MODULE_RENDER_MASTERGAIN_MILLIBEL,
                                           GAIN_IN_MILLIBELS);
    self->mutes_by_volume = strcmp(song->format, "S3M") == 0;
    for (int channel = 0; channel < song->channel_count; channel++)
        if (self->interactive.get_channel_mute_status(self->instance.extended, channel) == 1)
            self->disabled |= channel_only(channel);
    select_subsong(&self->engine, 0);
    return &self->engine;
}

#endif
