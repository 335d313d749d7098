/* Damaged files play with a warning, and what is no module is refused with its cause. */
#include "tests/unit/unit.h"

#include "module/unpack.h"
#include "tests/support/exercise.h"

#include <string.h>

/* Offsets in the file of sketch_of(). */
enum {
    RAMP_HEADER = 50,
    SONG_LENGTH = 950,
    TABLE = 952,
    TAG = 1080,
    PATTERN = 1084,
    SAMPLES = 2108,
    WHOLE = SAMPLES + 1056
};

struct damage_case {
    const char *name;
    size_t size; /* cut or padded to this */
    size_t offset;
    const char *patch;
    size_t patch_size;
    enum warning warning;
    uint32_t length; /* of the second sample afterwards */
    uint32_t loop_start;
    uint32_t loop_length;
};

static const struct damage_case cases[] = {
    {"samples cut short", WHOLE - 24, 0, "", 0, WARNING_SAMPLES_CUT, 1000},
    {"no samples at all", SAMPLES, 0, "", 0, WARNING_NO_SAMPLES, 0},
    {"a pattern cut short", SAMPLES + 100, SONG_LENGTH, "\2\x7F\0\1", 4, WARNING_PATTERNS_CUT, 0},
    {"bytes after the end", WHOLE + 1024, 0, "", 0, WARNING_TRAILING_BYTES, 1024},
    {"song length 0", WHOLE, SONG_LENGTH, "\0", 1, WARNING_SONG_LENGTH, 1024},
    {"song length above 128", WHOLE, SONG_LENGTH, "\xC8", 1, WARNING_SONG_LENGTH, 1024},
    {"junk after the played positions", WHOLE, TABLE + 9, "\5", 1, WARNING_PATTERNS_NOT_STORED, 1024},
    {"an impossible pattern", WHOLE, SONG_LENGTH, "\2\x7F\0\xF0", 4, WARNING_BAD_POSITIONS, 1024},
    {"a loop start in bytes", WHOLE, RAMP_HEADER + 26, "\2\0\1\0", 4, WARNING_LOOP_IN_BYTES, 1024, 512, 512},
    {"a loop past the end", WHOLE, RAMP_HEADER + 26, "\1\0\2\0", 4, WARNING_LOOP_CLAMPED, 1024, 512, 512},
    {"a loop outside the sample", WHOLE, RAMP_HEADER + 26, "\x10\0\1\0", 4, WARNING_LOOP_DROPPED, 1024},
    {"volume above 64", WHOLE, RAMP_HEADER + 25, "\xFF", 1, WARNING_VOLUME, 1024},
    {"high finetune bits", WHOLE, RAMP_HEADER + 24, "\xF3", 1, WARNING_FINETUNE, 1024},
    {"sample 32 in a cell", WHOLE, PATTERN + 4, "\x20", 1, WARNING_SAMPLE_NUMBER, 1024},
    {"a wiped tag", WHOLE, TAG, "\0\0\0\0", 4, WARNING_TAG_UNKNOWN, 1024},
    {"control codes in a name", WHOLE, 0, "\x1B[2J\x0E", 5, WARNING_CONTROL_CODES, 1024},
    {"ADPCM", SAMPLES + 32 + 21 + 512, SAMPLES + 32, "ADPCM", 5, WARNING_ADPCM, 1024},
};

static struct buffer damaged_file(const struct damage_case *test)
{
    const struct sketch sketch = sketch_of("C-2 02 ...");
    struct buffer file = sketch_build(&sketch);
    memset(buffer_reserve(&file, test->size), 0, test->size);
    memcpy(file.data + test->offset, test->patch, test->patch_size);
    file.size = test->size;
    return file;
}

static void check_damage(void **state)
{
    const struct damage_case *test = *state;
    struct song *song = unit_open_file(damaged_file(test), NULL);
    assert_true(song->warnings.counts[test->warning] > 0);
    assert_int_equal(song->samples[1].length, test->length);
    assert_int_equal(song->samples[1].loop_start, test->loop_start);
    assert_int_equal(song->samples[1].loop_length, test->loop_length);
    assert_in_range(song->samples[1].volume, 0, 64);
    assert_null(strpbrk(song->title, "\x1B\x0E"));
    assert_true(exercise_play(song, 2) > 0);
    song_release(song);
}

TEST(a_sound_file_has_no_warnings)
{
    const struct sketch sketch = sketch_busy();
    struct song *song = unit_open(&sketch, NULL);
    assert_int_equal(warnings_count(&song->warnings), 0);
    song_release(song);
}

TEST(adpcm_sums_its_deltas_low_nibble_first)
{
    static const char data[] = "ADPCM\0\1\xFE\0\0\0\0\0\0\0\0\0\0\0\0\0\x00\x11\x12";
    const struct damage_case test = {"", SAMPLES + 32 + 21 + 512, SAMPLES + 32, data, sizeof data - 1};
    struct song *song = unit_open_file(damaged_file(&test), NULL);
    assert_memory_equal(song->samples[1].data, ((const int8_t[]){0, 0, 1, 2, 0, 1}), 6);
    song_release(song);
}

static void assert_refused(struct bytes file, const char *cause)
{
    struct failure failure;
    assert_null(song_open(file, &(struct load_options){0}, &failure));
    if (strstr(failure.message, cause) == NULL)
        fail_msg("\"%s\" does not say \"%s\"", failure.message, cause);
}

TEST(refusals_name_their_cause)
{
    struct buffer file = damaged_file(&(struct damage_case){"", PATTERN + 1000, 0, "", 0});
    assert_refused((struct bytes){file.data, 0}, "empty");
    assert_refused(buffer_bytes(&file), "pattern");
    memcpy(file.data + TAG, "33CH", 4);
    assert_refused(buffer_bytes(&file), "pattern");
    assert_refused((struct bytes){(const uint8_t *)"PX20 and some secrets", 21}, "encrypted");
    assert_refused((struct bytes){(const uint8_t *)"PP20\x09\x0A\x0B\x0C\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0", 16},
                   "damaged");
    buffer_free(&file);
}

TEST(text_noise_and_silence_are_no_modules)
{
    static const char line[] = "module example.org/tune\n\ngo 1.21\n";
    uint8_t data[20000];
    uint32_t random = 7;
    for (int kind = 0; kind < 4; kind++) {
        for (size_t index = 0; index < sizeof data; index++) {
            const uint32_t values[] = {0, (uint8_t)line[index % (sizeof line - 1)], sketch_random(&random),
                                       sketch_random(&random) % 4};
            data[index] = (uint8_t)values[kind];
        }
        assert_refused((struct bytes){data, sizeof data}, "not a module");
    }
}

static struct song *load_mutant(struct buffer *file, uint32_t *random)
{
    for (uint32_t changes = 1 + sketch_random(random) % 24; changes > 0; changes--)
        file->data[sketch_random(random) % min_size(file->size, changes % 2 == 0 ? 1200 : SIZE_MAX)] =
            (uint8_t)sketch_random(random);
    if (sketch_random(random) % 4 == 0)
        file->size = sketch_random(random) % file->size;
    struct buffer unpacked = {0};
    struct failure failure;
    const bool was_packed =
        unpack_identify(buffer_bytes(file)) != NULL && unpack(buffer_bytes(file), &unpacked, &failure);
    struct song *song = exercise_load(buffer_bytes(was_packed ? &unpacked : file));
    buffer_free(&unpacked);
    return song;
}

/* Most of its worth comes under the sanitizers. */
TEST(mutated_files_are_refused_or_play)
{
    enum { MUTANTS_A_SEED = 60 };
    uint32_t random = 2024;
    int played = 0;
    for (int index = 0; index < SEED_COUNT; index++) {
        struct buffer seed = exercise_seed(index);
        for (int round = 0; round < MUTANTS_A_SEED; round++) {
            struct buffer file = {0};
            buffer_append(&file, seed.data, seed.size);
            struct song *song = load_mutant(&file, &random);
            if (song != NULL)
                assert_true(exercise_play(song, sketch_random(&random)) > 0);
            played += song != NULL;
            song_release(song);
            buffer_free(&file);
        }
        buffer_free(&seed);
    }
    assert_true(played > SEED_COUNT * MUTANTS_A_SEED / 3);
}

int test_damage(void)
{
    const struct CMUnitTest damage[] = {
        cmocka_unit_test(a_sound_file_has_no_warnings),      cmocka_unit_test(adpcm_sums_its_deltas_low_nibble_first),
        cmocka_unit_test(refusals_name_their_cause),         cmocka_unit_test(text_noise_and_silence_are_no_modules),
        cmocka_unit_test(mutated_files_are_refused_or_play),
    };
    return unit_run_table("repairs", check_damage, cases, COUNT_OF(cases), sizeof cases[0]) +
           cmocka_run_group_tests(damage, NULL, NULL);
}
