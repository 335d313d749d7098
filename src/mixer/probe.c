#include "mixer/probe.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 256, EDGE_WIDTH = 12, SEARCHED_POINTS = 192 };

uint8_t probe_peak(struct voice voice, const int8_t *memory, int frames)
{
    if (voice.volume == 0 || voice_is_spent(&voice, memory))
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

/* Where the points that follow most outweigh those that went before. Returns the start of the earlier ones. */
static int find_rising_edge(const int8_t *signal)
{
    int rise = 0;
    int best_rise = 0;
    int best = 0;
    for (int start = 1; start < SEARCHED_POINTS; start++) {
        const int8_t *window = signal + start - 1;
        rise += window[0] - 2 * window[EDGE_WIDTH] + window[EDGE_WIDTH + EDGE_WIDTH];
        if (rise > best_rise) {
            best_rise = rise;
            best = start;
        }
    }
    return best;
}

void probe_scope(struct voice voice, const int8_t *memory, int rate, int8_t points[SCOPE_POINTS])
{
    if (voice.volume == 0 || voice_is_spent(&voice, memory)) {
        memset(points, 0, SCOPE_POINTS);
        return;
    }
    int8_t signal[SEARCHED_POINTS + SCOPE_POINTS];
    sample_signal(&voice, memory, rate, signal, COUNT_OF(signal));
    memcpy(points, signal + find_rising_edge(signal), SCOPE_POINTS);
}
