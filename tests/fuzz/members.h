/* Names and reads every member of an archive, for the fuzzers of its readers. */
#ifndef TESTS_FUZZ_MEMBERS_H
#define TESTS_FUZZ_MEMBERS_H

#include "files/archive/unarchiver.h"

static inline void read_members(struct bytes archive, const struct archive_reader *reader)
{
    enum { LIMIT = 1 << 17 };
    int64_t budget = 4 * (int64_t)LIMIT;
    struct failure failure;
    struct unarchiver *unarchiver =
        unarchiver_open((struct archive_source){archive, -1, &budget}, (struct archive_format){"", reader}, &failure);
    if (unarchiver == NULL)
        return;
    enum unarchiver_step step = UNARCHIVER_DAMAGE;
    while (step == UNARCHIVER_MEMBER || step == UNARCHIVER_DAMAGE) {
        const char *name = NULL;
        struct buffer member = {0};
        step = unarchiver_next(unarchiver, &name, &failure);
        if (step == UNARCHIVER_MEMBER) {
            unarchiver_match(unarchiver, "./a/#2");
            unarchiver_read(unarchiver, LIMIT, &member, &failure);
        }
        buffer_free(&member);
    }
    unarchiver_close(unarchiver);
}

#endif
