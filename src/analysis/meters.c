#include "analysis/meters.h"

#include <math.h>

#define PEAK_HOLD (400 * MILLISECOND)
#define FALL_A_SECOND 5.0F /* most of the way between two rows at the usual speed */
#define PEAK_FALL_A_SECOND 1.2F
#define MASTER_RANGE_IN_DECIBELS 36.0F

static bool decay(struct meter *meter, nanoseconds now, float seconds)
{
    if (meter->peak == 0)
        return false;
    meter->level = fmaxf(0, meter->level - FALL_A_SECOND * seconds);
    if (now - meter->peak_at > PEAK_HOLD)
        meter->peak = fmaxf(meter->level, meter->peak - PEAK_FALL_A_SECOND * seconds);
    return meter->peak > 0;
}

bool meters_decay(struct meters *meters, nanoseconds now)
{
    const float seconds = (float)clock_to_seconds(now - meters->updated_at);
    bool alive = false;
    meters->updated_at = now;
    for (int channel = 0; channel < CHANNEL_LIMIT; channel++)
        alive |= decay(&meters->channels[channel], now, seconds);
    for (int side = 0; side < 2; side++)
        alive |= decay(&meters->master[side], now, seconds);
    return alive;
}

static void feed(struct meter *meter, float level, nanoseconds now)
{
    meter->level = fmaxf(meter->level, level);
    if (level >= meter->peak) {
        meter->peak = level;
        meter->peak_at = now;
    }
}

/* A mix stays well below full scale, and far below it with many channels. */
static float master_level(uint8_t peak)
{
    return peak > 0 ? fmaxf(0, 1 + 20 * log10f((float)peak / UINT8_MAX) / MASTER_RANGE_IN_DECIBELS) : 0;
}

/* Samples are stored at full scale, so any curve would crowd a channel's meter at the top. */
void meters_feed(struct meters *meters, const struct report *report, int channel_count)
{
    for (int channel = 0; channel < channel_count; channel++)
        feed(&meters->channels[channel], (float)report->channels[channel].peak / UINT8_MAX, meters->updated_at);
    for (int side = 0; side < 2; side++)
        feed(&meters->master[side], master_level(report->master[side]), meters->updated_at);
}
