/* Reads LHA archives: from header to header, and past any that is damaged. */
#include "files/archive/archive_reader.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "files/archive/lha_early.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

struct lha {
    const struct archive_source *source;
    struct buffer window;
    uint64_t next_header;
    int count;

    /* The current member. */
    struct lha_header header;
    char *path;
    struct lha_decoder *decoder; /* these two are NULL for a stored one, and at most one is not */
    struct lha_early *early;
    uint64_t position;  /* of the packed bytes that are still to be fetched */
    struct bytes ready; /* fetched, and not yet used */
    size_t unread;
    uint16_t crc;
};

static void *open_archive(const struct archive_source *source, const struct archive_format *format,
                          struct failure *failure)
{
    (void)failure;
    struct lha *lha = memory_allocate(1, sizeof *lha);
    *lha = (struct lha){.source = source, .next_header = format->start};
    return lha;
}

static void leave_member(struct lha *lha)
{
    lha_decoder_close(lha->decoder);
    free(lha->early);
    free(lha->path);
    *lha = (struct lha){lha->source, lha->window, lha->next_header, lha->count};
}

static void close_archive(void *state)
{
    struct lha *lha = state;
    leave_member(lha);
    buffer_free(&lha->window);
    free(lha);
}

static struct bytes peek_ahead(struct lha *lha, size_t size)
{
    return archive_source_peek(lha->source, lha->next_header, size, &lha->window);
}

static bool enter_member(struct lha *lha)
{
    if (!lha_header_parse(peek_ahead(lha, LHA_USUAL_HEADER_LIMIT), &lha->header) &&
        !lha_header_parse(peek_ahead(lha, ARCHIVE_BLOCK_SIZE), &lha->header))
        return false;
    lha->count++;
    lha->path = lha_header_path(&lha->header);
    lha->unread = lha->header.unpacked_size;
    lha->position = lha->next_header + lha->header.size;
    lha->next_header = lha->position + lha->header.packed_size;
    return true;
}

static bool find_header(struct lha *lha)
{
    for (;;) {
        const struct bytes block = peek_ahead(lha, ARCHIVE_BLOCK_SIZE);
        const size_t offset = lha_header_find(block);
        if (offset < block.size || block.size < ARCHIVE_BLOCK_SIZE) {
            lha->next_header += offset;
            return offset < block.size;
        }
        lha->next_header += ARCHIVE_BLOCK_SIZE - LHA_USUAL_HEADER_LIMIT;
    }
}

/* An archive ends with a zero, or just ends, and a transfer may have padded it with anything. */
static enum unarchiver_step pass_other_bytes(struct lha *lha, struct failure *failure)
{
    const bool was_header = lha_header_has_signature(peek_ahead(lha, LHA_USUAL_HEADER_LIMIT));
    const bool is_end_mark = !was_header && bytes_u8(peek_ahead(lha, 1), 0) == 0;
    if (is_end_mark || (!find_header(lha) && !was_header))
        return UNARCHIVER_END;
    if (!archive_source_spend(lha->source, ARCHIVE_BLOCK_SIZE, failure))
        return UNARCHIVER_FAILED;
    lha->count++;
    fail(failure, _("the archive is damaged"));
    return UNARCHIVER_DAMAGE;
}

/* The Amiga's archiver writes an empty folder as an empty file without a name. */
static bool is_file(const struct lha *lha)
{
    return strcmp(lha->header.method, "-lhd-") != 0 && (lha->unread > 0 || path_name(lha->path)[0] != '\0');
}

static enum unarchiver_step next_member(void *state, struct archive_member *member, struct failure *failure)
{
    struct lha *lha = state;
    do {
        leave_member(lha);
        if (!archive_source_spend(lha->source, COST_OF_A_MEMBER, failure))
            return UNARCHIVER_FAILED;
        if (!enter_member(lha))
            return pass_other_bytes(lha, failure);
    } while (!is_file(lha));
    const char *charset = lha->header.system == 'M' ? "CP437" : NULL;
    *member = (struct archive_member){lha->path, charset, lha->count, lha->header.unpacked_size};
    return UNARCHIVER_MEMBER;
}

static size_t supply(void *data, size_t size, void *context)
{
    struct lha *lha = context;
    size_t supplied = 0;
    while (supplied < size) {
        if (lha->ready.size == 0) {
            const size_t wanted = min_size((size_t)(lha->next_header - lha->position), ARCHIVE_BLOCK_SIZE);
            lha->ready = archive_source_peek(lha->source, lha->position, wanted, &lha->window);
            lha->position += lha->ready.size;
        }
        const size_t count = min_size(size - supplied, lha->ready.size);
        if (count == 0)
            break;
        memcpy((uint8_t *)data + supplied, lha->ready.data, count);
        lha->ready = bytes_from(lha->ready, count);
        supplied += count;
    }
    return supplied;
}

static bool is_stored(const char *method)
{
    return strcmp(method, "-lh0-") == 0 || strcmp(method, "-lz4-") == 0 || strcmp(method, "-pm0-") == 0;
}

static bool start_unpacking(struct lha *lha, struct failure *failure)
{
    if (lha->decoder != NULL || lha->early != NULL || is_stored(lha->header.method))
        return true;
    lha->early = lha_early_open(lha->header.method, supply, lha);
    if (lha->early == NULL)
        lha->decoder = lha_decoder_open(&lha->header, supply, lha, failure);
    return lha->early != NULL || lha->decoder != NULL;
}

static size_t unpack(struct lha *lha, uint8_t *data, size_t size)
{
    if (lha->early != NULL)
        return lha_early_unpack(lha->early, data, size);
    return lha->decoder != NULL ? lha_decoder_unpack(lha->decoder, data, size) : supply(data, size, lha);
}

static ptrdiff_t read_member(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct lha *lha = state;
    if (lha->unread == 0 && (!lha->header.has_crc || lha->crc == lha->header.crc))
        return 0;
    if (!start_unpacking(lha, failure))
        return -1;
    const size_t count = unpack(lha, data, min_size(size, lha->unread));
    if (count == 0) {
        fail(failure, lha->unread == 0 ? _("the archive is damaged (wrong checksum)") : _("the archive is damaged"));
        return -1;
    }
    lha->crc = lha_crc(lha->crc, (struct bytes){data, count});
    lha->unread -= count;
    return (ptrdiff_t)count;
}

const struct archive_reader lha_reader = {open_archive, close_archive, next_member, read_member};
