/* Storing the user's corrections of samples, and hearing a song with them. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "collection/corrections.h"
#include "files/atomic_file.h"
#include "files/file.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SONG = 0xABC, OTHER_SONG = 0xDEF, STORES = 10 };

static int make_folder(void **state)
{
    *state = mkdtemp(text_duplicate("/tmp/modscope-XXXXXX"));
    return setenv("XDG_DATA_HOME", *state, 1);
}

static int remove_folder(void **state)
{
    char path[200];
    remove(text_format(path, sizeof path, "%s/modscope/corrections", (char *)*state));
    remove(text_format(path, sizeof path, "%s/modscope", (char *)*state));
    const int status = remove(*state);
    free(*state);
    return status | unsetenv("XDG_DATA_HOME");
}

static bool store(uint64_t contents, int sample, struct timbre timbre)
{
    return corrections_store(contents, (struct correction){sample, timbre}, &(struct failure){0});
}

static void assert_described(uint64_t contents, int sample, const char *expected)
{
    const struct sketch sketch = sketch_of("... .. ...");
    struct buffer file = sketch_build(&sketch);
    struct failure failure;
    struct song *song = song_open(buffer_bytes(&file), &(struct load_options){0}, &failure);
    struct analysis *analysis = song_analyse(song, NULL);
    struct music *music = corrections_analyse(analysis, contents, NULL, &failure);
    char text[64];
    assert_string_equal(failure.message, "");
    assert_string_equal(music_describe_sample(music, sample, text, sizeof text), expected);
    music_release(music);
    analysis_release(analysis);
    song_release(song);
    buffer_free(&file);
}

TEST(a_correction_replaces_only_its_own_and_can_be_taken_back)
{
    assert_true(store(SONG, 5, (struct timbre){SAMPLE_BASS, true, 33, CHORD_NONE}));
    assert_true(store(SONG, 6, (struct timbre){SAMPLE_CHORD, true, 62, CHORD_MINOR}));
    assert_true(store(OTHER_SONG, 5, (struct timbre){.role = SAMPLE_HAT}));
    assert_true(store(SONG, 999, (struct timbre){.role = SAMPLE_HAT}));
    assert_described(SONG, 5, "bass, sounds A1");
    assert_true(store(SONG, 5, (struct timbre){SAMPLE_SNARE, true, 33, CHORD_MAJOR}));
    assert_described(SONG, 5, "snare");
    assert_true(store(SONG, 5, (struct timbre){0}));
    assert_described(SONG, 5, "");
    assert_described(SONG, 6, "minor chord on D");
    assert_described(OTHER_SONG, 5, "hat");
}

static void assert_rewritten(const char *before, const char *after)
{
    char *path = corrections_path();
    struct buffer text = {0};
    struct failure failure;
    assert_true(
        atomic_file_save(path, (struct bytes){(const uint8_t *)before, strlen(before)}, ATOMIC_FILE_REPLACE, &failure));
    assert_int_equal(store(SONG, 1, (struct timbre){.role = SAMPLE_KICK}), strcmp(before, after) != 0);
    assert_true(file_read(path, &text, &failure));
    buffer_append(&text, "", 1);
    assert_string_equal((char *)text.data, after);
    buffer_free(&text);
    free(path);
}

TEST(what_is_not_understood_is_kept)
{
    assert_true(store(SONG, 1, (struct timbre){.role = SAMPLE_HAT}));
    assert_rewritten("modscope-corrections 2\n", "modscope-corrections 2\n");
    assert_rewritten("modscope-corrections 1\nabc 2 flute -",
                     "modscope-corrections 1\nabc 2 flute -\n0000000000000abc 1 kick -\n");
}

static void *store_many(void *contents)
{
    for (int sample = 1; sample <= STORES; sample++)
        store(*(uint64_t *)contents, sample, (struct timbre){.role = SAMPLE_CYMBAL});
    return NULL;
}

TEST(two_writers_lose_nothing)
{
    uint64_t songs[] = {SONG, OTHER_SONG};
    pthread_t other;
    assert_int_equal(pthread_create(&other, NULL, store_many, &songs[0]), 0);
    store_many(&songs[1]);
    pthread_join(other, NULL);
    for (int index = 0; index < 2 * STORES; index++)
        assert_described(songs[index % 2], 1 + index / 2, "cymbal");
}

int test_corrections(void)
{
    const struct CMUnitTest corrections[] = {
        cmocka_unit_test_setup_teardown(a_correction_replaces_only_its_own_and_can_be_taken_back, make_folder,
                                        remove_folder),
        cmocka_unit_test_setup_teardown(what_is_not_understood_is_kept, make_folder, remove_folder),
        cmocka_unit_test_setup_teardown(two_writers_lose_nothing, make_folder, remove_folder),
    };
    return cmocka_run_group_tests(corrections, NULL, NULL);
}
