#include "module/synth.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "module/layout.h"
#include "module/load.h"

#include <math.h>
#include <string.h>

/* Returns room for its waves, which the caller must fill before it adds another. */
static int8_t *add_synth(struct module *module, int number, struct synth synth)
{
    if (module->synths == NULL)
        module->synths = memory_allocate(MODULE_SAMPLE_LIMIT + 1, sizeof *module->synths);
    synth.address = module->sample_memory_size;
    module->synths[number] = synth;
    module->sample_memory_size += synth.wave_count * SYNTH_WAVE_SIZE;
    module->sample_memory = memory_resize(module->sample_memory, module->sample_memory_size, 1);
    return module->sample_memory + synth.address;
}

static uint8_t loudest_volume(const struct am_instrument *instrument)
{
    int level = instrument->first_level;
    for (int index = 0; index < AM_SLOPE_COUNT; index++)
        level = max_int(level, instrument->slopes[index].target);
    return (uint8_t)(level / AM_LEVELS_A_VOLUME);
}

struct sample module_sample_as_heard(const struct module *module, int number)
{
    struct sample sample = module->samples[number];
    const struct synth *synth = module_synth(module, number);
    if (synth == NULL)
        return sample;
    sample.address = synth->address;
    if (synth->kind == SYNTH_AM) {
        sample.length = synth->wave_count * SYNTH_WAVE_SIZE;
        sample.loop_start = 0;
        sample.volume = loudest_volume(&synth->am);
    } else {
        sample.length = (uint32_t)(max_int(synth->table.last_step, synth->table.loop_step) + 1) * SYNTH_WAVE_SIZE;
        sample.loop_start = (uint32_t)synth->table.loop_step * SYNTH_WAVE_SIZE;
    }
    sample.loop_length = sample.length - sample.loop_start;
    return sample;
}

/* Reads StarTrekker's AM instruments from the file that goes with a module. */

enum { FIRST_RECORD = 24, RECORD_SIZE = 120, MOST_OCTAVES_DOWN = 5, NOISE_WAVE_COUNT = 256 };

enum waveform { WAVEFORM_SINE, WAVEFORM_RAMP, WAVEFORM_SQUARE, WAVEFORM_NOISE };

static bool is_companion(struct bytes file)
{
    return bytes_match(file, 0, "ST1.2 ModuleINFO") || bytes_match(file, 0, "ST1.3 ModuleINFO") ||
           bytes_match(file, 0, "AudioSculpture10");
}

/* Empty if there is none. */
static struct buffer find_companion(const struct sample_source *source)
{
    static const char *const suffixes[] = {".nt", ".as"};
    for (int index = 0; source->find != NULL && index < COUNT_OF(suffixes); index++) {
        struct buffer file = {0};
        if (source->find(source->context, suffixes[index], &file) && is_companion(buffer_bytes(&file)))
            return file;
        buffer_free(&file);
    }
    return (struct buffer){0};
}

static int16_t read_signed(struct bytes record, size_t offset)
{
    return (int16_t)bytes_u16(record, offset);
}

static int16_t read_up_to(struct bytes record, size_t offset, int most)
{
    return (int16_t)clamp_int(read_signed(record, offset), 0, most);
}

static struct am_slope read_slope(struct bytes record, size_t offset)
{
    return (struct am_slope){read_up_to(record, offset, AM_FULL_LEVEL), read_up_to(record, offset + 2, INT16_MAX)};
}

static struct am_instrument read_instrument(struct bytes record)
{
    enum { LEVEL = 6, ATTACK = 8, SECOND_ATTACK = 12, DECAY = 16, HOLD = 20, RELEASE = 24 };
    enum { FALL = 28, DEPTH = 30, SPEED = 32, OCTAVES = 34 };
    return (struct am_instrument){
        .first_level = read_up_to(record, LEVEL, AM_FULL_LEVEL),
        .slopes = {read_slope(record, ATTACK), read_slope(record, SECOND_ATTACK), read_slope(record, DECAY)},
        .hold_ticks = read_up_to(record, HOLD, INT16_MAX),
        .release_step = read_up_to(record, RELEASE, INT16_MAX),
        .pitch_fall = read_signed(record, FALL),
        .vibrato_depth = read_signed(record, DEPTH),
        .vibrato_speed = (int16_t)((read_signed(record, SPEED) % AM_FULL_CIRCLE + AM_FULL_CIRCLE) % AM_FULL_CIRCLE),
        .octaves_down = (uint8_t)read_up_to(record, OCTAVES, MOST_OCTAVES_DOWN),
    };
}

static int8_t wave_byte(enum waveform waveform, int index, uint32_t *noise)
{
    switch (waveform) {
    case WAVEFORM_SINE:
        return (int8_t)lrint(INT8_MAX * sin(2 * M_PI * index / SYNTH_WAVE_SIZE));
    case WAVEFORM_RAMP:
        return (int8_t)(8 * index + INT8_MIN);
    case WAVEFORM_SQUARE:
        return index < SYNTH_WAVE_SIZE / 2 ? INT8_MIN : INT8_MAX;
    default:
        *noise = *noise * 69069U + 1;
        return (int8_t)(*noise >> 24);
    }
}

/* Noise is drawn ahead, for five seconds of ticks, so that playing changes no memory and a seek has none to restore. */
static void add_instrument(struct module *module, int number, struct bytes record)
{
    enum { WAVEFORM = 26 };
    const enum waveform waveform = (enum waveform)read_up_to(record, WAVEFORM, WAVEFORM_NOISE);
    const struct synth synth = {SYNTH_AM, .wave_count = waveform == WAVEFORM_NOISE ? NOISE_WAVE_COUNT : 1,
                                .am = read_instrument(record)};
    int8_t *waves = add_synth(module, number, synth);
    uint32_t noise = (uint32_t)number;
    for (int index = 0; index < (int)synth.wave_count * SYNTH_WAVE_SIZE; index++)
        waves[index] = wave_byte(waveform, index, &noise);
}

/* A bit for each sample number that has a note. */
static uint32_t find_played_samples(const struct module *module)
{
    uint32_t played = 0;
    for (int position = 0; position < module->position_count; position++) {
        const struct cell *cells = module_row_at(module, position, 0);
        for (int index = 0; index < MODULE_ROWS * module->channel_count; index++)
            played |= (uint32_t)(cells[index].period != 0) << cells[index].sample;
    }
    return played;
}

/*
 * Nothing in the module marks an AM instrument but notes on an empty sample. Those also serve to cut a note, so one
 * without a volume counts only if nothing else sounds. A companion that supplies any played sample is the song's own.
 */
static size_t count_missing(const struct module *module)
{
    const uint32_t played = find_played_samples(module);
    size_t empty = 0;
    size_t empty_with_volume = 0;
    bool sounds = false;
    for (int number = 1; number <= module->sample_count; number++) {
        const struct sample *sample = &module->samples[number];
        if ((played >> number & 1) == 0)
            continue;
        if (module_synth(module, number) != NULL)
            return 0;
        sounds |= sample->length > 0;
        empty += sample->length == 0;
        empty_with_volume += sample->length == 0 && sample->volume > 0;
    }
    return sounds ? empty_with_volume : empty;
}

void synth_read_am_instruments(struct module *module, const struct sample_source *source)
{
    struct buffer file = find_companion(source);
    for (int number = 1; number <= module->sample_count; number++) {
        const struct bytes record =
            bytes_slice(buffer_bytes(&file), FIRST_RECORD + (size_t)number * RECORD_SIZE, RECORD_SIZE);
        if (bytes_match(record, 0, "AM"))
            add_instrument(module, number, record);
    }
    buffer_free(&file);
    /* Where samples are cut off or were not found, that is why they are empty, and it has been said. */
    const uint32_t *warned = module->warnings.counts;
    if (warned[WARNING_SAMPLES_CUT] == 0 && warned[WARNING_SAMPLES_NOT_FOUND] == 0)
        warnings_add(&module->warnings, WARNING_NO_COMPANION, count_missing(module));
}

/* Reads His Master's Noise's wavetables, which a sample's name points to and a pattern's bytes hold. */

enum { NAME_PATTERN = 4, NAME_LOOP_STEP, NAME_LAST_STEP, NAME_REST };
enum { WAVE_COUNT = 28, WAVE_NUMBERS = WAVE_COUNT * SYNTH_WAVE_SIZE, VOLUMES = WAVE_NUMBERS + WAVETABLE_STEPS };

static bool names_wavetable(const struct module_layout *layout, struct bytes name)
{
    return layout->tracker == TRACKER_HIS_MASTERS_NOISE && bytes_match(name, 0, "Mupp");
}

bool synth_pattern_holds_waves(const struct module *module, const struct module_layout *layout, struct bytes file,
                               int pattern)
{
    if (layout->tracker != TRACKER_HIS_MASTERS_NOISE ||
        memchr(module->patterns_at, pattern, (size_t)module->position_count) != NULL)
        return false;
    for (int index = 0; index < layout->sample_count; index++) {
        const struct bytes name = layout_sample_header(file, index).name;
        if (names_wavetable(layout, name) && bytes_u8(name, NAME_PATTERN) == pattern)
            return true;
    }
    return false;
}

struct bytes synth_strip_sample_name(const struct module_layout *layout, struct bytes field, uint8_t *room)
{
    if (!names_wavetable(layout, field))
        return field;
    memcpy(room, field.data, field.size);
    memset(room + NAME_PATTERN, 0, NAME_REST - NAME_PATTERN);
    return (struct bytes){room, field.size};
}

/* Returns whether all that it plays was in range. */
static bool add_wavetable(struct module *module, int number, struct bytes name, struct bytes pattern)
{
    const uint8_t loop_step = bytes_u8(name, NAME_LOOP_STEP);
    const uint8_t last_step = bytes_u8(name, NAME_LAST_STEP);
    bool in_range = loop_step < WAVETABLE_STEPS && last_step < WAVETABLE_STEPS;
    struct synth synth = {SYNTH_WAVETABLE, .wave_count = WAVETABLE_STEPS,
                          .table = {.loop_step = (uint8_t)min_int(loop_step, WAVETABLE_STEPS - 1),
                                    .last_step = (uint8_t)min_int(last_step, WAVETABLE_STEPS - 1)}};
    for (size_t step = 0; step < WAVETABLE_STEPS; step++)
        synth.table.volumes[step] = (uint8_t)min_int(bytes_u8(pattern, VOLUMES + step) & 0x7F, MODULE_FULL_VOLUME);

    int8_t *waves = add_synth(module, number, synth);
    for (size_t step = 0; step < WAVETABLE_STEPS; step++) {
        const size_t wave = bytes_u8(pattern, WAVE_NUMBERS + step);
        in_range &= wave < WAVE_COUNT || step > last_step;
        memcpy(waves + step * SYNTH_WAVE_SIZE, pattern.data + min_size(wave, WAVE_COUNT - 1) * SYNTH_WAVE_SIZE,
               SYNTH_WAVE_SIZE);
    }
    return in_range;
}

void synth_read_wavetables(struct module *module, const struct module_layout *layout, struct bytes file)
{
    const size_t size = layout_pattern_size(layout);
    for (int index = 0; index < module->sample_count; index++) {
        const struct bytes name = layout_sample_header(file, index).name;
        if (!names_wavetable(layout, name))
            continue;
        const uint8_t number = bytes_u8(name, NAME_PATTERN);
        const struct bytes pattern = bytes_slice(file, layout->patterns_offset + number * size, size);
        if (number >= layout->pattern_count || pattern.size < size)
            warnings_add(&module->warnings, WARNING_WAVETABLE_MISSING, 1);
        else if (!add_wavetable(module, index + 1, name, pattern))
            warnings_add(&module->warnings, WARNING_WAVETABLE_CLAMPED, 1);
    }
}
