#include "mixer/trigger.h"

#include "base/numbers.h"

#include <limits.h>

/* In milliseconds. The search covers a whole cycle of any note down to 31 Hz. */
enum { SEARCHED = 32, MARGIN = 4, LENGTH = MARGIN + SEARCHED + MARGIN };

static int values_a_millisecond(double rate)
{
    return clamp_int((int)(rate / 1000) + 1, 1, TRIGGER_SIGNAL_LIMIT / LENGTH);
}

int trigger_length(double rate)
{
    return LENGTH * values_a_millisecond(rate);
}

/* By how much the values that follow outweigh those that went before. */
static int rise_at(const int *sums, int index, int width)
{
    return sums[index + width] - 2 * sums[index] + sums[index - width];
}

/* The wide edge tells a bass note's cycle from its ripples, and the narrow ones pin the place within it. */
int trigger_find(const int8_t *signal, double rate)
{
    const int unit = values_a_millisecond(rate);
    const int narrow = divide_rounding_up(unit, MARGIN);
    int sums[TRIGGER_SIGNAL_LIMIT + 1] = {0};
    for (int index = 0; index < LENGTH * unit; index++)
        sums[index + 1] = sums[index] + signal[index];

    int best = 0;
    int best_rise = INT_MIN;
    for (int index = MARGIN * unit; index < (MARGIN + SEARCHED) * unit; index++) {
        const int rise =
            rise_at(sums, index, MARGIN * unit) + MARGIN * (rise_at(sums, index, unit) + rise_at(sums, index, narrow));
        if (rise > best_rise) {
            best_rise = rise;
            best = index;
        }
    }
    return best - narrow;
}
