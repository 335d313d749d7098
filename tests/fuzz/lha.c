/* Fuzzes the reader of LHA archives, and the naming of members. */
#include "tests/fuzz/fuzz.h"

#include "files/archive/unarchiver.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { LIMIT = 1 << 17 };
    int64_t allowance = 4 * (int64_t)LIMIT;
    struct failure failure;
    struct unarchiver *unarchiver = unarchiver_open((struct archive_source){{data, size}, -1, &allowance},
                                                    (struct archive_format){"LHA", &lha_reader}, &failure);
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
    return 0;
}
