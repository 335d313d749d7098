/*
 * Compares the scopes of an XM, IT or S3M with libopenmpt's render of each channel alone, and prints how well they
 * agree. It is built beside modscope-helper, so that it finds that.
 *
 *   check-scopes SECONDS FILE...
 */
#include "analysis/voice_lookup.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "files/path.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RATE = 48000,
    FRAMES_A_POINT = RATE / SCOPE_POINTS_A_SECOND,
    FRAMES_BETWEEN_LOOKS = RATE * 37 / 100, /* in step with no usual tempo */
    SEARCH_BEFORE = RATE / 100,             /* a report is this exact */
    SEARCH_AFTER = RATE / 20,               /* a trigger lies ahead by less than this */
    FAINTEST_POINT = 4,
    LOOK_LIMIT = 1 << 16,
};

struct appearance {
    int frame;
    bool is_silent;
    int8_t points[SCOPE_POINTS];
};

struct tally {
    int count;
    float correlations[LOOK_LIMIT];
    int silent;
    int silent_but_heard;
};

/* Takes one side of stereo frames: their sum would cancel a channel that is in surround. */
static float correlate(const int8_t *points, const int16_t *sound)
{
    float product = 0;
    float drawn = 0;
    float heard = 0;
    for (int point = 0; point < SCOPE_POINTS; point++, sound += (ptrdiff_t)2 * FRAMES_A_POINT) {
        product += (float)(points[point] * *sound);
        drawn += (float)(points[point] * points[point]);
        heard += (float)(*sound * *sound);
    }
    return heard > 0 ? product / sqrtf(drawn * heard) : 0;
}

static void judge(const struct appearance *appearance, const int16_t *sound, struct tally *tally)
{
    enum { AUDIBLE = 64 };
    int peak = 0;
    for (int point = 0; point < SCOPE_POINTS; point++)
        peak = max_int(peak, abs(appearance->points[point]));
    if (appearance->is_silent) {
        int loudest = 0;
        for (int index = 2 * appearance->frame; index < 2 * (appearance->frame + RATE / 200); index++)
            loudest = max_int(loudest, abs(sound[index]));
        tally->silent++;
        tally->silent_but_heard += loudest > AUDIBLE;
    } else if (peak >= FAINTEST_POINT && tally->count < LOOK_LIMIT) {
        float best = 0;
        for (int index = 2 * (appearance->frame - SEARCH_BEFORE); index < 2 * (appearance->frame + SEARCH_AFTER);
             index++)
            best = fmaxf(best, correlate(appearance->points, sound + index));
        tally->correlations[tally->count++] = best;
    }
}

static struct appearance look_at(const struct analysis *analysis, const struct report *report, int channel, int frame)
{
    const struct voice_lookup now = voice_lookup_locate(analysis, report);
    struct appearance appearance = {frame, voice_lookup_sounding(analysis, now, now.tick, channel).sound == 0, {0}};
    voice_lookup_scope(analysis, now, channel, 1, appearance.points);
    return appearance;
}

static void check_channel(const struct analysis *analysis, int channel, int length, struct tally *tally)
{
    const struct engine_settings solo = {.rate = RATE, .separation = 50, .muted = ~channel_only(channel), .passes = 1};
    struct failure failure;
    struct engine *engine = engine_open(analysis->song, &solo, &(struct cue){0}, &failure);
    int16_t *sound = memory_allocate((size_t)length + RATE, 2 * sizeof *sound);
    struct appearance *looks = memory_allocate((size_t)length / FRAMES_BETWEEN_LOOKS + 1, sizeof *looks);
    struct report report;
    int look_count = 0;
    int done = 0;
    for (int count = 1; engine != NULL && done < length && count > 0; done += count) {
        count = engine_render(engine, sound + (ptrdiff_t)2 * done, ENGINE_FRAME_LIMIT, &report);
        if (done >= (look_count + 1) * FRAMES_BETWEEN_LOOKS)
            looks[look_count++] = look_at(analysis, &report, channel, done);
    }
    for (int index = 0; index < look_count && looks[index].frame < done - 2 * SEARCH_AFTER; index++)
        judge(&looks[index], sound, tally);
    engine_close(engine);
    free(looks);
    free(sound);
}

static int compare(const void *first, const void *second)
{
    return (*(const float *)first > *(const float *)second) - (*(const float *)first < *(const float *)second);
}

static void check_song(const struct analysis *analysis, const char *name, int seconds)
{
    struct tally *tally = memory_allocate(1, sizeof *tally);
    for (int channel = 0; channel < analysis->song->channel_count; channel++)
        check_channel(analysis, channel, seconds * RATE, tally);
    qsort(tally->correlations, (size_t)tally->count, sizeof *tally->correlations, compare);
    printf("%s: %d scopes, median %.3f, tenth percentile %.3f; %d flat, %d of them heard\n", name, tally->count,
           (double)tally->correlations[tally->count / 2], (double)tally->correlations[tally->count / 10], tally->silent,
           tally->silent_but_heard);
    free(tally);
}

static struct song *open_song(const char *path)
{
    enum { PIECE = 1 << 16 };
    struct buffer file = {0};
    struct failure failure;
    FILE *stream = fopen(path, "rb");
    if (stream == NULL)
        return NULL;
    for (size_t count = PIECE; count == PIECE; file.size += count)
        count = fread(buffer_reserve(&file, PIECE), 1, PIECE, stream);
    fclose(stream);
    struct song *song = song_open(buffer_bytes(&file), &(struct load_options){0}, &failure);
    buffer_free(&file);
    return song;
}

int main(int count, char **arguments)
{
    for (int index = 2; index < count; index++) {
        struct song *song = open_song(arguments[index]);
        if (song == NULL)
            return EXIT_FAILURE;
        struct analysis *analysis = song_analyse(song, NULL);
        if (analysis->transcript != NULL)
            check_song(analysis, path_name(arguments[index]), clamp_int((int)strtol(arguments[1], NULL, 10), 1, 3600));
        else
            printf("%s: %s\n", path_name(arguments[index]), analysis->reason);
        analysis_release(analysis);
        song_release(song);
    }
    return EXIT_SUCCESS;
}
