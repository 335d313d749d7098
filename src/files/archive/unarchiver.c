#include "files/archive/unarchiver.h"

#include "base/memory.h"
#include "files/archive/member_name.h"
#include "files/file.h"

#include <stdlib.h>

struct unarchiver {
    struct archive_source source;
    struct archive_format format;
    void *state; /* the reader's */
    struct archive_member member;
    struct member_name name;
    struct hash_set names;
};

struct unarchiver *unarchiver_open(struct archive_source source, struct archive_format format, struct failure *failure)
{
    struct unarchiver *unarchiver = memory_allocate(1, sizeof *unarchiver);
    *unarchiver = (struct unarchiver){.source = source, .format = format};
    unarchiver->state = format.reader->open(&unarchiver->source, &unarchiver->format, failure);
    if (unarchiver->state != NULL)
        return unarchiver;
    failure->unrecognised = format.is_guess;
    free(unarchiver);
    return NULL;
}

void unarchiver_close(struct unarchiver *unarchiver)
{
    unarchiver->format.reader->close(unarchiver->state);
    free(unarchiver->name.text);
    hash_set_free(&unarchiver->names);
    free(unarchiver);
}

bool unarchiver_is_guess(const struct unarchiver *unarchiver)
{
    return unarchiver->format.is_guess;
}

enum unarchiver_step unarchiver_next(struct unarchiver *unarchiver, const char **name, struct failure *failure)
{
    free(unarchiver->name.text);
    unarchiver->name.text = NULL;
    const enum unarchiver_step step = unarchiver->format.reader->next(unarchiver->state, &unarchiver->member, failure);
    if (step == UNARCHIVER_MEMBER && unarchiver->member.name != NULL)
        unarchiver->name = member_name_choose(&unarchiver->member, &unarchiver->names);
    failure->unrecognised = unarchiver->format.is_guess;
    *name = unarchiver->name.text;
    return step;
}

size_t unarchiver_match(const struct unarchiver *unarchiver, const char *path)
{
    return unarchiver->name.text != NULL ? member_name_match(&unarchiver->name, &unarchiver->member, path) : 0;
}

enum member_result unarchiver_read(struct unarchiver *unarchiver, size_t limit, struct buffer *data,
                                   struct failure *failure)
{
    while (data->size == 0 || (data->size <= limit && unarchiver->member.size <= (int64_t)limit)) {
        uint8_t *room = buffer_reserve(data, ARCHIVE_BLOCK_SIZE);
        const ptrdiff_t count = unarchiver->format.reader->read(unarchiver->state, room, ARCHIVE_BLOCK_SIZE, failure);
        if (count == 0)
            return MEMBER_READ;
        if (count < 0) {
            failure->unrecognised = unarchiver->format.is_guess;
            return MEMBER_UNREADABLE;
        }
        if (!archive_source_spend(&unarchiver->source, count, failure))
            return MEMBER_TOO_LARGE;
        data->size += (size_t)count;
    }
    file_fail_too_large(failure);
    return MEMBER_TOO_LARGE;
}
