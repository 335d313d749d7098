#include "mixer/scope.h"

#include "base/numbers.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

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

enum { PIECE_SIZE = 256 };

uint8_t scope_peak(struct voice voice, const int8_t *memory, int frames)
{
    if (voice.volume == 0 || voice_is_finished(&voice, memory))
        return 0;
    int peak = abs(voice.history[VOICE_HISTORY - 1]);
    for (int left = voice_elapse(&voice, frames); left > 0; left -= PIECE_SIZE) {
        int8_t bytes[PIECE_SIZE] = {0};
        voice_read(&voice, memory, bytes, min_int(left, PIECE_SIZE));
        for (int index = 0; index < PIECE_SIZE; index++)
            peak = max_int(peak, abs(bytes[index]));
    }
    return (uint8_t)min_int(UINT8_MAX, 2 * peak * voice.volume / MODULE_FULL_VOLUME);
}

static void sample_signal(struct voice *voice, const int8_t *memory, int rate, int8_t *signal, int count)
{
    const double frames_a_point = (double)rate / SCOPE_POINTS_A_SECOND;
    const uint64_t stride = (uint64_t)(frames_a_point * 0x1p64 / (double)voice->interval);
    int8_t bytes[PIECE_SIZE];
    uint64_t position = (uint64_t)PIECE_SIZE << VOICE_TIME_BITS;
    for (int point = 0; point < count; point++, position += stride) {
        for (; position >> VOICE_TIME_BITS >= PIECE_SIZE; position -= (uint64_t)PIECE_SIZE << VOICE_TIME_BITS)
            voice_read(voice, memory, bytes, PIECE_SIZE);
        signal[point] = (int8_t)(bytes[position >> VOICE_TIME_BITS] * voice->volume / MODULE_FULL_VOLUME);
    }
}

/* The search is among the sample's own bytes, where each cycle of a loop is exactly like the last. */
static void skip_to_trigger(struct voice *voice, const int8_t *memory, int rate)
{
    const double bytes_a_second = rate * 0x1p32 / (double)voice->interval;
    int8_t bytes[TRIGGER_SIGNAL_LIMIT];
    struct voice scout = *voice;
    voice_read(&scout, memory, bytes, trigger_length(bytes_a_second));
    voice_skip(voice, memory, trigger_find(bytes, bytes_a_second));
}

void scope_fill(struct voice voice, const int8_t *memory, int rate, int8_t points[SCOPE_POINTS])
{
    if (voice.volume == 0 || voice_is_finished(&voice, memory)) {
        memset(points, 0, SCOPE_POINTS);
        return;
    }
    skip_to_trigger(&voice, memory, rate);
    sample_signal(&voice, memory, rate, points, SCOPE_POINTS);
}
