/* Studies an XM, IT or S3M through the helper, since libopenmpt gives neither samples nor voices. */
#include "engine/openmpt/analysis.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "helper/client.h"

#include <stdlib.h>
#include <string.h>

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

static void take_samples(const struct song *song, const struct inspection *inspection, struct analysis *analysis)
{
    size_t size = (size_t)song->sample_count * sizeof(struct song_sample);
    for (int index = 0; index < song->sample_count; index++)
        size += room_for(&inspection->samples[index]);
    struct song_sample *samples = analysis->storage = memory_allocate(size, 1);
    uint8_t *room = (uint8_t *)(samples + song->sample_count);
    for (int index = 0; index < song->sample_count; index++) {
        samples[index] = present_sample(song, index, &inspection->samples[index]);
        if (samples[index].length > 0)
            store_frames(&samples[index], inspection->frames[index], room);
        room += room_for(&inspection->samples[index]);
    }
    analysis->samples = samples;
    analysis->sample_count = song->sample_count;
}

static const char *reason_for(enum helper_status status)
{
    switch (status) {
    case HELPER_UNAVAILABLE:
        return N_("this format's samples and notes need modscope-helper, built with libxmp");
    case HELPER_TOO_LARGE:
        return N_("this song's samples are too large to be read");
    default:
        return N_("modscope-helper could not read this song's samples and notes");
    }
}

void openmpt_analysis(const struct song *song, struct analysis *analysis)
{
    const struct openmpt_song *self = openmpt_song_of(song);
    if (!inspection_takes(buffer_bytes(&self->file))) {
        analysis->reason = N_("samples and notes can be read only from the MOD family, XM, IT and S3M");
        return;
    }
    struct helper_reply reply = {0};
    struct inspection *inspection = memory_allocate(1, sizeof *inspection);
    const enum helper_status status = helper_ask(HELPER_INSPECT, buffer_bytes(&self->file), &reply);
    /* If the two libraries count differently, names and sounds would not belong together. */
    if (status == HELPER_DONE && inspection_read(buffer_bytes(&reply.data), inspection) &&
        inspection->sample_count == song->sample_count) {
        take_samples(song, inspection, analysis);
        analysis->transcript = openmpt_transcribe(self, inspection);
        if (analysis->transcript == NULL)
            analysis->reason = N_("this song's notes cannot be followed exactly");
    } else {
        analysis->reason = reason_for(status);
    }
    free(inspection);
    buffer_free(&reply.data);
}

#endif
