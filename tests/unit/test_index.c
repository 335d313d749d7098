/* What the collection tells that --find does not print: the lines that matched, copies, and songs by their samples. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "collection/search.h"
#include "playlist/fingerprint.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FRAMES = 128 };

struct recording {
    int8_t frames[FRAMES];
};

static struct recording saw(int step)
{
    struct recording sound;
    for (int frame = 0; frame < FRAMES; frame++)
        sound.frames[frame] = (int8_t)(1 + frame * step % 100);
    return sound;
}

static uint64_t fingerprint_of(struct recording sound, uint32_t length)
{
    return fingerprint_sample(&(struct song_sample){.data = sound.frames, .length = length});
}

TEST(fingerprints_are_those_that_collections_have_stored)
{
    assert_int_equal(fingerprint_of(saw(3), FRAMES), UINT64_C(0x51f2248b80ae4531));
}

TEST(a_fingerprint_ignores_a_cleared_start_and_a_silent_end)
{
    struct recording sound = saw(3);
    sound.frames[0] = sound.frames[1] = sound.frames[FRAMES - 1] = 0;
    assert_int_equal(fingerprint_of(sound, FRAMES), fingerprint_of(saw(3), FRAMES - 1));
    sound.frames[50]++;
    assert_int_not_equal(fingerprint_of(sound, FRAMES), fingerprint_of(saw(3), FRAMES - 1));
}

TEST(trivial_samples_have_no_fingerprint)
{
    assert_int_equal(fingerprint_of((struct recording){{0}}, FRAMES), NO_FINGERPRINT);
    assert_int_equal(fingerprint_of(saw(50), FRAMES), NO_FINGERPRINT);
    assert_int_equal(fingerprint_of(saw(3), 32), NO_FINGERPRINT);
}

#if HAVE_SQLITE3

/* Its sound is in the second slot. */
static void write_song(const char *folder, const char *name, const char *sample_name, struct recording sound)
{
    enum { SAMPLE = 50, LENGTH = SAMPLE + 23, POSITION_COUNT = 950, TAG = 1080, SOUND = 1084 + 1024 };
    char head[SOUND] = {[LENGTH] = FRAMES / 2, [POSITION_COUNT] = 1, [TAG] = 'M', '.', 'K', '.'};
    char path[200];
    text_copy(head + SAMPLE, 22, sample_name);
    FILE *file = fopen(text_format(path, sizeof path, "%s/%s", folder, name), "wb");
    assert_non_null(file);
    fwrite(head, 1, sizeof head, file);
    fwrite(sound.frames, 1, FRAMES, file);
    assert_int_equal(fclose(file), 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static struct catalog *make_collection(const char *folder)
{
    struct failure failure = {0};
    write_song(folder, "a.mod", "by Jester", saw(3));
    write_song(folder, "b.mod", "by Jester", saw(3));
    write_song(folder, "c.mod", "ripped", saw(3));
    write_song(folder, "jester.mod", "own", saw(7));
    setenv("XDG_DATA_HOME", folder, 1);
    assert_true(index_update(&(struct index_update){&(struct reader){.sample_folder = NULL}, &folder, 1}, &failure));
    return catalog_load(&failure);
}

TEST(results_tell_their_lines_and_copies)
{
    char folder[] = "/tmp/modscope-XXXXXX";
    struct catalog *catalog = make_collection(mkdtemp(folder));
    assert_true(catalog->distinct_count == 3 && catalog->duplicate_count == 1 && catalog->folders[0].song_count == 3);
    struct search_results *results = search_run(catalog, NULL, &(struct search_request){"jest"}, NULL);
    assert_int_equal(results->count, 2);
    assert_null(search_line(results, 0));
    assert_string_equal(search_line(results, 1), "by Jester");
    assert_int_equal(results->rows[1]->summary.copies, 2);
    search_release(results);
    results = search_run(catalog, NULL, &(struct search_request){.fingerprint = fingerprint_of(saw(3), FRAMES)}, NULL);
    assert_int_equal(results->count, 2);
    assert_string_equal(search_line(results, 1), "ripped");
    search_release(results);
    results = search_run(catalog, NULL, &(struct search_request){"jetser channels:4"}, NULL);
    assert_string_equal(results->corrected, "jester channels:4");
    search_release(results);
    catalog_release(catalog);
    unsetenv("XDG_DATA_HOME");
    nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

#endif

int test_index(void)
{
    const struct CMUnitTest index[] = {
        cmocka_unit_test(fingerprints_are_those_that_collections_have_stored),
        cmocka_unit_test(a_fingerprint_ignores_a_cleared_start_and_a_silent_end),
        cmocka_unit_test(trivial_samples_have_no_fingerprint),
#if HAVE_SQLITE3
        cmocka_unit_test(results_tell_their_lines_and_copies),
#endif
    };
    return cmocka_run_group_tests(index, NULL, NULL);
}
