/* Times rendering to memory, on one thread at 48 kHz, beside libxmp and libopenmpt; and times seeks and analyses. */
#include "analysis/arrangement.h"
#include "base/numbers.h"
#include "engine/engine.h"
#include "files/file.h"
#include "files/path.h"

#include <libopenmpt/libopenmpt.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <xmp.h>

enum { RATE = 48000, BLOCK = 1024, FRAME_LIMIT = 120 * RATE, ROUNDS = 7, SEEKS = 200 };

enum { XMP_A500 = -1, OPENMPT_SINC = 0, OPENMPT_AMIGA = 1 };

/* Loading is left out. */
struct lap {
    int64_t frames;
    nanoseconds time;
};

struct contender {
    const char *name;
    struct lap (*run)(struct bytes file, int mode);
    int mode;
    int rounds;
};

/* Unlike the time of day, this stands still while other work has the processor. */
static nanoseconds cpu_time(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec * SECOND + time.tv_nsec;
}

static struct engine *open_engine(struct bytes file, enum model model, const struct kernels *kernels)
{
    struct failure failure;
    struct song *song = song_open(file, &(struct load_options){0}, &failure);
    const struct engine_settings settings = {
        .rate = RATE, .separation = 50, .model = model, .passes = 1, .kernels = kernels};
    struct engine *engine = song != NULL ? engine_open(song, &settings, &(struct cue){0}, &failure) : NULL;
    song_release(song);
    return engine;
}

static struct lap run_kernels(struct bytes file, int mode, const struct kernels *kernels)
{
    int16_t frames[2 * BLOCK];
    struct engine *engine = open_engine(file, (enum model)mode, kernels);
    struct lap lap = {0, -cpu_time()};
    for (int count = engine != NULL; count > 0 && lap.frames < FRAME_LIMIT; lap.frames += count)
        count = engine_render(engine, frames, BLOCK, NULL);
    lap.time += cpu_time();
    engine_close(engine);
    return lap;
}

static struct lap run_modscope(struct bytes file, int mode)
{
    return run_kernels(file, mode, kernels_fastest());
}

static struct lap run_portable(struct bytes file, int mode)
{
    return run_kernels(file, mode, kernels_portable());
}

static struct lap run_xmp(struct bytes file, int mode)
{
    xmp_context context = xmp_create_context();
    struct lap lap = {0};
    if (xmp_load_module_from_memory(context, file.data, (long)file.size) == 0 &&
        xmp_start_player(context, RATE, 0) == 0) {
        int16_t frames[2 * BLOCK];
        xmp_set_player(context, XMP_PLAYER_INTERP, mode == XMP_A500 ? XMP_INTERP_LINEAR : mode);
        if (mode == XMP_A500)
            xmp_set_player(context, XMP_PLAYER_CFLAGS, xmp_get_player(context, XMP_PLAYER_CFLAGS) | XMP_FLAGS_A500);
        lap.time = -cpu_time();
        while (lap.frames < FRAME_LIMIT && xmp_play_buffer(context, frames, sizeof frames, 1) == 0)
            lap.frames += BLOCK;
        lap.time += cpu_time();
    }
    xmp_free_context(context);
    return lap;
}

static struct lap run_openmpt(struct bytes file, int mode)
{
    int16_t frames[2 * BLOCK];
    openmpt_module *module = openmpt_module_create_from_memory2(file.data, file.size, openmpt_log_func_silent, NULL,
                                                                NULL, NULL, NULL, NULL, NULL);
    if (module == NULL)
        return (struct lap){0};
    openmpt_module_ctl_set_boolean(module, "render.resampler.emulate_amiga", mode == OPENMPT_AMIGA);
    struct lap lap = {0, -cpu_time()};
    for (int64_t count = 1; count > 0 && lap.frames < FRAME_LIMIT; lap.frames += count)
        count = (int64_t)openmpt_module_read_interleaved_stereo(module, RATE, BLOCK, frames);
    lap.time += cpu_time();
    openmpt_module_destroy(module);
    return lap;
}

static const struct contender contenders[] = {
    {"libxmp linear", run_xmp, XMP_INTERP_LINEAR, ROUNDS},
    {"libxmp spline", run_xmp, XMP_INTERP_SPLINE, ROUNDS},
    {"libxmp A500", run_xmp, XMP_A500, 1},
    {"libopenmpt sinc", run_openmpt, OPENMPT_SINC, 2},
    {"libopenmpt Amiga", run_openmpt, OPENMPT_AMIGA, 1},
    {"modscope a1200", run_modscope, MODEL_A1200, ROUNDS},
    {"modscope a500", run_modscope, MODEL_A500, ROUNDS},
    {"modscope clean", run_modscope, MODEL_CLEAN, ROUNDS},
    {"modscope a1200 portable", run_portable, MODEL_A1200, ROUNDS},
    {"modscope a500 portable", run_portable, MODEL_A500, ROUNDS},
    {"modscope clean portable", run_portable, MODEL_CLEAN, ROUNDS},
};

/* The contenders take turns and each keeps its best, so that a busy moment favours none. */
static void compare(struct bytes file)
{
    double speeds[COUNT_OF(contenders)] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        for (int index = 0; index < COUNT_OF(contenders); index++) {
            const struct contender *contender = &contenders[index];
            const struct lap lap = round < contender->rounds ? contender->run(file, contender->mode) : (struct lap){0};
            const double speed = lap.frames > 0 ? (double)lap.frames / RATE / clock_to_seconds(lap.time) : 0;
            speeds[index] = speed > speeds[index] ? speed : speeds[index];
        }
    }
    printf("  %-24s %12s %10s %10s\n", "", "x real time", "x linear", "x spline");
    for (int index = 0; index < COUNT_OF(contenders); index++)
        printf("  %-24s %12.0f %10.2f %10.2f\n", contenders[index].name, speeds[index], speeds[index] / speeds[0],
               speeds[index] / speeds[1]);
}

static nanoseconds time_seek(struct engine *engine, nanoseconds target)
{
    const nanoseconds start = clock_now();
    engine_seek_time(engine, target);
    return clock_now() - start;
}

static void measure_seeks(struct bytes file)
{
    struct engine *engine = open_engine(file, MODEL_AUTO, NULL);
    if (engine == NULL)
        return;
    const nanoseconds duration = engine->song->subsongs[0].duration;
    const nanoseconds unprepared = time_seek(engine, duration);
    nanoseconds slowest = 0;
    for (int index = 0; index < SEEKS; index++) {
        const nanoseconds time = time_seek(engine, duration * (index * 37 % SEEKS) / SEEKS);
        slowest = time > slowest ? time : slowest;
    }
    printf("  %d channels, %s long. Seeking: %.2f ms at worst; %.2f ms to the end before any is prepared\n",
           engine->song->channel_count, clock_format(duration).text, 1000 * clock_to_seconds(slowest),
           1000 * clock_to_seconds(unprepared));
    engine_close(engine);
}

static void measure_analysis(struct bytes file)
{
    struct failure failure;
    struct song *song = song_open(file, &(struct load_options){0}, &failure);
    if (song == NULL)
        return;
    const nanoseconds start = clock_now();
    struct analysis *analysis = song_analyse(song, NULL);
    const nanoseconds analysed = clock_now();
    if (analysis->transcript != NULL) {
        struct song_stats *song_stats = song_stats_of(analysis);
        free(arrangement_of(song, analysis->transcript, song_stats));
        free(song_stats);
        printf("  Transcript: %d ticks, %.1f MB, in %.1f ms; survey and map in %.1f ms\n",
               analysis->transcript->tick_count, (double)transcript_size(analysis->transcript) / 1e6,
               1000 * clock_to_seconds(analysed - start), 1000 * clock_to_seconds(clock_now() - analysed));
    }
    analysis_release(analysis);
    song_release(song);
}

int main(int count, char **paths)
{
    for (int index = 1; index < count; index++) {
        struct buffer file = {0};
        struct failure failure;
        if (!file_read(paths[index], &file, &failure)) {
            fprintf(stderr, "%s: %s\n", paths[index], failure.message);
            return EXIT_FAILURE;
        }
        printf("%s\n", path_name(paths[index]));
        measure_analysis(buffer_bytes(&file));
        compare(buffer_bytes(&file));
        measure_seeks(buffer_bytes(&file));
        buffer_free(&file);
    }
    return EXIT_SUCCESS;
}
