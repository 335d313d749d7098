/* Sets the quick estimate of loudness that play uses beside the full measurement, for each file that is named. */
#include "engine/level.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { LARGEST_FILE = 1 << 26 };

static struct song *open_song(const char *path)
{
    struct failure failure;
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return NULL;
    uint8_t *data = malloc(LARGEST_FILE);
    const struct bytes bytes = {data, data != NULL ? fread(data, 1, LARGEST_FILE, file) : 0};
    struct song *song = song_open(bytes, &(struct load_options){0}, &failure);
    free(data);
    fclose(file);
    return song;
}

static void compare(struct song *song, const char *path)
{
    const struct loudness_job job = {song, {.rate = 48000, .separation = 50, .passes = 1}};
    struct failure failure;
    struct loudness quick;
    struct loudness full;
    const clock_t start = clock();
    if (!loudness_estimate(&job, &quick, &failure))
        return;
    const double milliseconds = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
    if (loudness_measure(&job, &full, &failure) && isfinite(full.lufs))
        printf("%6.1f LUFS, estimated %+5.2f LU in %4.0f ms  %s\n", full.lufs, quick.lufs - full.lufs, milliseconds,
               path);
}

int main(int count, char **arguments)
{
    for (int index = 1; index < count; index++) {
        struct song *song = open_song(arguments[index]);
        if (song != NULL)
            compare(song, arguments[index]);
        song_release(song);
    }
    return 0;
}
