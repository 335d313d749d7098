/* Plays a song by mixing what its transcript says of each tick. */
#include "engine/xmp/xmp.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/sampler.h"

#include <math.h>
#include <string.h>

/* How quickly a gain follows its goal, and a jump in the wave dies away. */
enum { RAMPS_A_SECOND = 1500 };

struct mixed_voice {
    struct sampler_note note; /* without a sample while silent */
    struct sounding sounding;
    float gains[2];
    float latest[2];  /* what it added to the last frame */
    float residue[2]; /* of the note before, which hides the click */
};

struct xmp_engine {
    struct engine engine;
    const struct xmp_song *source;
    const struct transcript *transcript;
    int row; /* in the transcript, as is the tick */
    int tick;
    double seconds_left; /* of the tick, in the song's own time; a little below zero once it is over */
    bool tick_has_sounded;
    struct mixed_voice voices[CHANNEL_LIMIT];
};

static struct xmp_engine *self_of(struct engine *engine)
{
    return (struct xmp_engine *)engine;
}

static int subsong_of(const struct xmp_engine *self)
{
    return self->transcript->rows[self->row].part;
}

static bool on_last_tick(const struct xmp_engine *self)
{
    return self->tick + 1 == self->transcript->tick_count || self->transcript->ticks[self->tick + 1].time == 0;
}

static nanoseconds tick_end(const struct xmp_engine *self)
{
    return on_last_tick(self) ? self->transcript->parts[subsong_of(self)].duration
                              : self->transcript->ticks[self->tick + 1].time;
}

static double tick_seconds(const struct xmp_engine *self)
{
    return clock_to_seconds(tick_end(self) - self->transcript->ticks[self->tick].time);
}

/*
 * Whether `next` is where the voice's note would be after `seconds`. The voice then keeps its own position, which is
 * finer than the recorded offset, and differs from it at another tempo or pitch.
 */
static bool continues_note(const struct mixed_voice *voice, const struct sounding *next, double seconds)
{
    const struct song_sample *sample = voice->note.sample;
    if (sample == NULL || next->starts)
        return false;
    const double travel = voice->note.rate * seconds;
    const double slack = 2 + travel / 100;
    if (next->sample == 0)
        return sample->loop_length == 0 && voice->sounding.offset + travel + slack >= sample->length;
    if (sample->loop_bounces)
        return next->sample == voice->sounding.sample;
    const double error = voice->sounding.offset + travel - next->offset;
    return fabs(sample->loop_length > 0 ? remainder(error, sample->loop_length) : error) <= slack;
}

static void update_voice(const struct xmp_engine *self, struct mixed_voice *voice, const struct sounding *next,
                         bool continues)
{
    if (continues && next->sample == 0)
        return;
    double position = continues ? voice->note.position : next->offset;
    /* A synthetic instrument changes its wave without losing its phase. */
    if (continues && next->sample != voice->sounding.sample)
        position = sampler_offset(voice->note.sample, position) + position - floor(position);
    voice->sounding = *next;
    voice->note = next->sample != 0 ? sampler_strike(&self->source->samples[next->sample - 1], next->pitch)
                                    : (struct sampler_note){0};
    voice->note.position = position;
    for (int side = 0; side < 2 && !continues; side++) {
        voice->residue[side] = voice->latest[side];
        voice->gains[side] = 0;
    }
}

static void begin_tick(struct xmp_engine *self, int tick, bool is_seek)
{
    const double seconds = tick_seconds(self);
    const struct transcript_row *rows = self->transcript->rows;
    while (tick < rows[self->row].first_tick)
        self->row--;
    while (tick >= rows[self->row].first_tick + rows[self->row].tick_count)
        self->row++;
    self->tick = tick;
    self->seconds_left = (is_seek ? 0 : self->seconds_left) + tick_seconds(self);
    self->tick_has_sounded = false;
    if (is_seek)
        memset(self->voices, 0, sizeof self->voices);
    for (int channel = 0; channel < self->transcript->channel_count; channel++) {
        const struct sounding *next = transcript_sounding(self->transcript, tick, channel);
        update_voice(self, &self->voices[channel], next, continues_note(&self->voices[channel], next, seconds));
    }
}

static bool ends_loop(const struct xmp_engine *self)
{
    const struct row_loop *loop = &self->engine.settings.loop;
    const struct transcript_tick *tick = &self->transcript->ticks[self->tick];
    return loop_holds(loop, tick->spot) && (on_last_tick(self) || !loop_holds(loop, tick[1].spot));
}

static bool on_final_tick(const struct xmp_engine *self)
{
    const int passes = engine_passes(&self->engine);
    return on_last_tick(self) && !self->engine.settings.loop_pattern && !ends_loop(self) && passes != PLAY_FOREVER &&
           self->engine.passes_done + 1 >= passes;
}

static void finish_tick(struct xmp_engine *self)
{
    const struct transcript_tick *ticks = self->transcript->ticks;
    const int position = ticks[self->tick].spot.position;
    int next = self->tick + 1;
    if (self->engine.settings.loop_pattern && (on_last_tick(self) || ticks[next].spot.position != position)) {
        for (next = self->tick; ticks[next].time > 0 && ticks[next - 1].spot.position == position;)
            next--;
    } else if (on_last_tick(self)) {
        self->engine.passes_done++;
        next = self->source->repeat_ticks[subsong_of(self)];
    }
    begin_tick(self, next, false);
}

/* Adds a channel to the mix, and returns its peak. Levels and widths are those of songs that libopenmpt plays. */
static uint8_t mix_channel(struct xmp_engine *self, int channel, float *mix, int count)
{
    const struct engine_settings *settings = &self->engine.settings;
    struct mixed_voice *voice = &self->voices[channel];
    const bool is_muted =
        channel_is_in(settings->muted, channel) || sound_is_in(&settings->muted_sounds, voice->sounding.sound);
    const float volume = is_muted ? 0 : (float)voice->sounding.volume / SOUNDING_FULL_VOLUME;
    const float gain = volume / 2 / sqrtf((float)max_int(4, self->transcript->channel_count));
    const float pan = (float)((2 * voice->sounding.pan - UINT8_MAX) * min_int(100, 2 * settings->separation)) / 25500;
    const float goals[2] = {gain * (1 - pan), gain * (1 + pan)};
    const float ramp = (float)RAMPS_A_SECOND / (float)settings->rate;
    const double stride = voice->note.rate * engine_pitch_factor(settings) / settings->rate;
    float peak = 0;
    for (int frame = 0; frame < count; frame++) {
        const float value =
            voice->note.sample != NULL ? (float)sampler_value(voice->note.sample, voice->note.position) : 0;
        voice->note.position += stride;
        peak = fabsf(value) > peak ? fabsf(value) : peak;
        for (int side = 0; side < 2; side++) {
            /* Both stop short of denormal numbers, which are slow. */
            const float gap = voice->gains[side] - goals[side];
            voice->gains[side] = goals[side] + (fabsf(gap) > 1e-6F ? gap * (1 - ramp) : 0);
            voice->residue[side] = fabsf(voice->residue[side]) > 0.1F ? voice->residue[side] * (1 - ramp) : 0;
            voice->latest[side] = value * voice->gains[side] + voice->residue[side];
            mix[2 * frame + side] += voice->latest[side];
        }
    }
    return (uint8_t)(peak * volume * UINT8_MAX / -(float)INT16_MIN);
}

static void report_place(struct engine *engine, struct report *report)
{
    const struct xmp_engine *self = self_of(engine);
    const struct transcript_tick *tick = &self->transcript->ticks[self->tick];
    report->subsong = subsong_of(self);
    report->spot = tick->spot;
    report->tick = tick->tick;
    report->speed = tick->speed;
    report->bpm = tick->bpm;
    report->duration = self->transcript->parts[report->subsong].duration;
    report->time =
        self->tick_has_sounded ? tick_end(self) - (nanoseconds)(fmax(0, self->seconds_left) * SECOND) : tick->time;
    report->time_in_row = report->time - self->transcript->ticks[self->transcript->rows[self->row].first_tick].time;
}

static double frames_a_second(const struct engine *engine)
{
    return (double)engine->settings.rate * NORMAL_TEMPO / engine_tempo(&engine->settings);
}

static int frames_left(const struct xmp_engine *self)
{
    return max_int(!self->tick_has_sounded, (int)lrint(self->seconds_left * frames_a_second(&self->engine)));
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct xmp_engine *self = self_of(engine);
    engine->at_loop_end = frames_left(self) == 0 && ends_loop(self);
    if (engine->at_loop_end || (frames_left(self) == 0 && on_final_tick(self)))
        return 0;
    if (frames_left(self) == 0)
        finish_tick(self);
    const enum edge edge = self->tick == self->transcript->rows[self->row].first_tick ? EDGE_ROW : EDGE_TICK;
    engine->edge = self->tick_has_sounded ? EDGE_NONE : edge;
    if (report != NULL)
        report_place(engine, report);
    const int count = min_int(most, frames_left(self));
    float mix[2 * ENGINE_FRAME_LIMIT] = {0};
    for (int channel = 0; channel < self->transcript->channel_count; channel++) {
        const uint8_t peak = mix_channel(self, channel, mix, count);
        if (report != NULL)
            report->channels[channel] =
                (struct channel_report){peak, {.sound = peak > 0 ? self->voices[channel].sounding.sound : 0}};
    }
    for (int index = 0; index < 2 * count; index++)
        frames[index] = saturate_16((int)mix[index]);
    if (on_final_tick(self))
        engine_fade_out(frames, count, frames_left(self), engine->settings.rate / END_FADES_A_SECOND);
    self->seconds_left -= count / frames_a_second(engine);
    self->tick_has_sounded = true;
    return count;
}

static void select_subsong(struct engine *engine, int subsong)
{
    const struct transcript *transcript = self_of(engine)->transcript;
    engine->passes_done = 0;
    begin_tick(self_of(engine), transcript->rows[transcript->parts[subsong].first_row].first_tick, true);
}

static void seek_time(struct engine *engine, nanoseconds time)
{
    struct xmp_engine *self = self_of(engine);
    const nanoseconds last = self->transcript->parts[subsong_of(self)].duration - 1;
    begin_tick(self, transcript_tick_at(self->transcript, subsong_of(self), clock_earlier(time, last)), true);
}

/* Only rows that play reaches are in the record, so any other stands for the next that is, or else the last. */
static void seek_spot(struct engine *engine, struct spot spot)
{
    struct xmp_engine *self = self_of(engine);
    int row = NOT_TRANSCRIBED;
    for (int direction = 1; direction >= -1; direction -= 2)
        for (struct spot at = spot, before = {-1, -1}; row == NOT_TRANSCRIBED && memcmp(&at, &before, sizeof at) != 0;
             at = song_step(engine->song, at, direction, engine->song->position_count)) {
            row = transcript_find_row(self->transcript, at, subsong_of(self), 0);
            before = at;
        }
    begin_tick(self, self->transcript->rows[max_int(row, 0)].first_tick, true);
}

/* Settings are read as they are needed, and an engine owns nothing. */
static void configure(struct engine *engine, const struct engine_settings *before)
{
    (void)engine;
    (void)before;
}

static void close_engine(struct engine *engine)
{
    (void)engine;
}

struct engine *xmp_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure)
{
    static const struct engine_operations operations = {.close = close_engine,
                                                        .configure = configure,
                                                        .render = render,
                                                        .report = report_place,
                                                        .select_subsong = select_subsong,
                                                        .seek_time = seek_time,
                                                        .seek_spot = seek_spot};
    (void)failure;
    struct xmp_engine *self = memory_allocate(1, sizeof *self);
    self->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    self->source = xmp_song_of(song);
    self->transcript = self->source->transcript;
    select_subsong(&self->engine, 0);
    return &self->engine;
}
