/* Fuzzes the sequencer, the mixer and seeking, on whatever loads. */
#include "tests/fuzz/fuzz.h"

#include "tests/support/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bytes file = {data, size};
    struct song *song = exercise_load(file);
    if (song != NULL)
        exercise_play(song, bytes_u32(file, 1));
    song_release(song);
    return 0;
}
