#include "engine/inspected.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

bool inspected_number_samples(struct inspected *inspected, bool by_instrument)
{
    const struct inspection *inspection = &inspected->inspection;
    for (int index = 0; index < inspection->sample_count; index++) {
        const struct inspection_sample *sample = &inspection->samples[index];
        const uint32_t number = !by_instrument ? (uint32_t)index + 1 : sample->length > 0 ? sample->instrument : 0;
        for (int earlier = 0; by_instrument && number != 0 && earlier < index; earlier++)
            if (inspected->numbers[earlier] == number)
                return false;
        if (number > (uint32_t)inspected->song->sample_count)
            return false;
        inspected->numbers[index] = (uint16_t)number;
    }
    return by_instrument || inspection->sample_count == inspected->song->sample_count;
}

static struct song_sample present_sample(const struct song *song, int index, const struct inspection_sample *found)
{
    struct song_sample sample = song->samples[index];
    sample.instrument = found->instrument <= (uint32_t)song->instrument_count ? (int)found->instrument : 0;
    sample.length = found->length;
    sample.volume = found->volume;
    sample.rate = found->rate;
    if (found->loop != INSPECTION_NO_LOOP) {
        sample.loop_start = found->loop_start;
        sample.loop_length = found->loop_end - found->loop_start;
        sample.loop_bounces = found->loop == INSPECTION_BOUNCING_LOOP;
    }
    return sample;
}

/* Even, so that the next sample's wide frames are aligned. */
static size_t room_for(const struct inspection_sample *sample)
{
    return ((size_t)sample->length * (sample->frame_size == 2 ? 3 : 1) + 1) & ~(size_t)1;
}

static void store_frames(struct song_sample *sample, struct bytes frames, void *room)
{
    memcpy(room, frames.data, frames.size);
    sample->data = room;
    if (frames.size == sample->length)
        return;
    int8_t *narrow = (int8_t *)room + frames.size;
    sample->wide_data = room;
    sample->data = narrow;
    for (uint32_t frame = 0; frame < sample->length; frame++)
        narrow[frame] = (int8_t)(sample->wide_data[frame] >> 8);
}

struct song_sample *inspected_samples(const struct inspected *inspected)
{
    const struct song *song = inspected->song;
    const struct inspection *inspection = &inspected->inspection;
    size_t size = (size_t)song->sample_count * sizeof(struct song_sample);
    for (int index = 0; index < inspection->sample_count; index++)
        size += room_for(&inspection->samples[index]);
    struct song_sample *samples = memory_allocate(size, 1);
    uint8_t *room = (uint8_t *)(samples + song->sample_count);
    for (int slot = 0; slot < song->sample_count; slot++)
        samples[slot] = song->samples[slot];
    for (int index = 0; index < inspection->sample_count; room += room_for(&inspection->samples[index++])) {
        const int slot = inspected->numbers[index] - 1;
        if (slot >= 0)
            samples[slot] = present_sample(song, slot, &inspection->samples[index]);
        if (slot >= 0 && samples[slot].length > 0)
            store_frames(&samples[slot], inspection->frames[index], room);
    }
    return samples;
}

struct sounding inspected_sounding(const struct inspected *inspected, struct inspection_voice voice)
{
    const uint16_t sample = voice.sample != 0 ? inspected->numbers[voice.sample - 1] : 0;
    const int sound = inspected->song->instrument_count > 0 ? voice.instrument : sample;
    if (sample == 0 || song_sound_name(inspected->song, sound) == NULL)
        return (struct sounding){0};
    return (struct sounding){.pitch = SOUNDING_MIDDLE_NOTE +
                                      12 * log2f(voice.rate / inspected->inspection.samples[voice.sample - 1].rate),
                             .offset = voice.offset,
                             .sound = (uint16_t)sound,
                             .sample = sample,
                             .note = voice.note,
                             .volume = voice.volume,
                             .pan = voice.pan,
                             .starts = voice.starts != 0};
}
