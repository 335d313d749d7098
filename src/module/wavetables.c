/* Reads His Master's Noise's wavetables, which a sample's name points to and a pattern's bytes hold. */
#include "module/load_steps.h"

#include "base/numbers.h"

#include <string.h>

enum { NAME_PATTERN = 4, NAME_LOOP_STEP, NAME_LAST_STEP, NAME_REST };
enum { WAVE_COUNT = 28, WAVE_NUMBERS = WAVE_COUNT * SYNTH_WAVE_SIZE, VOLUMES = WAVE_NUMBERS + WAVETABLE_STEPS };

static bool names_wavetable(const struct layout *layout, struct bytes name)
{
    return layout->tracker == TRACKER_HIS_MASTERS_NOISE && bytes_match(name, 0, "Mupp");
}

bool module_pattern_holds_waves(const struct module *module, const struct layout *layout, struct bytes file,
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

void module_read_sample_name(struct module *module, const struct layout *layout, struct bytes field,
                             char name[MODULE_NAME_SIZE])
{
    uint8_t text[SAMPLE_NAME_SIZE];
    if (names_wavetable(layout, field)) {
        memcpy(text, field.data, field.size);
        memset(text + NAME_PATTERN, 0, NAME_REST - NAME_PATTERN);
        field.data = text;
    }
    module_read_name(module, field, name);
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

    int8_t *waves = module_add_synth(module, number, synth);
    for (size_t step = 0; step < WAVETABLE_STEPS; step++) {
        const size_t wave = bytes_u8(pattern, WAVE_NUMBERS + step);
        in_range &= wave < WAVE_COUNT || step > last_step;
        memcpy(waves + step * SYNTH_WAVE_SIZE, pattern.data + min_size(wave, WAVE_COUNT - 1) * SYNTH_WAVE_SIZE,
               SYNTH_WAVE_SIZE);
    }
    return in_range;
}

void module_read_wavetables(struct module *module, const struct layout *layout, struct bytes file)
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
