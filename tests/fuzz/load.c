/* Fuzzes the loaders, detection and the scan of the song. */
#include "tests/fuzz/fuzz.h"

#include "tests/support/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    song_release(exercise_load((struct bytes){data, size}));
    return 0;
}
