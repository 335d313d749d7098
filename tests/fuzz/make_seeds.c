/* Writes the fuzzers' seeds into the current folder. */
#include "base/text.h"
#include "files/new_file.h"
#include "tests/support/exercise.h"

#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    for (int index = 0; index < SEED_COUNT; index++) {
        char name[32];
        struct new_file file;
        struct failure failure;
        struct buffer seed = exercise_seed(index);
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
