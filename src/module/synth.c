/* Gives a module its synthesised instruments, and presents each as the sample that is most like it. */
#include "module/load_steps.h"

#include "base/memory.h"
#include "base/numbers.h"

int8_t *module_add_synth(struct module *module, int number, struct synth synth)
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
