#include "engine/sampler.h"

#include "base/numbers.h"
#include "engine/song.h"

#include <math.h>

struct sampler_note sampler_strike(const struct song_sample *sample, double pitch)
{
    return (struct sampler_note){.sample = sample, .rate = sample->rate * exp2((pitch - SOUNDING_MIDDLE_NOTE) / 12)};
}

uint32_t sampler_offset(const struct song_sample *sample, double position)
{
    const uint64_t frame = (uint64_t)position;
    const uint64_t loop = sample->loop_length;
    if (loop == 0 || frame < sample->loop_start + loop)
        return frame < sample->length ? (uint32_t)frame : sample->length;
    const uint64_t within = (frame - sample->loop_start) % (sample->loop_bounces ? 2 * loop : loop);
    return sample->loop_start + (uint32_t)(within < loop ? within : 2 * loop - 1 - within);
}

static int frame_at(const struct song_sample *sample, double position)
{
    const uint32_t offset = sampler_offset(sample, position);
    if (offset >= sample->length)
        return 0;
    return sample->wide_data != NULL ? sample->wide_data[offset] : sample->data[offset] * 256;
}

int sampler_value(const struct song_sample *sample, double position)
{
    const int before = frame_at(sample, position);
    return before + (int)((frame_at(sample, position + 1) - before) * (position - floor(position)));
}

void sampler_mix(struct sampler_note *note, float gain, int output_rate, int16_t *frames, int count)
{
    const double stride = note->rate / output_rate;
    for (int frame = 0; frame < count; frame++) {
        const int value = (int)(gain * (float)sampler_value(note->sample, note->position));
        for (int side = 0; side < 2; side++)
            frames[2 * frame + side] = saturate_16(frames[2 * frame + side] + value);
        note->position += stride;
    }
}
