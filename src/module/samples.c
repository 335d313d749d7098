/* Reads the samples' headers and data, and repairs what is out of range. */
#include "module/load_steps.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

enum { WORD = 2 };

static void read_tuning(struct module *module, const struct layout *layout, uint8_t finetune, struct sample *sample)
{
    if (layout->tracker == TRACKER_HIS_MASTERS_NOISE) {
        sample->detune = (int8_t)finetune;
    } else if (layout->sample_count != OLD_SAMPLE_COUNT) {
        sample->finetune = (int8_t)signed_digit(finetune);
        warnings_add(&module->warnings, WARNING_FINETUNE, finetune > 0xF);
    }
}

/* Returns whether the loop had to change. */
static bool confine_loop(struct sample *sample)
{
    if (sample->loop_start + sample->loop_length <= sample->length)
        return false;
    if (sample->loop_start + WORD < sample->length)
        sample->loop_length = sample->length - sample->loop_start;
    else
        sample->loop_start = sample->loop_length = 0;
    return true;
}

static void read_loop(struct module *module, const struct sample_header *header, struct sample *sample)
{
    if (header->loop_length <= WORD || header->length == 0)
        return;
    const uint32_t start_as_bytes = header->loop_start & ~1U;
    sample->loop_start = module->sample_count == OLD_SAMPLE_COUNT ? start_as_bytes : WORD * header->loop_start;
    sample->loop_length = header->loop_length;
    if (sample->loop_start + sample->loop_length > sample->length &&
        start_as_bytes + sample->loop_length <= sample->length) {
        sample->loop_start = start_as_bytes;
        warnings_add(&module->warnings, WARNING_LOOP_IN_BYTES, 1);
    } else if (confine_loop(sample)) {
        warnings_add(&module->warnings, sample->loop_length > 0 ? WARNING_LOOP_CLAMPED : WARNING_LOOP_DROPPED, 1);
    }
}

static void read_header(struct module *module, const struct layout *layout, const struct sample_header *header,
                        struct sample *sample)
{
    module_read_sample_name(module, layout, header->name, sample->name);
    sample->address = module->sample_memory_size;
    sample->length = header->length;
    sample->volume = (uint8_t)min_int(header->volume, MODULE_FULL_VOLUME);
    module->sample_memory_size += sample->length;
    read_tuning(module, layout, header->finetune, sample);
    read_loop(module, header, sample);
    warnings_add(&module->warnings, WARNING_VOLUME, header->volume > MODULE_FULL_VOLUME);
}

static void shorten(struct sample *sample, size_t available)
{
    sample->length = (uint32_t)min_size(sample->length, available & ~(size_t)1);
    confine_loop(sample);
}

/* These two return the number of bytes that the sample takes up in a whole file. */
static size_t copy_data(struct module *module, struct sample *sample, struct bytes data)
{
    const size_t stored_size = sample->length;
    shorten(sample, data.size);
    if (sample->length > 0)
        memcpy(module->sample_memory + sample->address, data.data, sample->length);
    return stored_size;
}

static size_t decode_adpcm(struct module *module, struct sample *sample, struct bytes data)
{
    enum { DELTAS = 5, CODES = DELTAS + 16 };
    const size_t stored_size = CODES + sample->length / 2;
    const struct bytes codes = bytes_from(data, CODES);
    shorten(sample, 2 * codes.size);
    uint8_t level = 0;
    for (size_t index = 0; index < sample->length; index++) {
        const uint8_t pair = codes.data[index / 2];
        level += bytes_u8(data, DELTAS + (size_t)(index % 2 == 0 ? low_digit(pair) : high_digit(pair)));
        module->sample_memory[sample->address + index] = (int8_t)level;
    }
    warnings_add(&module->warnings, WARNING_ADPCM, 1);
    return stored_size;
}

static void read_stored_data(struct module *module, struct bytes stored)
{
    size_t offset = 0;
    for (struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++) {
        const struct bytes data = bytes_from(stored, offset);
        const bool packed = sample->length > 0 && bytes_match(data, 0, "ADPCM");
        offset += packed ? decode_adpcm(module, sample, data) : copy_data(module, sample, data);
    }
    if (offset > stored.size)
        warnings_add(&module->warnings, WARNING_SAMPLES_CUT, offset - stored.size);
    else
        warnings_add(&module->warnings, WARNING_TRAILING_BYTES, stored.size - offset);
}

/* Sample disks hold raw bytes, or IFF 8SVX with the bytes in its BODY chunk. */
static struct bytes sound_in(struct bytes file)
{
    enum { FORM_TYPE = 8, FIRST_CHUNK = 12, CHUNK_HEADER = 8 };
    if (!bytes_match(file, 0, "FORM") || !bytes_match(file, FORM_TYPE, "8SVX"))
        return file;
    struct bytes chunk = bytes_from(file, FIRST_CHUNK);
    while (chunk.size > 0 && !bytes_match(chunk, 0, "BODY")) {
        const size_t size = min_size(bytes_u32(chunk, 4), chunk.size);
        chunk = bytes_from(chunk, CHUNK_HEADER + size + size % 2);
    }
    return bytes_slice(chunk, CHUNK_HEADER, bytes_u32(chunk, 4));
}

static void find_data(struct module *module, const struct sample_source *source)
{
    warnings_add(&module->warnings, WARNING_NO_SAMPLES, 1);
    for (struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++) {
        struct buffer file = {0};
        if (sample->length > WORD && (source->find == NULL || !source->find(source->context, sample->name, &file)))
            warnings_add(&module->warnings, WARNING_SAMPLES_NOT_FOUND, 1);
        copy_data(module, sample, sound_in(buffer_bytes(&file)));
        buffer_free(&file);
    }
}

void module_read_samples(struct module *module, const struct layout *layout, struct bytes file,
                         const struct sample_source *source)
{
    for (int index = 0; index < module->sample_count; index++) {
        const struct sample_header header = layout_sample_header(file, index);
        read_header(module, layout, &header, &module->samples[index + 1]);
    }
    module->sample_memory = memory_allocate(module->sample_memory_size, 1);
    if (layout_lacks_samples(layout, file.size) && module->sample_memory_size > 0)
        find_data(module, source);
    else
        read_stored_data(module, bytes_from(file, layout->samples_offset));

    /* A sample without a loop goes on repeating its first word, which must therefore be silent. */
    for (const struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++)
        if (sample->loop_length == 0 && sample->length >= WORD)
            memset(module->sample_memory + sample->address, 0, WORD);
}
