#include "helper/inspection.h"

#include "base/numbers.h"

#include <string.h>

enum { LONGEST_TICK_IN_MICROSECONDS = 3000000 };

int inspection_tick_limit(int channel_count)
{
    enum { FEWEST_COUNTED = 4 };
    return INSPECTION_VOICE_LIMIT / max_int(channel_count, FEWEST_COUNTED);
}

bool inspection_reads_headers(struct bytes file)
{
    return bytes_match(file, 0, "Extended Module: ") || bytes_match(file, 0, "IMPM") || bytes_match(file, 44, "SCRM");
}

static bool take(struct bytes *rest, void *record, size_t size)
{
    if (rest->size < size)
        return false;
    memcpy(record, rest->data, size);
    *rest = bytes_from(*rest, size);
    return true;
}

static bool is_rate(float rate)
{
    return rate >= INSPECTION_LOWEST_RATE && rate <= INSPECTION_HIGHEST_RATE;
}

static bool is_valid_sample(const struct inspection_sample *sample)
{
    const bool loop_fits = sample->loop_start < sample->loop_end && sample->loop_end <= sample->length;
    return (sample->frame_size == 1 || sample->frame_size == 2) && is_rate(sample->rate) &&
           sample->volume <= INSPECTION_FULL_VOLUME &&
           (sample->loop == INSPECTION_NO_LOOP || (sample->loop <= INSPECTION_BOUNCING_LOOP && loop_fits));
}

static bool read_samples(struct bytes *rest, struct inspection *inspection)
{
    for (struct inspection_sample *sample = inspection->samples;
         sample < inspection->samples + inspection->sample_count; sample++)
        if (!take(rest, sample, sizeof *sample) || !is_valid_sample(sample))
            return false;
    for (int index = 0; index < inspection->sample_count; index++) {
        const struct inspection_sample *sample = &inspection->samples[index];
        if (sample->length > rest->size / sample->frame_size)
            return false;
        inspection->frames[index] = bytes_slice(*rest, 0, (size_t)sample->length * sample->frame_size);
        *rest = bytes_from(*rest, inspection->frames[index].size);
    }
    return true;
}

static bool is_valid_voice(const struct inspection *inspection, struct inspection_voice voice)
{
    return voice.sample == 0 ||
           (voice.sample <= inspection->sample_count && voice.offset < inspection->samples[voice.sample - 1].length &&
            voice.instrument > 0 && is_rate(voice.rate) && voice.volume <= INSPECTION_FULL_VOLUME &&
            voice.note < INSPECTION_NOTE_COUNT);
}

static bool is_valid_tick(const struct inspection *inspection, int index)
{
    for (int channel = 0; channel < inspection->channel_count; channel++)
        if (!is_valid_voice(inspection, inspection_voice(inspection, index, channel)))
            return false;
    const struct inspection_tick tick = inspection_tick(inspection, index);
    return tick.microseconds > 0 && tick.microseconds <= LONGEST_TICK_IN_MICROSECONDS;
}

static size_t tick_size(const struct inspection *inspection)
{
    return sizeof(struct inspection_tick) + (size_t)inspection->channel_count * sizeof(struct inspection_voice);
}

bool inspection_read(struct bytes reply, struct inspection *inspection)
{
    struct inspection_head head;
    if (!take(&reply, &head, sizeof head) || head.channel_count == 0 || head.channel_count > INSPECTION_CHANNEL_LIMIT ||
        head.sample_count > INSPECTION_SAMPLE_LIMIT)
        return false;
    inspection->channel_count = (int)head.channel_count;
    inspection->sample_count = (int)head.sample_count;
    if (!read_samples(&reply, inspection) || reply.size % tick_size(inspection) != 0 ||
        reply.size / tick_size(inspection) > INSPECTION_VOICE_LIMIT / head.channel_count)
        return false;
    inspection->ticks = reply;
    inspection->tick_count = (int)(reply.size / tick_size(inspection));
    for (int tick = 0; tick < inspection->tick_count; tick++)
        if (!is_valid_tick(inspection, tick))
            return false;
    return true;
}

struct inspection_tick inspection_tick(const struct inspection *inspection, int tick)
{
    struct inspection_tick record;
    memcpy(&record, inspection->ticks.data + (size_t)tick * tick_size(inspection), sizeof record);
    return record;
}

nanoseconds inspection_tick_length(const struct inspection *inspection, int tick)
{
    return inspection_tick(inspection, tick).microseconds * (MILLISECOND / 1000);
}

struct inspection_voice inspection_voice(const struct inspection *inspection, int tick, int channel)
{
    struct inspection_voice record;
    const size_t within = sizeof(struct inspection_tick) + (size_t)channel * sizeof record;
    memcpy(&record, inspection->ticks.data + (size_t)tick * tick_size(inspection) + within, sizeof record);
    return record;
}
