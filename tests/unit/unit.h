/* What the unit tests share. Each file of them has one function that runs its group and counts the failures. */
#ifndef TESTS_UNIT_UNIT_H
#define TESTS_UNIT_UNIT_H

#include "base/numbers.h"
#include "engine/engine.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* cmocka compares only floats, which are too coarse for counts of frames. */
#define assert_near(value, expected, tolerance)                                                                        \
    unit_assert_near((double)(value), (double)(expected), tolerance, __FILE__, __LINE__)

/* Every test has a deadline, so it may wait in a plain loop. */
#define TEST(name)                                                                                                     \
    static void name##_body(void **state);                                                                             \
    static void name(void **state)                                                                                     \
    {                                                                                                                  \
        unit_start_deadline(state);                                                                                    \
        name##_body(state);                                                                                            \
    }                                                                                                                  \
    static void name##_body(void **state __attribute__((unused)))

enum { TEST_RATE = 48000 };

/* Interleaved stereo. Release `frames` with free(). */
struct sound {
    int16_t *frames;
    int count;
};

/* Ends the program with a message unless the next test starts in time: three times $PATIENCE seconds. Returns 0. */
int unit_start_deadline(void **state);

/* These fail the test if the file does not load. `options` may be NULL. */
struct song *unit_open_file(struct buffer file, const struct load_options *options);
struct song *unit_open(const struct sketch *sketch, const struct load_options *options);
/* At TEST_RATE, hard-panned and once through. */
struct engine_settings unit_settings(enum model model);
struct engine *unit_play(const struct sketch *sketch, struct engine_settings settings);
/* Until the song ends, but `most` frames at most. */
struct sound unit_render(struct engine *engine, int most);
/* The root mean square of one side. */
double unit_level(struct sound sound, int side, int first, int count);
/* The largest change from one frame to the next. */
int unit_largest_step(struct sound sound, int side, int first);

/* Both engines go on alike once the filters have forgotten a seek, and that side is not silent. */
void unit_assert_same_once_settled(struct engine *unbroken, struct engine *jumping, int side);
void unit_assert_near(double value, double expected, double tolerance, const char *file, int line);
/* Runs `test` for each row of a table whose first field is its name, with the row as its state. */
int unit_run_table(const char *group, CMUnitTestFunction test, const void *rows, int count, size_t row_size);

int test_effects(void);
int test_dialects(void);
int test_formats(void);
int test_ahx(void);
int test_synths(void);
int test_damage(void);
int test_songs(void);
int test_transcript(void);
int test_roll(void);
int test_openmpt(void);
int test_sampler(void);
int test_timbre(void);
int test_mixer(void);
int test_tempo(void);
int test_song_end(void);
int test_silence(void);
int test_leveller(void);
int test_channels(void);
int test_audio(void);
int test_marks(void);
int test_device(void);
int test_text(void);
int test_thread(void);
int test_hash_set(void);
int test_index(void);
int test_naming(void);
int test_playlist(void);
int test_path(void);
int test_query(void);
int test_sort(void);
int test_corrections(void);
int test_queue(void);
int test_keys(void);
int test_themes(void);
int test_commands(void);
int test_prompts(void);
int test_random_keys(void);
int test_config(void);
int test_models(void);
int test_layout(void);
int test_screen(void);
int test_views(void);
int test_abbreviations(void);

#endif
