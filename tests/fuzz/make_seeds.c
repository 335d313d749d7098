/* Writes the fuzzers' seeds into the current folder. */
#include "base/text.h"
#include "files/new_file.h"
#include "tests/support/exercise.h"

#include <stdio.h>
#include <stdlib.h>

enum { LHA_METHOD_COUNT = 8 };

/* A level 2 header, which needs no checksum, with a name and a few packed bytes. */
static struct buffer lha_seed(int method)
{
    static const char archive[] = "\36\0-lh5-\4\0\0\0\20\0\0\0\0\0\0\0\0\2\0\0A\4\0\1a\0\0data";
    struct buffer seed = {0};
    buffer_append(&seed, archive, sizeof archive);
    seed.data[5] = (uint8_t)('0' + method);
    return seed;
}

int main(void)
{
    for (int index = 0; index < SEED_COUNT + LHA_METHOD_COUNT; index++) {
        char name[32];
        struct new_file file;
        struct failure failure;
        struct buffer seed = index < SEED_COUNT ? exercise_seed(index) : lha_seed(index - SEED_COUNT);
        const bool written =
            new_file_open(&file, text_format(name, sizeof name, "seed-%d", index), true, &failure) &&
            new_file_finish(&file, new_file_write(file.descriptor, buffer_bytes(&seed), &failure), &failure);
        buffer_free(&seed);
        if (!written) {
            fprintf(stderr, "%s: %s\n", name, failure.message);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
