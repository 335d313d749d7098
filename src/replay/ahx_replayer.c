/* The replayer of AHX 2.3d, oddities included: its rows and commands, and what it hands to Paula. */
#include "replay/replayer.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "module/ahx_waves.h"
#include "module/periods.h"

#include <string.h>

enum { START_SPEED = 6, START_PERIOD = 136, CIA_RATE = 709379, CYCLES_A_TICK = 14210 };
/* AHX's first note is 1, an octave below the C at period 1712. */
enum { NOTE_AT_1712 = 13 };

static void start(struct replay *replay, int position)
{
    struct ahx_state *state = &replay->ahx;
    *state = (struct ahx_state){.position = position, .speed = START_SPEED};
    for (int index = 0; index < AHX_CHANNELS; index++) {
        const struct sample_run buffer = {(uint32_t)index * AHX_BUFFER_SIZE, AHX_BUFFER_SIZE, sizeof state->buffers, 0};
        state->channels[index] = (struct ahx_channel){.instrument = replay->tune->ahx->instruments,
                                                      .waveform = AHX_TRIANGLE_WAVE,
                                                      .track_volume = MODULE_FULL_VOLUME};
        state->registers.voices[index] = (struct voice_registers){
            .period = START_PERIOD, .pan = sequencer_default_pan(index), .first = buffer, .next = buffer};
    }
}

static void fill_buffer(int8_t *buffer, const struct ahx_channel *channel, const int8_t *wave)
{
    const int cycle = 4 << channel->instrument->wave_size;
    int filled = channel->waveform == AHX_NOISE_WAVE ? AHX_BUFFER_SIZE : cycle;
    if (channel->waveform == AHX_SQUARE_WAVE && cycle < AHX_SQUARE_SIZE)
        for (int index = 0; index < cycle; index++)
            buffer[index] = wave[index << (AHX_LARGEST_WAVE - channel->instrument->wave_size)];
    else
        memcpy(buffer, wave, (size_t)filled);
    for (; filled < AHX_BUFFER_SIZE; filled *= 2)
        memcpy(buffer + filled, buffer, (size_t)min_int(filled, AHX_BUFFER_SIZE - filled));
}

/* Paula gets what the tick before worked out. Its voices start once, and never again. */
static void write_registers(struct replay *replay, int index)
{
    struct ahx_channel *channel = &replay->ahx.channels[index];
    struct voice_registers *voice = &replay->ahx.registers.voices[index];
    voice->started = !voice->is_rewritten;
    voice->is_rewritten = true;
    voice->first.sample = voice->next.sample = channel->number;
    voice->volume = channel->output.volume;
    if (channel->output.period_is_due)
        voice->period = (float)channel->output.period;
    if (channel->output.wave_is_due)
        fill_buffer(replay->ahx.buffers + voice->first.address, channel, replay->tune->memory + channel->output.wave);
    channel->output.period_is_due = channel->output.wave_is_due = false;
    channel->heard_note = channel->note != 0 ? channel->note + channel->transposition - NOTE_AT_1712 : NO_NOTE;
    channel->heard_age = channel->age++;
}

/* Returns whether the rest of the cell is put off. */
static bool cut_or_delay(struct ahx_channel *channel, int parameter, int speed)
{
    const uint8_t ticks = (uint8_t)low_digit(parameter);
    if (high_digit(parameter) == AHX_CUT && ticks < speed) {
        channel->cut_is_pending = true;
        channel->cut_wait = ticks;
        channel->cut_releases = false;
    }
    if (high_digit(parameter) != AHX_DELAY)
        return false;
    channel->delay_is_pending = !channel->delay_is_pending && ticks > 0 && ticks < speed;
    channel->delay_wait = ticks;
    return channel->delay_is_pending;
}

static void apply_flow_command(struct ahx_state *state, const struct ahx *ahx, const struct ahx_cell *cell)
{
    const int value = cell->parameter;
    if (cell->command == AHX_HUNDREDS && value != 0 && low_digit(value) <= 9) {
        state->jump_position = (uint16_t)low_digit(value);
    } else if (cell->command == AHX_JUMP) {
        state->jump_position = (uint16_t)(100 * state->jump_position + decimal_digits(value));
        state->jumps = true;
    } else if (cell->command == AHX_BREAK) {
        state->jump_position = (uint16_t)(state->position + 1);
        state->jump_row = decimal_digits(value) < ahx->row_count ? decimal_digits(value) : 0;
        state->jumps = true;
    } else if (cell->command == AHX_SPEED) {
        state->speed = value;
    }
}

static void apply_extended_command(struct ahx_channel *channel, int command, int value)
{
    if (command == AHX_FINE_SLIDE_UP || command == AHX_FINE_SLIDE_DOWN) {
        channel->slide_offset = (int16_t)(channel->slide_offset + (command == AHX_FINE_SLIDE_UP ? -value : value));
        channel->output.period_is_due = true;
    } else if (command == AHX_FINE_VOLUME_UP || command == AHX_FINE_VOLUME_DOWN) {
        const int volume = channel->note_volume + (command == AHX_FINE_VOLUME_UP ? value : -value);
        channel->note_volume = (uint8_t)clamp_int(volume, 0, MODULE_FULL_VOLUME);
    } else if (command == AHX_VIBRATO_DEPTH) {
        channel->vibrato_depth = (uint8_t)value;
    }
}

/* A note that the channel has slid to already is played as an ordinary one. */
static void slide_to_note(struct ahx_channel *channel, const struct ahx_cell *cell)
{
    const int16_t target = (int16_t)(ahx_period_of(cell->note) - ahx_period_of(channel->note));
    if (cell->command == AHX_SLIDE_TO_NOTE && cell->parameter != 0)
        channel->slide_speed = cell->parameter;
    if (cell->note != 0 && target == channel->slide_offset)
        return;
    if (cell->note != 0)
        channel->slide_target = target;
    channel->slide = AHX_SLIDE_TO_TARGET;
}

static void apply_sound_command(struct ahx_state *state, struct ahx_channel *channel, const struct ahx_cell *cell)
{
    const uint8_t value = cell->parameter;
    switch (cell->command) {
    case AHX_SLIDE_UP:
    case AHX_SLIDE_DOWN:
        channel->slide = AHX_FREE_SLIDE;
        channel->slide_speed = (int16_t)(cell->command == AHX_SLIDE_UP ? -value : value);
        break;
    case AHX_SLIDE_TO_NOTE:
    case AHX_SLIDE_TO_NOTE_AND_VOLUME:
        slide_to_note(channel, cell);
        break;
    case AHX_FILTER:
        if (value < AHX_FILTER_AT_ONCE)
            channel->filter_override = value;
        else
            channel->filter.position = value - AHX_FILTER_AT_ONCE;
        break;
    case AHX_SQUARE:
        ahx_set_square(channel, value);
        channel->output.wave_is_due = channel->skips_square_command = true;
        break;
    case AHX_VOLUME:
        ahx_set_volume(&channel->note_volume, value, 0);
        for (int other = 0; other < AHX_CHANNELS; other++)
            ahx_set_volume(&state->channels[other].track_volume, value, AHX_SECOND_VOLUME);
        ahx_set_volume(&channel->track_volume, value, AHX_THIRD_VOLUME);
        break;
    case AHX_EXTENDED:
        apply_extended_command(channel, high_digit(value), low_digit(value));
        break;
    default:
        break;
    }
}

static void apply_cell(struct ahx_state *state, const struct ahx *ahx, int index)
{
    struct ahx_channel *channel = &state->channels[index];
    const struct ahx_cell *cell = ahx_cell_at(ahx, state->position, state->row, index);
    const bool slides_volume = cell->command == AHX_VOLUME_SLIDE || cell->command == AHX_SLIDE_TO_NOTE_AND_VOLUME;
    channel->transposition = (int)ahx->positions[state->position].transpositions[index];
    channel->volume_slide = slides_volume ? high_digit(cell->parameter) - low_digit(cell->parameter) : 0;
    if (cell->command == AHX_EXTENDED && cut_or_delay(channel, cell->parameter, state->speed))
        return;
    apply_flow_command(state, ahx, cell);
    if (cell->instrument != 0)
        ahx_start_instrument(channel, ahx, cell->instrument);
    channel->slide = AHX_NO_SLIDE;
    apply_sound_command(state, channel, cell);
    if (cell->note != 0 && channel->slide != AHX_SLIDE_TO_TARGET) {
        channel->note = cell->note;
        channel->output.period_is_due = true;
    }
}

/* It looks for the next instrument in the row below, whatever jump may come. */
static void plan_hard_cut(struct ahx_state *state, const struct ahx *ahx, int index)
{
    struct ahx_channel *channel = &state->channels[index];
    const int row = state->row + 1 < ahx->row_count ? state->row + 1 : 0;
    const int position = row > 0 ? state->position : (state->position + 1) % ahx->position_count;
    if (ahx_cell_at(ahx, position, row, index)->instrument == 0)
        return;
    if (!channel->cut_is_pending) {
        channel->cut_is_pending = true;
        channel->cut_wait = (uint8_t)max_int((int8_t)(state->speed - channel->hard_cut), 0);
        channel->cut_length = (uint8_t)(state->speed - channel->cut_wait);
    }
    channel->hard_cut = 0;
}

static void cut(struct ahx_channel *channel)
{
    const int level = channel->envelope.level;
    const int fall = 256 * channel->instrument->stage_levels[AHX_RELEASE] - level;
    channel->cut_is_pending = false;
    if (channel->cut_releases)
        channel->envelope =
            (struct ahx_envelope){.level = (int16_t)level,
                                  .steps[AHX_RELEASE] = (int16_t)(fall / max_int(channel->cut_length, 1)),
                                  .ticks_left[AHX_RELEASE] = channel->cut_length};
    else
        channel->note_volume = 0;
}

/* Only a delay command ends a delay, so one that outlives its row takes later cells again on every tick. */
static void run_channel(struct replay *replay, int index)
{
    struct ahx_state *state = &replay->ahx;
    struct ahx_channel *channel = &state->channels[index];
    if (channel->hard_cut != 0)
        plan_hard_cut(state, replay->tune->ahx, index);
    if (channel->cut_is_pending && channel->cut_wait-- == 0)
        cut(channel);
    if (channel->delay_is_pending && channel->delay_wait == 0)
        apply_cell(state, replay->tune->ahx, index);
    else if (channel->delay_is_pending)
        channel->delay_wait--;
    if (!replay->is_silent)
        ahx_run_channel(channel, &state->noise_seed);
}

static void divert(struct replay *replay, int position, int row)
{
    struct ahx_state *state = &replay->ahx;
    state->position = position;
    state->row = row;
    state->ticks_left = state->jump_row = state->jump_position = 0;
    state->jumps = false;
    if (replay->tick.stops)
        state->speed = START_SPEED;
}

static void advance_row(struct replay *replay)
{
    struct ahx_state *state = &replay->ahx;
    const struct ahx *ahx = replay->tune->ahx;
    if (!state->jumps && ++state->row < ahx->row_count)
        return;
    const int position = state->jumps ? state->jump_position : state->position + 1;
    const int fallback = position == ahx->position_count ? ahx->restart_position : 0;
    divert(replay, position < ahx->position_count ? position : fallback, state->jumps ? state->jump_row : 0);
}

static void tick(struct replay *replay)
{
    struct ahx_state *state = &replay->ahx;
    const struct ahx *ahx = replay->tune->ahx;
    const bool begins_row = state->ticks_left == 0;
    for (int index = 0; index < AHX_CHANNELS && !replay->is_silent; index++)
        write_registers(replay, index);
    for (int index = 0; index < AHX_CHANNELS && begins_row; index++)
        apply_cell(state, ahx, index);
    if (begins_row)
        state->ticks_left = state->speed;
    for (int index = 0; index < AHX_CHANNELS; index++)
        run_channel(replay, index);
    const int cycles = (CYCLES_A_TICK + ahx->multiplier / 2) / ahx->multiplier;
    replay->tick = (struct tick){.position = state->position,
                                 .row = state->row,
                                 .number = begins_row ? 0 : replay->tick.number + 1,
                                 .speed = state->speed,
                                 .bpm = DEFAULT_BPM * ahx->multiplier,
                                 .length = cycles * SECOND / CIA_RATE,
                                 .begins_row = begins_row,
                                 .ends_row = state->ticks_left == 1,
                                 .stops = state->ticks_left == 0};
    if (!replay->tick.stops && --state->ticks_left == 0)
        advance_row(replay);
    replay->tick.next_position = state->position;
    replay->tick.next_row = state->row;
}

static const struct registers *registers(const struct replay *replay)
{
    return &replay->ahx.registers;
}

static const int8_t *memory(const struct replay *replay)
{
    return replay->ahx.buffers;
}

static struct played_note played_note(const struct replay *replay, int index, const struct sample_run *run)
{
    enum { LOOP = AHX_SHOWN_TICKS / 2 };
    const struct ahx_channel *channel = &replay->ahx.channels[index];
    const int age = channel->heard_age;
    return (struct played_note){channel->heard_note, age == 0 && run->sample != 0,
                                (uint32_t)(age < LOOP ? age : LOOP + age % LOOP) * AHX_SHOWN_A_TICK};
}

static struct tune *compose_note(const struct tune *tune, int sample, int note)
{
    struct {
        struct tune tune;
        struct ahx ahx;
    } *song = memory_allocate(1, sizeof *song);
    struct ahx *ahx = &song->ahx;
    ahx->multiplier = tune->ahx->multiplier;
    ahx->row_count = MODULE_ROWS;
    /* The silent positions that follow let a held note go on. */
    ahx->position_count = AHX_POSITION_LIMIT;
    ahx->positions[0].tracks[0] = 1;
    ahx->tracks[1][0] = (struct ahx_cell){.note = (uint8_t)clamp_int(note + NOTE_AT_1712, 1, AHX_HIGHEST_NOTE),
                                          .instrument = (uint8_t)sample};
    ahx->instruments[sample] = tune->ahx->instruments[sample];
    if (ahx->instruments[sample].volume == 0)
        ahx->instruments[sample].volume = MODULE_FULL_VOLUME;
    song->tune = tune_of_ahx(ahx, tune->memory);
    return &song->tune;
}

struct tune tune_of_ahx(const struct ahx *ahx, const int8_t *bank)
{
    static const struct replayer_operations replayer = {start,  tick,        divert,      registers,
                                                        memory, played_note, compose_note};
    return (struct tune){.replayer = &replayer,
                         .ahx = ahx,
                         .memory = bank,
                         .timebase = {TIMING_CIA, CLOCK_PAL},
                         .channel_count = AHX_CHANNELS,
                         .position_count = ahx->position_count,
                         .shortest_period = PERIOD_HIGHEST_NOTE};
}
