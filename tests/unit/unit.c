#include "tests/unit/unit.h"

#include "base/memory.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* Threads may still hold the test's data, so the run cannot go on. */
static void give_up(int number)
{
    static const char message[] = "[  FAILED  ] the test that was last started has passed its deadline\n";
    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_FAILURE);
}

int unit_start_deadline(void **state)
{
    enum { USUAL_PATIENCE = 40 };
    const char *patience = getenv("PATIENCE");
    (void)state;
    signal(SIGALRM, give_up);
    alarm(3 * (patience != NULL ? (unsigned)strtoul(patience, NULL, 10) : USUAL_PATIENCE));
    return 0;
}

struct song *unit_open_file(struct buffer file, const struct load_options *options)
{
    struct failure failure;
    struct song *song = song_open(buffer_bytes(&file), options != NULL ? options : &(struct load_options){0}, &failure);
    buffer_free(&file);
    if (song == NULL) {
        fail_msg("refused: %s", failure.message);
        abort();
    }
    return song;
}

struct song *unit_open(const struct sketch *sketch, const struct load_options *options)
{
    return unit_open_file(sketch_build(sketch), options);
}

struct engine_settings unit_settings(enum model model)
{
    return (struct engine_settings){.rate = TEST_RATE, .separation = 100, .model = model, .passes = 1};
}

struct engine *unit_play(const struct sketch *sketch, struct engine_settings settings)
{
    struct failure failure;
    struct song *song = unit_open(sketch, NULL);
    struct engine *engine = engine_open(song, &settings, &(struct cue){0}, &failure);
    song_release(song);
    return engine;
}

struct sound unit_render(struct engine *engine, int most)
{
    struct sound sound = {memory_allocate((size_t)most, 2 * sizeof(int16_t)), 0};
    for (int count = 1; count > 0; sound.count += count)
        count = engine_render(engine, sound.frames + (ptrdiff_t)2 * sound.count, most - sound.count, NULL);
    return sound;
}

double unit_level(struct sound sound, int side, int first, int count)
{
    double sum = 0;
    assert_in_range(first + count, 1, sound.count);
    for (int frame = first; frame < first + count; frame++)
        sum += pow(sound.frames[2 * frame + side], 2);
    return sqrt(sum / count);
}

int unit_largest_step(struct sound sound, int side, int first)
{
    int largest = 0;
    for (int frame = first + 1; frame < sound.count; frame++)
        largest = max_int(largest, abs(sound.frames[2 * frame + side] - sound.frames[2 * (frame - 1) + side]));
    return largest;
}

void unit_assert_same_once_settled(struct engine *unbroken, struct engine *jumping, int side)
{
    enum { SETTLING = TEST_RATE / 2, COMPARED = TEST_RATE / 4 };
    const struct sound expected = unit_render(unbroken, SETTLING + COMPARED);
    const struct sound heard = unit_render(jumping, SETTLING + COMPARED);
    assert_true(unit_level(expected, side, SETTLING, COMPARED) > 100);
    for (int index = 2 * SETTLING; index < 2 * (SETTLING + COMPARED); index++)
        assert_near(heard.frames[index], expected.frames[index], 2);
    free(expected.frames);
    free(heard.frames);
}

void unit_assert_near(double value, double expected, double tolerance, const char *file, int line)
{
    if (!(fabs(value - expected) <= tolerance))
        fail_msg("%s:%d: %g is not within %g of %g", file, line, value, tolerance, expected);
}

int unit_run_table(const char *group, CMUnitTestFunction test, const void *rows, int count, size_t row_size)
{
    struct CMUnitTest *tests = memory_allocate((size_t)count, sizeof *tests);
    char *copy = memory_copy(rows, (size_t)count * row_size);
    for (int index = 0; index < count; index++) {
        void *row = copy + (size_t)index * row_size;
        tests[index] = (struct CMUnitTest){
            .name = *(const char **)row, .test_func = test, .setup_func = unit_start_deadline, .initial_state = row};
    }
    const int failures = _cmocka_run_group_tests(group, tests, (size_t)count, NULL, NULL);
    free(copy);
    free(tests);
    return failures;
}
