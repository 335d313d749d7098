#include "mixer/voice.h"

#include "base/numbers.h"

#include <string.h>

enum {
    PERIOD_OF_ZERO = 65536,
    DECAY_CYCLES = 2400,                /* two thirds of a millisecond */
    LONGEST_TAIL = 128 + VOICE_HISTORY, /* in bytes, until even the history is silent */
};

float voice_cycles(float period, float shortest_period)
{
    const float cycles = period == 0 ? PERIOD_OF_ZERO : period;
    return cycles < shortest_period ? shortest_period : cycles;
}

static void retune(struct voice *voice, float period, const struct voice_clock *clock)
{
    const float cycles = voice_cycles(period, clock->shortest_period);
    const uint64_t interval = (uint64_t)(cycles * clock->frames_per_cycle * (double)(UINT64_C(1) << VOICE_TIME_BITS));
    if (clock->retunes_at_once && voice->interval != 0)
        voice->wait = (uint64_t)((double)voice->wait / (double)voice->interval * (double)interval);
    voice->interval = interval;
    voice->period = period;
}

void voice_change_clock(struct voice *voice, const struct voice_clock *clock)
{
    if (voice->interval != 0)
        retune(voice, voice->period, clock);
}

void voice_write(struct voice *voice, const struct voice_registers *registers, const struct voice_clock *clock)
{
    voice->restarted = registers->started;
    if (registers->started) {
        voice->run = registers->first;
        voice->wait = 0;
        memset(voice->history, 0, sizeof voice->history);
    }
    if (registers->started || (voice->interval != 0 && registers->period != voice->period))
        retune(voice, registers->period, clock);
    voice->next = registers->next;
    if (registers->is_rewritten)
        voice->run.sample = registers->next.sample;
    voice->volume = registers->volume;
    voice->pan = registers->pan;
    voice->dies_away = clock->dies_away;
}

int voice_elapse(struct voice *voice, int frames)
{
    if (voice->interval == 0)
        return 0;
    const uint64_t span = (uint64_t)frames << VOICE_TIME_BITS;
    const uint64_t count = voice->wait < span ? (span - voice->wait - 1) / voice->interval + 1 : 0;
    voice->wait = voice->wait + count * voice->interval - span;
    return (int)count;
}

static void consume(struct sample_run *run, uint32_t count)
{
    run->address += count;
    run->length -= count;
}

static bool run_is_silent(const struct sample_run *run, const int8_t *memory)
{
    if (run->length == 0 || run->address >= run->limit)
        return true;
    return run->length <= 2 && memory[run->address] == 0 && memory[run->address + run->length - 1] == 0;
}

static bool ends_in_tail(const struct voice *voice, const int8_t *memory)
{
    return voice->dies_away && run_is_silent(&voice->next, memory);
}

/* Each byte follows from the one before, so a tail needs no state, and is at least 1 nearer to silence. */
static void write_tail(const struct voice *voice, int level, int8_t *bytes, size_t count)
{
    const int cycles = max_int((int)voice->period, 1);
    memset(bytes, 0, count);
    for (size_t index = 0; index < count && level != 0; index++) {
        level = level * DECAY_CYCLES / (DECAY_CYCLES + cycles);
        bytes[index] = (int8_t)level;
    }
}

void voice_read(struct voice *voice, const int8_t *memory, int8_t *bytes, int count)
{
    struct sample_run *run = &voice->run;
    for (size_t done = 0; done < (size_t)count;) {
        if (run->length == 0 && ends_in_tail(voice, memory)) {
            write_tail(voice, done > 0 ? bytes[done - 1] : voice->history[VOICE_HISTORY - 1], bytes + done,
                       (size_t)count - done);
            break;
        }
        if (run->length == 0)
            *run = voice->next;
        const size_t part = min_size((size_t)count - done, run->length);
        const size_t stored = run->address < run->limit ? min_size(part, run->limit - run->address) : 0;
        if (stored > 0)
            memcpy(bytes + done, memory + run->address, stored);
        if (stored < part)
            memset(bytes + done + stored, 0, part - stored);
        consume(run, (uint32_t)part);
        done += part;
    }
    for (int index = 0; index < VOICE_HISTORY; index++) {
        const int source = count + index;
        voice->history[index] =
            (int8_t)(source < VOICE_HISTORY ? voice->history[source] : bytes[source - VOICE_HISTORY]);
    }
}

static void skip_runs(struct voice *voice, const int8_t *memory, int count)
{
    const int remembered = min_int(count, VOICE_HISTORY);
    uint32_t skipped = (uint32_t)(count - remembered);
    if (skipped > voice->run.length) {
        skipped = (skipped - voice->run.length) % voice->next.length;
        voice->run = voice->next;
    }
    consume(&voice->run, skipped);
    int8_t last[VOICE_HISTORY];
    voice_read(voice, memory, last, remembered);
}

void voice_skip(struct voice *voice, const int8_t *memory, int count)
{
    if ((uint32_t)count <= voice->run.length || !ends_in_tail(voice, memory)) {
        skip_runs(voice, memory, count);
        return;
    }
    const int in_run = (int)voice->run.length;
    if (in_run > 0)
        skip_runs(voice, memory, in_run);
    int8_t tail[LONGEST_TAIL];
    voice_read(voice, memory, tail, min_int(count - in_run, LONGEST_TAIL));
}

bool voice_is_finished(const struct voice *voice, const int8_t *memory)
{
    static const int8_t silence[VOICE_HISTORY];
    return voice->interval == 0 || (run_is_silent(&voice->run, memory) && run_is_silent(&voice->next, memory) &&
                                    memcmp(voice->history, silence, sizeof silence) == 0);
}
