#include "replay/ahx_channel.h"

#include "base/numbers.h"
#include "module/ahx_waves.h"
#include "module/periods.h"

enum { LONGEST_PERIOD = 3424, LEVEL_UNIT = 256 };

/* Below its first note, AHX reads whatever its build has before the table. */
int ahx_period_of(int note)
{
    static const uint16_t periods[AHX_HIGHEST_NOTE] = {
        3424, 3232, 3048, 2880, 2712, 2560, 2416, 2280, 2152, 2032, 1920, 1812, 1712, 1616, 1524,
        1440, 1356, 1280, 1208, 1140, 1076, 1016, 960,  906,  856,  808,  762,  720,  678,  640,
        604,  570,  538,  508,  480,  453,  428,  404,  381,  360,  339,  320,  302,  285,  269,
        254,  240,  226,  214,  202,  190,  180,  170,  160,  151,  143,  135,  127,  120,  113};
    return note > 0 ? periods[min_int(note, AHX_HIGHEST_NOTE) - 1] : 0;
}

/* Squares are counted in 64ths of the largest wave. */
static int square_shift(const struct ahx_channel *channel)
{
    return AHX_LARGEST_WAVE - channel->instrument->wave_size;
}

void ahx_set_square(struct ahx_channel *channel, uint8_t position)
{
    channel->square.position = (uint8_t)(position >> square_shift(channel));
}

void ahx_set_volume(uint8_t *volume, int parameter, int base)
{
    if (parameter >= base && parameter <= base + MODULE_FULL_VOLUME)
        *volume = (uint8_t)(parameter - base);
}

static struct ahx_sweep sweep_at_rest(uint8_t position, const uint8_t limits[2], int shift)
{
    return (struct ahx_sweep){.position = position,
                              .lower = (uint8_t)(min_int(limits[0], limits[1]) >> shift),
                              .upper = (uint8_t)(max_int(limits[0], limits[1]) >> shift)};
}

static struct ahx_envelope start_envelope(const struct ahx_instrument *instrument)
{
    struct ahx_envelope envelope = {0};
    for (int stage = 0; stage < AHX_STAGE_COUNT; stage++) {
        const int rise = instrument->stage_levels[stage] - (stage > 0 ? instrument->stage_levels[stage - 1] : 0);
        envelope.ticks_left[stage] = instrument->stage_ticks[stage];
        envelope.steps[stage] = (int16_t)(LEVEL_UNIT * rise / max_int(instrument->stage_ticks[stage], 1));
    }
    return envelope;
}

/* The waveform, the square's width, the playlist's note and slide, and a pending cut all carry over. */
void ahx_start_instrument(struct ahx_channel *channel, const struct ahx *ahx, uint8_t number)
{
    const struct ahx_instrument *instrument = channel->instrument = &ahx->instruments[number];
    channel->number = number;
    channel->age = 0;
    channel->note_volume = instrument->volume;
    channel->envelope = start_envelope(instrument);
    channel->slide_offset = channel->slide_target = 0;
    channel->vibrato_delay = instrument->vibrato_delay;
    channel->vibrato_depth = instrument->vibrato_depth;
    channel->vibrato_phase = 0;
    channel->vibrato_offset = 0;
    channel->hard_cut = instrument->hard_cut;
    channel->cut_releases = instrument->cut_releases;
    channel->playlist.index = channel->playlist.wait = 0;
    channel->playlist.speed = instrument->playlist_speed;
    channel->playlist.volume = MODULE_FULL_VOLUME;
    channel->playlist.slide_speed = 0;
    channel->square = sweep_at_rest(channel->square.position, instrument->square_limits, square_shift(channel));
    channel->filter = sweep_at_rest(AHX_PLAIN_SET, instrument->filter_limits, 0);
    channel->skips_square_command = false;
    channel->filter_override = 0;
}

static void run_envelope(struct ahx_envelope *envelope, const struct ahx_instrument *instrument)
{
    int stage = 0;
    while (stage < AHX_STAGE_COUNT && envelope->ticks_left[stage] == 0)
        stage++;
    if (stage == AHX_STAGE_COUNT)
        return;
    const bool ends = --envelope->ticks_left[stage] == 0;
    if (stage != AHX_SUSTAIN)
        envelope->level =
            (int16_t)(ends ? LEVEL_UNIT * instrument->stage_levels[stage] : envelope->level + envelope->steps[stage]);
}

static void run_slide(struct ahx_channel *channel)
{
    const int16_t distance = (int16_t)(channel->slide_offset - channel->slide_target);
    if (channel->slide == AHX_NO_SLIDE || (channel->slide == AHX_SLIDE_TO_TARGET && distance == 0))
        return;
    const int step = channel->slide == AHX_FREE_SLIDE || distance < 0 ? channel->slide_speed : -channel->slide_speed;
    const bool arrives = channel->slide == AHX_SLIDE_TO_TARGET && ((int16_t)(distance + step) < 0) != (distance < 0);
    channel->slide_offset = (int16_t)(arrives ? channel->slide_target : channel->slide_offset + step);
    channel->output.period_is_due = true;
}

static void run_vibrato(struct ahx_channel *channel)
{
    enum { QUARTER = 16, HALF = 2 * QUARTER, PHASES = 4 * QUARTER };
    static const uint8_t sine[QUARTER + 1] = {0,   24,  49,  74,  97,  120, 141, 161, 180,
                                              197, 212, 224, 235, 244, 250, 253, 255};
    if (channel->vibrato_depth == 0)
        return;
    if (channel->vibrato_delay > 0) {
        channel->vibrato_delay--;
        return;
    }
    const int phase = channel->vibrato_phase;
    const int height = sine[min_int(phase % HALF, HALF - phase % HALF)];
    channel->vibrato_offset = (int16_t)((phase < HALF ? height : -height) * channel->vibrato_depth >> 7);
    channel->vibrato_phase = (uint8_t)((phase + channel->instrument->vibrato_speed) % PHASES);
    channel->output.period_is_due = true;
}

static void toggle_sweep(struct ahx_sweep *sweep, int digit)
{
    sweep->is_on = sweep->is_fresh = !sweep->is_on;
    sweep->direction = digit == 0xF ? -1 : 1;
}

static void set_filter(struct ahx_channel *channel, uint8_t position)
{
    if (position == 0)
        return;
    channel->output.wave_is_due |= channel->filter_override == 0;
    channel->filter.position = channel->filter_override != 0 ? channel->filter_override : position;
    channel->filter_override = 0;
}

static void apply_entry_command(struct ahx_channel *channel, enum ahx_entry_command command, uint8_t parameter)
{
    struct ahx_playlist *playlist = &channel->playlist;
    switch (command) {
    case AHX_ENTRY_FILTER:
        set_filter(channel, parameter);
        break;
    case AHX_ENTRY_SLIDE_UP:
    case AHX_ENTRY_SLIDE_DOWN:
        playlist->slides = true;
        playlist->slide_speed = (int16_t)(command == AHX_ENTRY_SLIDE_UP ? parameter : -parameter);
        break;
    case AHX_ENTRY_SQUARE:
        if (!channel->skips_square_command)
            ahx_set_square(channel, parameter);
        channel->skips_square_command = false;
        break;
    case AHX_ENTRY_TOGGLE_SWEEPS:
        if (parameter == 0 || low_digit(parameter) != 0)
            toggle_sweep(&channel->square, low_digit(parameter));
        if (high_digit(parameter) != 0)
            toggle_sweep(&channel->filter, high_digit(parameter));
        break;
    case AHX_ENTRY_JUMP:
        playlist->index = parameter;
        break;
    case AHX_ENTRY_VOLUME:
        ahx_set_volume(&channel->note_volume, parameter, 0);
        ahx_set_volume(&playlist->volume, parameter, AHX_SECOND_VOLUME);
        ahx_set_volume(&channel->track_volume, parameter, AHX_THIRD_VOLUME);
        break;
    case AHX_ENTRY_SPEED:
        playlist->speed = parameter;
        break;
    }
}

static void play_entry(struct ahx_channel *channel)
{
    struct ahx_playlist *playlist = &channel->playlist;
    const struct ahx_entry *entry = &channel->instrument->playlist[playlist->index++];
    if (entry->waveform != AHX_SAME_WAVE) {
        channel->waveform = entry->waveform;
        channel->output.wave_is_due = true;
        playlist->slide_speed = playlist->slide_offset = 0;
    }
    playlist->slides = false;
    for (int index = 0; index < 2; index++)
        apply_entry_command(channel, (enum ahx_entry_command)entry->commands[index], entry->parameters[index]);
    if (entry->note != 0) {
        playlist->note = entry->note;
        playlist->is_fixed = entry->is_fixed;
        channel->output.period_is_due = true;
    }
    playlist->wait = playlist->speed;
}

/* A channel without an instrument has the empty one, whose playlist is over at once. */
static void run_playlist(struct ahx_channel *channel)
{
    struct ahx_playlist *playlist = &channel->playlist;
    const bool is_over = playlist->index == channel->instrument->playlist_length;
    if (is_over ? playlist->wait > 0 : (int8_t)playlist->wait > 1)
        playlist->wait--;
    else if (is_over)
        playlist->slide_speed = 0;
    else
        play_entry(channel);
    if (playlist->slides) {
        playlist->slide_offset = (int16_t)(playlist->slide_offset - playlist->slide_speed);
        channel->output.period_is_due |= playlist->slide_offset != 0;
    }
}

/* Whether it moved. Nothing but meeting a limit turns it, so it can run round all the values of a byte. */
static bool run_sweep(struct ahx_sweep *sweep, int steps, int wait)
{
    if (!sweep->is_on || (int8_t)--sweep->wait > 0)
        return false;
    const bool is_below = (int8_t)sweep->position <= (int8_t)sweep->lower;
    if (sweep->is_fresh && (is_below || (int8_t)sweep->position >= (int8_t)sweep->upper)) {
        sweep->is_entering = true;
        sweep->direction = is_below ? 1 : -1;
    }
    sweep->is_fresh = false;
    for (; steps > 0; steps--) {
        if (sweep->position == sweep->lower || sweep->position == sweep->upper) {
            sweep->direction = sweep->is_entering ? sweep->direction : -sweep->direction;
            sweep->is_entering = false;
        }
        sweep->position = (uint8_t)(sweep->position + sweep->direction);
    }
    sweep->wait = (uint8_t)wait;
    return true;
}

static int choose_square(const struct ahx_channel *channel)
{
    const int width = (uint8_t)(channel->square.position << square_shift(channel));
    if (width == AHX_STRAY_SQUARE)
        return width;
    return max_int(1, min_int(width, 2 * AHX_SQUARE_COUNT - width));
}

static int choose_wave(const struct ahx_channel *channel, uint32_t *noise_seed)
{
    const int set = (clamp_int(channel->filter.position, 1, AHX_SET_COUNT) - 1) * AHX_SET_SIZE;
    if (channel->waveform == AHX_SQUARE_WAVE)
        return set + AHX_SQUARES + (choose_square(channel) - 1) * AHX_SQUARE_SIZE;
    if (channel->waveform != AHX_NOISE_WAVE)
        return set + (channel->waveform == AHX_SAWTOOTH_WAVE ? AHX_SAWTOOTHS : AHX_TRIANGLES) +
               (4 << channel->instrument->wave_size) - 4;
    const int offset = (int)(*noise_seed & (2 * AHX_BUFFER_SIZE - 1));
    *noise_seed = ((ahx_rotate_right(*noise_seed + 2239384, 8) + 782323) ^ 75) - 6735;
    return set + AHX_NOISE + offset;
}

static int output_period(const struct ahx_channel *channel)
{
    const struct ahx_playlist *playlist = &channel->playlist;
    const int base = playlist->is_fixed ? ahx_period_of(playlist->note)
                                        : ahx_period_of(playlist->note + channel->note + channel->transposition - 1) +
                                              channel->slide_offset;
    return clamp_int((int16_t)(base + playlist->slide_offset + channel->vibrato_offset), PERIOD_HIGHEST_NOTE,
                     LONGEST_PERIOD);
}

/* An envelope stage without ticks can leave the level out of range. Paula then takes seven bits of the result. */
static uint8_t output_volume(const struct ahx_channel *channel)
{
    uint16_t volume = (uint16_t)(channel->envelope.level >> 8);
    volume = (uint16_t)(volume * channel->note_volume / MODULE_FULL_VOLUME);
    volume = (uint16_t)(volume * channel->playlist.volume / MODULE_FULL_VOLUME);
    volume = (uint16_t)(volume * channel->track_volume / MODULE_FULL_VOLUME);
    return (uint8_t)min_int(volume & 0x7F, MODULE_FULL_VOLUME);
}

void ahx_run_channel(struct ahx_channel *channel, uint32_t *noise_seed)
{
    const struct ahx_instrument *instrument = channel->instrument;
    struct ahx_output *output = &channel->output;
    run_envelope(&channel->envelope, instrument);
    channel->note_volume = (uint8_t)clamp_int(channel->note_volume + channel->volume_slide, 0, MODULE_FULL_VOLUME);
    run_slide(channel);
    run_vibrato(channel);
    run_playlist(channel);
    if (channel->waveform == AHX_SQUARE_WAVE)
        run_sweep(&channel->square, 1, instrument->square_speed);
    output->wave_is_due |=
        run_sweep(&channel->filter, max_int(5 - instrument->filter_speed, 1), max_int(instrument->filter_speed - 3, 1));
    output->wave_is_due |= channel->waveform == AHX_SQUARE_WAVE || channel->waveform == AHX_NOISE_WAVE;
    if (output->wave_is_due)
        output->wave = choose_wave(channel, noise_seed);
    output->period = output_period(channel);
    output->volume = output_volume(channel);
}
