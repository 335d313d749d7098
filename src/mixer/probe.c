#include "mixer/probe.h"

#include "base/numbers.h"
#include "mixer/trigger.h"

#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 256 };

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

/* The search is among the sample's own bytes, where each cycle of a loop is exactly like the last. */
static void skip_to_trigger(struct voice *voice, const int8_t *memory, int rate)
{
    const double bytes_a_second = rate * 0x1p32 / (double)voice->interval;
    int8_t bytes[TRIGGER_SIGNAL_LIMIT];
    struct voice scout = *voice;
    voice_read(&scout, memory, bytes, trigger_length(bytes_a_second));
    voice_skip(voice, memory, trigger_find(bytes, bytes_a_second));
}

void probe_scope(struct voice voice, const int8_t *memory, int rate, int8_t points[SCOPE_POINTS])
{
    if (voice.volume == 0 || voice_is_spent(&voice, memory)) {
        memset(points, 0, SCOPE_POINTS);
        return;
    }
    skip_to_trigger(&voice, memory, rate);
    sample_signal(&voice, memory, rate, points, SCOPE_POINTS);
}
