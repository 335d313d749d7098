/* Has libxmp load an XM, IT or S3M, and writes an inspection of it. */
#include "helper/program/services.h"

#include "base/memory.h"
#include "helper/program/follow.h"
#include "helper/program/headers.h"

static const struct xmp_module *load(xmp_context context, struct bytes file)
{
    if (context == NULL || xmp_load_module_from_memory(context, file.data, (long)file.size) != 0)
        return NULL;
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    return loaded.mod;
}

static void measure(struct inspection_sample *sample, const struct xmp_sample *played, const struct xmp_sample *stored)
{
    sample->length = stored->data != NULL && stored->len > 0 ? (uint32_t)stored->len : 0;
    sample->frame_size = (stored->flg & XMP_SAMPLE_16BIT) != 0 ? 2 : 1;
    if ((played->flg & XMP_SAMPLE_LOOP) == 0 || played->lps < 0 || played->lps >= played->lpe ||
        (uint32_t)played->lpe > sample->length)
        return;
    sample->loop = (played->flg & XMP_SAMPLE_LOOP_BIDIR) != 0 ? INSPECTION_BOUNCING_LOOP : INSPECTION_FORWARD_LOOP;
    sample->loop_start = (uint32_t)played->lps;
    sample->loop_end = (uint32_t)played->lpe;
}

static uint32_t find_instrument(const struct xmp_module *module, int sample)
{
    for (int instrument = 0; instrument < module->ins; instrument++)
        for (int part = 0; part < module->xxi[instrument].nsm; part++)
            if (module->xxi[instrument].sub[part].sid == sample)
                return (uint32_t)instrument + 1;
    return 0;
}

/* Of a stereo sample, the left side: all that libxmp read before 4.7. */
static void put_frames(struct buffer *reply, const struct inspection_sample *sample, const struct xmp_sample *stored)
{
    size_t stride = sample->frame_size;
#ifdef XMP_SAMPLE_STEREO
    stride *= (stored->flg & XMP_SAMPLE_STEREO) != 0 ? 2 : 1;
#endif
    for (size_t frame = 0; frame < sample->length; frame++)
        buffer_append(reply, stored->data + frame * stride, sample->frame_size);
}

/* libxmp writes over what follows a loop, to suit its mixer. So the frames come from a copy that has no loops. */
enum helper_status inspect(struct bytes file, struct buffer *reply)
{
    if (!inspection_takes(file))
        return HELPER_UNRECOGNISED;
    struct inspection_sample *samples = memory_allocate(INSPECTION_SAMPLE_LIMIT, sizeof *samples);
    struct buffer unlooped = {0};
    buffer_append(&unlooped, file.data, file.size);
    const int count = headers_read_and_unloop(&unlooped, samples);
    xmp_context context = xmp_create_context();
    const struct xmp_module *played = load(context, file);
    const struct xmp_module *stored = load(xmp_create_context(), buffer_bytes(&unlooped));
    if (played == NULL || stored == NULL || played->smp != count || stored->smp != count || played->chn <= 0)
        return HELPER_DAMAGED;

    buffer_append(reply, &(struct inspection_head){(uint32_t)played->chn, (uint32_t)count},
                  sizeof(struct inspection_head));
    for (int index = 0; index < count; index++) {
        measure(&samples[index], &played->xxs[index], &stored->xxs[index]);
        samples[index].instrument = find_instrument(played, index);
        buffer_append(reply, &samples[index], sizeof *samples);
    }
    for (int index = 0; index < count && reply->size <= HELPER_SIZE_LIMIT; index++)
        put_frames(reply, &samples[index], &stored->xxs[index]);
    if (reply->size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    follow(context, samples, reply);
    return HELPER_DONE;
}
