#include "mixer/trigger.h"

#include "base/numbers.h"

#include <limits.h>
#include <stdlib.h>

/* In milliseconds. The search covers a whole cycle of any note down to 31 Hz. */
enum { SEARCHED = 32, MARGIN = 4, LENGTH = MARGIN + SEARCHED + MARGIN };
enum { TIE_BREAK_LIMIT = 512 };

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
static int edge_at(const int *sums, int index, int unit)
{
    return rise_at(sums, index, MARGIN * unit) +
           MARGIN * (rise_at(sums, index, unit) + rise_at(sums, index, divide_rounding_up(unit, MARGIN)));
}

/* A sawtooth rises equally all along its ramp: this prefers the step that is nearest to zero. */
static int tie_break_at(const int8_t *signal, int index)
{
    return 2 * (-INT8_MIN - abs(signal[index])) + (signal[index] > signal[index - 1]);
}

int trigger_find(const int8_t *signal, double rate)
{
    const int unit = values_a_millisecond(rate);
    int sums[TRIGGER_SIGNAL_LIMIT + 1] = {0};
    for (int index = 0; index < LENGTH * unit; index++)
        sums[index + 1] = sums[index] + signal[index];

    int best = 0;
    int best_merit = INT_MIN;
    for (int index = MARGIN * unit; index < (MARGIN + SEARCHED) * unit; index++) {
        const int merit = edge_at(sums, index, unit) * TIE_BREAK_LIMIT + tie_break_at(signal, index);
        if (merit > best_merit) {
            best_merit = merit;
            best = index;
        }
    }
    return best - divide_rounding_up(unit, MARGIN);
}
