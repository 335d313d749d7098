/* Fuzzes the reader of the helper's inspections, and holds it to the bounds that it promises. */
#include "tests/fuzz/fuzz.h"

#include "helper/inspection.h"

#include <stdlib.h>

static void check_voice(const struct inspection *inspection, struct inspection_voice voice)
{
    if (voice.sample == 0)
        return;
    const struct inspection_sample *sample = &inspection->samples[voice.sample - 1];
    const struct bytes frames = inspection->frames[voice.sample - 1];
    if (voice.sample > inspection->sample_count || ((size_t)voice.offset + 1) * sample->frame_size > frames.size ||
        (sample->loop != INSPECTION_NO_LOOP && (size_t)sample->loop_end * sample->frame_size > frames.size))
        abort();
    const volatile uint8_t last = frames.data[frames.size - 1];
    (void)last;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct inspection inspection;
    if (!inspection_read((struct bytes){data, size}, &inspection))
        return 0;
    for (int tick = 0; tick < inspection.tick_count; tick++) {
        if (inspection_tick_length(&inspection, tick) <= 0)
            abort();
        for (int channel = 0; channel < inspection.channel_count; channel++)
            check_voice(&inspection, inspection_voice(&inspection, tick, channel));
    }
    return 0;
}
