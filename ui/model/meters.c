#include "ui/model/meters.h"

#include <math.h>

#define PEAK_HOLD (600 * MILLISECOND)
#define FALL_A_SECOND 2.2F

bool meters_decay(struct meters *meters, nanoseconds now)
{
    const float fall = FALL_A_SECOND * (float)clock_to_seconds(now - meters->updated_at);
    bool alive = false;
    meters->updated_at = now;
    for (struct meter *meter = meters->channels; meter < meters->channels + CHANNEL_LIMIT; meter++) {
        if (meter->peak == 0)
            continue;
        meter->level = fmaxf(0, meter->level - fall);
        if (now - meter->peak_at > PEAK_HOLD)
            meter->peak = fmaxf(meter->level, meter->peak - fall / 2);
        alive |= meter->peak > 0;
    }
    return alive;
}

void meters_feed(struct meters *meters, const struct report *report, int channel_count)
{
    for (int channel = 0; channel < channel_count; channel++) {
        struct meter *meter = &meters->channels[channel];
        /* The curve keeps quiet channels visible, and leaves the loud ones room to move. */
        const float level = powf((float)report->channels[channel].peak / UINT8_MAX, 0.75F);
        meter->level = fmaxf(meter->level, level);
        if (level >= meter->peak) {
            meter->peak = level;
            meter->peak_at = meters->updated_at;
        }
    }
}
