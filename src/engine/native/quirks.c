/*
 * Plays a module by its own rules and by another tracker's, side by side, and names what is heard to differ. After each
 * difference the other takes over the first one's state, so that every one that is found has a cause of its own.
 */
#include "engine/native/playhead.h"

#include "base/i18n.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum quirk {
    QUIRK_NONE,
    QUIRK_BREAK,
    QUIRK_STOP,
    QUIRK_SPEED,
    QUIRK_TEMPO,
    QUIRK_FILTER,
    QUIRK_PANNING,
    QUIRK_INVERSION,
    QUIRK_ARPEGGIO,
    QUIRK_SLIDE,
    QUIRK_SLIDE_TO_NOTE,
    QUIRK_VIBRATO,
    QUIRK_TREMOLO,
    QUIRK_NOTE,
    QUIRK_DELAY,
    QUIRK_RETRIGGER,
    QUIRK_OFFSET,
    QUIRK_SWAP,
    QUIRK_LOOP,
    QUIRK_EFFECT,
    QUIRK_COUNT,
};

static const char *const causes[QUIRK_COUNT] = {
    [QUIRK_BREAK] = N_("only ProTracker and the PC break to a row other than the first"),
    [QUIRK_STOP] = N_("only ProTracker stops at F00"),
    [QUIRK_SPEED] = N_("without a CIA timer, a high Fxx sets the speed and not the tempo"),
    [QUIRK_TEMPO] = N_("the tempo changes at another tick, or is another"),
    [QUIRK_FILTER] = N_("the PC has no LED filter"),
    [QUIRK_PANNING] = N_("the PC takes a sync mark for panning"),
    [QUIRK_INVERSION] = N_("the PC does not invert a loop"),
    [QUIRK_ARPEGGIO] = N_("the Amiga takes an arpeggio from its table, even past B-3 or between notes"),
    [QUIRK_SLIDE] = N_("the Amiga stops a slide at C-1 and B-3"),
    [QUIRK_SLIDE_TO_NOTE] = N_("the Amiga forgets the note of a slide once it is there"),
    [QUIRK_VIBRATO] = N_("a vibrato or an arpeggio leaves another pitch for the start of a row"),
    [QUIRK_TREMOLO] = N_("the Amiga breaks off a tremolo at the start of each row"),
    [QUIRK_NOTE] = N_("the Amiga has no such note, or tunes it otherwise"),
    [QUIRK_DELAY] = N_("the Amiga delays only a note's start, and the PC its whole cell"),
    [QUIRK_RETRIGGER] = N_("a retrigger falls on other ticks, or starts another sample"),
    [QUIRK_OFFSET] = N_("ProTracker adds a sample offset again for the notes that follow"),
    [QUIRK_SWAP] = N_("a sample number that starts no note changes the sample at once only on the Amiga"),
    [QUIRK_LOOP] = N_("a sample is played before or beyond its loop by one and not the other"),
    [QUIRK_EFFECT] = N_("this effect has another meaning"),
};

/* Low, since only the bytes that each tick reads are wanted. */
enum { RATE = 8000, BYTES_COMPARED = 1024 };
/* Smaller differences go unheard. In semitones: a table's rounding, and a usual vibrato's jump as a row starts. */
#define SMALLEST_INTERVAL 0.35F
#define SMALLEST_VIBRATO_JUMP 1.5F
#define SMALLEST_DELAY (5 * MILLISECOND)

struct quirk_search {
    struct playhead_setup setup;
    struct playhead own;
    struct sequencer other;
    struct voice voices[MODULE_CHANNEL_LIMIT];
    struct spot last_sample_numbers[MODULE_CHANNEL_LIMIT];
    struct finding findings[QUIRK_COUNT];
    bool is_in_row[QUIRK_COUNT];
};

static void note_quirk(struct quirk_search *search, enum quirk quirk, int channel)
{
    const struct tick *tick = &search->own.replay.tick;
    const bool comes_later = quirk == QUIRK_SWAP || quirk == QUIRK_LOOP;
    struct finding *finding = &search->findings[quirk];
    if (finding->count == 0) {
        finding->spot = comes_later ? search->last_sample_numbers[channel] : (struct spot){tick->position, tick->row};
        finding->channel = channel;
    }
    finding->count += !search->is_in_row[quirk];
    search->is_in_row[quirk] = true;
}

/* The last channel with that effect in this row, which is the one that counts. */
static void note_effect(struct quirk_search *search, enum quirk quirk, enum effect effect)
{
    const struct sequencer *own = &search->own.replay.sequencer;
    int channel = own->flow.module->channel_count - 1;
    while (channel > 0 && own->channels[channel].cell.effect != effect &&
           search->other.channels[channel].cell.effect != effect)
        channel--;
    note_quirk(search, quirk, channel);
}

static void compare_flow(struct quirk_search *search)
{
    const struct sequencer *own = &search->own.replay.sequencer;
    struct sequencer *other = &search->other;
    const struct flow theirs = other->flow;
    if (own->flow.next_position != theirs.next_position || own->flow.next_row != theirs.next_row)
        note_effect(search, QUIRK_BREAK, EFFECT_BREAK);
    if (own->flow.speed != theirs.speed || own->flow.next_bpm != theirs.next_bpm)
        note_effect(search, QUIRK_SPEED, EFFECT_SPEED);
    else if (llabs(own->flow.tick_length - theirs.tick_length) > SMALLEST_DELAY && !search->is_in_row[QUIRK_SPEED])
        note_effect(search, QUIRK_TEMPO, EFFECT_SPEED);
    if (own->registers.led_filter != other->registers.led_filter)
        note_effect(search, QUIRK_FILTER, EFFECT_FILTER);
    other->registers.led_filter = own->registers.led_filter;
    other->flow = own->flow;
    other->flow.module = theirs.module;
    other->flow.timebase = theirs.timebase;
    other->flow.bpm = own->flow.next_bpm;
    if (own->flow.bpm != own->flow.next_bpm)
        other->flow.tick_length = own->flow.tick_length * own->flow.bpm / own->flow.next_bpm;
}

static enum quirk quirk_of_pitch(const struct channel *channel)
{
    switch (channel->cell.effect) {
    case EFFECT_ARPEGGIO:
        return QUIRK_ARPEGGIO;
    case EFFECT_SLIDE_UP:
    case EFFECT_SLIDE_DOWN:
    case EFFECT_FINE_SLIDE_UP:
    case EFFECT_FINE_SLIDE_DOWN:
        return QUIRK_SLIDE;
    case EFFECT_SLIDE_TO_NOTE:
    case EFFECT_SLIDE_TO_NOTE_AND_VOLUME:
        return QUIRK_SLIDE_TO_NOTE;
    case EFFECT_RETRIGGER:
    case EFFECT_REPLAY_NOTE:
        return QUIRK_RETRIGGER;
    default:
        return QUIRK_NOTE;
    }
}

static enum quirk compare_pitch(const struct quirk_search *search, int index)
{
    const struct channel *channel = &search->own.replay.sequencer.channels[index];
    const struct voice *own = &search->own.voices[index];
    const struct voice *other = &search->voices[index];
    const float interval = fabsf(12 * log2f((float)own->interval / (float)other->interval));
    if (interval < SMALLEST_INTERVAL)
        return QUIRK_NONE;
    const bool same_base_period = fabsf(channel->period - search->other.channels[index].period) < channel->period / 50;
    if (same_base_period && channel->cell.period != 0 && channel->cell.effect == EFFECT_DELAY_NOTE)
        return QUIRK_DELAY;
    const enum quirk quirk = quirk_of_pitch(channel);
    if (same_base_period && (search->own.replay.tick.begins_row || quirk == QUIRK_NOTE))
        return interval > SMALLEST_VIBRATO_JUMP ? QUIRK_VIBRATO : QUIRK_NONE;
    return quirk;
}

/* Whether the bytes of this tick differ by a good part of their level, both read at the first one's pitch. */
static bool sounds_differ(const struct quirk_search *search, int index)
{
    struct voice voices[2] = {search->own.voices[index], search->voices[index]};
    if (voices[0].volume == voices[1].volume &&
        memcmp(&voices[0].run, &voices[1].run, offsetof(struct sample_run, sample)) == 0 &&
        memcmp(&voices[0].next, &voices[1].next, offsetof(struct sample_run, sample)) == 0)
        return false;
    int8_t bytes[2][BYTES_COMPARED] = {{0}};
    const int due = voice_elapse(&voices[voices[0].interval == 0], search->own.frames_left);
    const int count = min_int(due, BYTES_COMPARED);
    for (int side = 0; side < 2; side++)
        if (voices[side].interval != 0)
            voice_read(&voices[side], search->setup.tune->memory, bytes[side], count);
    int level = 0;
    int difference = 0;
    for (int at = 0; at < count; at++) {
        level += abs(bytes[0][at] * voices[0].volume) + abs(bytes[1][at] * voices[1].volume);
        difference += abs(bytes[0][at] * voices[0].volume - bytes[1][at] * voices[1].volume);
    }
    return difference > level / 6 && difference > count * MODULE_FULL_VOLUME;
}

static enum quirk quirk_of_sound(const struct quirk_search *search, int index)
{
    const struct voice *own = &search->own.voices[index];
    const struct voice *other = &search->voices[index];
    const enum effect effect = search->own.replay.sequencer.channels[index].cell.effect;
    if (effect == EFFECT_RETRIGGER || effect == EFFECT_REPLAY_NOTE)
        return QUIRK_RETRIGGER;
    if (own->run.sample != other->run.sample || own->next.sample != other->next.sample)
        return QUIRK_SWAP;
    if (own->volume != other->volume)
        return effect == EFFECT_TREMOLO ? QUIRK_TREMOLO : QUIRK_SWAP;
    const bool has_offset = search->own.replay.sequencer.channels[index].last_offset != 0;
    return own->restarted && has_offset ? QUIRK_OFFSET : QUIRK_LOOP;
}

static bool is_audible(const struct quirk_search *search, const struct voice *voice)
{
    return voice->volume > 0 && !voice_is_finished(voice, search->setup.tune->memory);
}

static enum quirk compare_channel(const struct quirk_search *search, int index)
{
    const struct channel *own = &search->own.replay.sequencer.channels[index];
    const struct channel *other = &search->other.channels[index];
    const bool own_is_audible = is_audible(search, &search->own.voices[index]);
    const bool other_is_audible = is_audible(search, &search->voices[index]);
    if ((own->cell.effect == EFFECT_STOP) != (other->cell.effect == EFFECT_STOP))
        return QUIRK_STOP;
    if (!own_is_audible && !other_is_audible)
        return QUIRK_NONE;
    if (search->own.voices[index].pan != search->voices[index].pan)
        return QUIRK_PANNING;
    if (own->inversion_speed != other->inversion_speed)
        return QUIRK_INVERSION;
    enum quirk quirk = own_is_audible && other_is_audible ? compare_pitch(search, index) : QUIRK_NONE;
    if (quirk == QUIRK_NONE && sounds_differ(search, index))
        quirk = quirk_of_sound(search, index);
    if (quirk != QUIRK_NONE && own->cell.digit == DIGIT_EXTENDED && high_digit(own->cell.parameter) == 0xD)
        return QUIRK_DELAY;
    return quirk != QUIRK_NONE && quirk != QUIRK_RETRIGGER && own->cell.effect != other->cell.effect ? QUIRK_EFFECT
                                                                                                     : quirk;
}

static void run_channel(struct quirk_search *search, const struct voice_clock *clock, int index)
{
    const struct sequencer *own = &search->own.replay.sequencer;
    struct voice *voice = &search->voices[index];
    if (own->flow.new_row && own->channels[index].cell.sample != 0)
        search->last_sample_numbers[index] = (struct spot){own->flow.position, own->flow.row};
    voice_write(voice, &search->other.registers.voices[index], clock);
    const enum quirk quirk = compare_channel(search, index);
    if (quirk != QUIRK_NONE) {
        const struct cell cell = search->other.channels[index].cell;
        note_quirk(search, quirk, index);
        search->other.channels[index] = own->channels[index];
        search->other.channels[index].cell = cell;
        search->other.registers.voices[index] = own->registers.voices[index];
        *voice = search->own.voices[index];
    }
    /* Pitches that are not heard to differ must not let the two drift apart. */
    struct voice reference = search->own.voices[index].interval != 0 ? search->own.voices[index] : *voice;
    if (voice->interval != 0)
        voice_skip(voice, search->setup.tune->memory, voice_elapse(&reference, search->own.frames_left));
}

static void search_section(struct quirk_search *search, const struct module *other, int section)
{
    const struct timebase timebase = {other->timing, search->setup.tune->timebase.clock};
    struct voice_clock clock = search->setup.clock;
    clock.shortest_period = fmaxf(tune_of_module(other, timebase).shortest_period, VOICE_SHORTEST_PERIOD);
    memset(search->voices, 0, sizeof search->voices);
    sequencer_start(&search->other, other, timebase, search->setup.timeline->sections[section].position);
    for (playhead_start(&search->own, &search->setup, section);; playhead_next_tick(&search->own, &search->setup)) {
        if (search->own.replay.tick.begins_row)
            memset(search->is_in_row, 0, sizeof search->is_in_row);
        sequencer_tick(&search->other);
        compare_flow(search);
        for (int channel = 0; channel < other->channel_count; channel++)
            run_channel(search, &clock, channel);
        if (playhead_on_last_tick(&search->own, &search->setup))
            return;
        playhead_skip_tick(&search->own, search->setup.tune->memory);
    }
}

static void compare_with(const struct song *song, enum tracker tracker, const struct cancel_token *cancel,
                         struct check *check)
{
    struct quirk_search search = {.setup = playhead_unheard(song, RATE)};
    struct module other = module_as_tracker(search.setup.tune->module, tracker);
    search.setup.clock.dies_away = false;
    for (int section = 0; section < search.setup.timeline->section_count && !cancel_requested(cancel); section++)
        if (search.setup.timeline->sections[section].listed)
            search_section(&search, &other, section);
    for (int quirk = 0; quirk < QUIRK_COUNT; quirk++) {
        const struct finding *found = &search.findings[quirk];
        if (found->count > 0)
            check_add(check, (struct finding){FINDING_DIFFERENCE, .count = found->count, .spot = found->spot,
                                              .channel = found->channel, .tracker = tracker, .meaning = causes[quirk]});
    }
    free(other.cells);
}

void mod_find_quirks(const struct song *song, const struct cancel_token *cancel, struct check *check)
{
    static const enum tracker trackers[] = {TRACKER_PROTRACKER, TRACKER_NOISETRACKER, TRACKER_PC};
    const struct module *module = native_song_of(song)->tune.module;
    /* No NoiseTracker ever had more than four channels. */
    for (int index = 0; index < COUNT_OF(trackers); index++)
        if (trackers[index] != module->tracker &&
            (module->channel_count == 4 || trackers[index] != TRACKER_NOISETRACKER))
            compare_with(song, trackers[index], cancel, check);
}
