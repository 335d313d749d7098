/* Reads any file as an archive of the tagged modules in it, named after their offsets. It takes linear time. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/archive/archive_reader.h"
#include "module/layout.h"

#include <stdlib.h>
#include <string.h>

struct embedded {
    struct buffer window;
    struct bytes file;
    size_t offset;       /* at which the search goes on */
    struct bytes unread; /* of the present module */
    int count;
    char name[24];
};

/* Stricter than the loader, which repairs what it is given: a tag alone is also in every program that reads modules. */
static bool is_module(struct bytes data, struct module_layout *layout)
{
    enum { FIRST_FINETUNE = 44, SONG_LENGTH = 950, TAG = 1080, TRACK_TAG = 1464 };
    /* These few bytes rule out nearly every offset. */
    if (bytes_u8(data, SONG_LENGTH) == 0 || bytes_u8(data, SONG_LENGTH) > MODULE_POSITION_LIMIT ||
        bytes_u8(data, FIRST_FINETUNE) > 0xF || max_int(bytes_u8(data, TAG), bytes_u8(data, TRACK_TAG)) < '0')
        return false;
    if (!layout_from_tag(data, layout) || layout->channel_count > MODULE_CHANNEL_LIMIT || layout->pattern_count == 0 ||
        layout->samples_offset > data.size)
        return false;
    for (int index = 0; index < layout->sample_count; index++) {
        const struct sample_header sample = layout_sample_header(data, index);
        if (sample.volume > MODULE_FULL_VOLUME || sample.finetune > 0xF)
            return false;
    }
    for (size_t offset = 0; offset < TRACK_SIZE; offset += CELL_SIZE)
        if (layout_read_cell(data, layout->patterns_offset + offset).sample > MODULE_SAMPLE_LIMIT)
            return false;
    return layout->whole_size > layout->samples_offset;
}

static void *open_file(const struct archive_source *source, const struct archive_format *format,
                       struct failure *failure)
{
    (void)format;
    (void)failure;
    struct embedded *embedded = memory_allocate(1, sizeof *embedded);
    embedded->file = archive_source_peek(source, 0, (size_t)archive_source_size(source), &embedded->window);
    embedded->offset = 1; /* a module at the start is the file itself */
    return embedded;
}

static void close_file(void *state)
{
    struct embedded *embedded = state;
    buffer_free(&embedded->window);
    free(embedded);
}

static enum unarchiver_step next_module(void *state, struct archive_member *member, struct failure *failure)
{
    struct embedded *embedded = state;
    struct module_layout layout;
    (void)failure;
    for (; embedded->offset < embedded->file.size; embedded->offset++) {
        const struct bytes rest = {embedded->file.data + embedded->offset, embedded->file.size - embedded->offset};
        if (!is_module(rest, &layout))
            continue;
        embedded->unread = bytes_slice(rest, 0, layout.whole_size);
        text_format(embedded->name, sizeof embedded->name, "%08zx.mod", embedded->offset);
        *member = (struct archive_member){embedded->name, NULL, ++embedded->count, (int64_t)embedded->unread.size};
        /* A program may keep the samples elsewhere, and have its next song in their place. */
        embedded->offset += layout.samples_offset;
        return UNARCHIVER_MEMBER;
    }
    return UNARCHIVER_END;
}

static ptrdiff_t read_module(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct embedded *embedded = state;
    const size_t count = min_size(size, embedded->unread.size);
    (void)failure;
    memcpy(data, embedded->unread.data, count);
    embedded->unread = (struct bytes){embedded->unread.data + count, embedded->unread.size - count};
    return (ptrdiff_t)count;
}

const struct archive_reader embedded_reader = {open_file, close_file, next_module, read_module};
