/* Layouts, detection and the packers. */
#include "tests/unit/unit.h"

#include "module/periods.h"
#include "module/unpack.h"
#include "tests/support/packers.h"

#include <math.h>
#include <string.h>

struct tag_case {
    const char *tag;
    int channel_count;
    const char *tracker;
};

static const struct tag_case tags[] = {
    {"M.K.", 4, "protracker"},  {"M!K!", 4, "protracker"},   {"PATT", 4, "protracker"},   {"NSMS", 4, "protracker"},
    {"LARD", 4, "protracker"},  {"N.T.", 4, "noisetracker"}, {"M&K!", 4, "noisetracker"}, {"FEST", 4, "noisetracker"},
    {"FLT4", 4, "startrekker"}, {"EXO4", 4, "startrekker"},  {"FLT8", 8, "startrekker"},  {"EXO8", 8, "startrekker"},
    {"CD61", 6, "pc"},          {"CD81", 8, "pc"},           {"OCTA", 8, "pc"},           {"OKTA", 8, "pc"},
    {"FA04", 4, "pc"},          {"FA06", 6, "pc"},           {"FA08", 8, "pc"},           {"1CHN", 1, "pc"},
    {"9CHN", 9, "pc"},          {"10CH", 10, "pc"},          {"32CH", 32, "pc"},          {"16CN", 16, "pc"},
    {"TDZ3", 3, "pc"},          {"????", 4, "protracker"},
};

static void check_tag(void **state)
{
    const struct tag_case *test = *state;
    char pattern[128] = "C-2 01 ...\n";
    memset(pattern + strlen(pattern), '|', (size_t)test->channel_count - 1);
    memcpy(pattern + strlen(pattern), "G#3 02 C21", sizeof "G#3 02 C21");
    struct sketch sketch = sketch_of(pattern);
    sketch.tag = test->tag;
    sketch.channel_count = test->channel_count;
    struct song *song = unit_open(&sketch, NULL);
    const struct cell_text cell = song_cell(song, (struct spot){0, 1}, test->channel_count - 1);
    assert_int_equal(song->channel_count, test->channel_count);
    assert_string_equal(song->tracker, test->tracker);
    assert_string_equal(cell.note, "G#3");
    assert_string_equal(cell.effect, "C21");
    assert_int_equal(song->samples[1].data[1020], -1);
    song_release(song);
}

struct detection_case {
    const char *name;
    const char *tag;
    const char *pattern;
    const char *tracker;
};

static const struct detection_case detections[] = {
    {"M.K. beyond three octaves is from a PC", "M.K.", "p1712 01 ...", "pc"},
    {"15 samples with nothing later are Ultimate", NULL, "C-2 01 001", "ust"},
    {"a chord in 1xy is Ultimate", NULL, "C-2 01 137|C-2 01 101", "ust"},
    {"a slide in 1xx is later", NULL, "C-2 01 101", "soundtracker"},
    {"100 is later", NULL, "C-2 01 100", "soundtracker"},
    {"2xy with both digits is later", NULL, "C-2 01 211", "soundtracker"},
    {"Cxx is later", NULL, "C-2 01 C20", "soundtracker"},
};

static void check_detection(void **state)
{
    const struct detection_case *test = *state;
    struct sketch sketch = sketch_of(test->pattern);
    sketch.tag = test->tag;
    struct song *song = unit_open(&sketch, NULL);
    assert_string_equal(song->tracker, test->tracker);
    song_release(song);
}

static double seconds_of(struct song *song)
{
    const double seconds = clock_to_seconds(song->subsongs[0].duration);
    song_release(song);
    return seconds;
}

TEST(every_finetune_is_an_eighth_of_a_semitone)
{
    for (int finetune = -8; finetune < 8; finetune++)
        for (int note = 0; note < PERIODS_PER_ROW; note++)
            assert_near(periods_row(finetune)[note], 856 * exp2(-(note + finetune / 8.0) / 12), 2.0);
}

TEST(fifteen_samples_count_loops_in_bytes_and_have_a_tempo)
{
    struct sketch sketch = sketch_of("C-2 02 137");
    sketch.tag = NULL;
    sketch.restart = 140;
    sketch.samples[1].loop_start = 100;
    sketch.samples[1].loop_words = 200;
    struct song *song = unit_open(&sketch, NULL);
    assert_int_equal(song->samples[1].loop_start, 100);
    assert_string_equal(song_cell(song, (struct spot){0, 0}, 0).effect, "137");
    assert_near(seconds_of(song), 64 * 6 * 100 * 122 / 709379.0, 0.002);
}

TEST(tracks_are_put_together_and_their_speeds_take_turns)
{
    struct sketch sketch = sketch_of("C-2 01 F24|||G-2 02 ...");
    for (int variant = 0; variant < 2; variant++) {
        sketch.tag = variant == 0 ? "MTN" : "IT10";
        struct song *song = unit_open_file(sketch_build_in_tracks(&sketch), NULL);
        assert_string_equal(song_cell(song, (struct spot){0, 0}, 3).note, "G-2");
        assert_near(seconds_of(song), 32 * (2 + 4) * 0.02, 0.01);
    }
}

TEST(mods_grave_is_known_by_its_exact_size)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.channel_count = 8;
    sketch.restart = 0;
    sketch.samples[1].volume = 64;
    for (size_t extra = 0; extra <= 2; extra++) {
        struct buffer file = sketch_build(&sketch);
        buffer_append(&file, "xx", extra);
        struct song *song = unit_open_file(file, NULL);
        assert_int_equal(song->channel_count, extra < 2 ? 8 : 4);
        song_release(song);
    }
}

TEST(a_song_that_crawls_under_cia_is_vblank)
{
    struct sketch sketch = sketch_of("C-2 01 F20\n... .. F06");
    sketch.position_count = 20;
    struct song *song = unit_open(&sketch, NULL);
    assert_int_equal(song->timing, TIMING_VBLANK);
    assert_near(seconds_of(song), 20 * (32 + 63 * 6) * 0.02, 0.01);
    assert_true(seconds_of(unit_open(&sketch, &(struct load_options){.timing = TIMING_CIA})) > 480);
}

TEST(a_short_song_keeps_its_tempo)
{
    const struct sketch sketch = sketch_of("C-2 01 F7D");
    assert_near(seconds_of(unit_open(&sketch, NULL)), 64 * 6 * 14188 / 709379.0, 0.001);
    assert_near(seconds_of(unit_open(&sketch, &(struct load_options){.timing = TIMING_VBLANK})), 64 * 125 * 0.02,
                0.001);
}

TEST(packed_files_unpack_to_the_byte)
{
    const struct sketch sketch = sketch_busy();
    struct buffer plain = sketch_build(&sketch);
    for (int variant = 0; variant < 2; variant++) {
        struct buffer packed = (variant == 0 ? packers_powerpack : packers_pack_song)(buffer_bytes(&plain));
        struct buffer unpacked = {0};
        struct failure failure;
        assert_true(packed.size < plain.size / 2);
        assert_true(unpack(buffer_bytes(&packed), &unpacked, &failure));
        assert_int_equal(unpacked.size, plain.size);
        assert_memory_equal(unpacked.data, plain.data, plain.size);
        buffer_free(&unpacked);
        struct song *song = unit_open_file(packed, NULL);
        assert_non_null(song->packer);
        song_release(song);
    }
    buffer_free(&plain);
}

TEST(a_title_may_begin_like_a_packer)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.title = "PACK OF TWENTY LETTERS";
    struct song *song = unit_open(&sketch, NULL);
    assert_string_equal(song->title, "PACK OF TWENTY LETTE");
    song_release(song);
}

TEST(effects_are_explained_by_the_rules_of_their_tracker)
{
    static const struct {
        enum tracker tracker;
        int channel;
        const char *words;
    } cases[] = {{TRACKER_PROTRACKER, 0, "volume slide down 4 a tick"},
                 {TRACKER_PROTRACKER, 1, "slide up 55 a tick"},
                 {TRACKER_ULTIMATE, 1, "arpeggio +3 +7 (minor chord)"},
                 {TRACKER_PROTRACKER, 2, "tempo 32 BPM"},
                 {TRACKER_NOISETRACKER, 2, "speed: 32 ticks a row"},
                 {TRACKER_ULTIMATE, 0, "does nothing in this tracker"},
                 {TRACKER_PROTRACKER, 3, "no retrigger"},
                 {TRACKER_PC, 3, "play the last note again on tick 0"}};
    const struct sketch sketch = sketch_of("C-2 01 A04|... .. 137|... .. F20|... .. E90");
    for (int index = 0; index < COUNT_OF(cases); index++) {
        struct song *song = unit_open(&sketch, &(struct load_options){.tracker = cases[index].tracker});
        char text[128];
        song_explain(song, (struct spot){0, 0}, cases[index].channel, text, sizeof text);
        assert_string_equal(text, cases[index].words);
        song_release(song);
    }
}

int test_formats(void)
{
    const struct CMUnitTest formats[] = {
        cmocka_unit_test(every_finetune_is_an_eighth_of_a_semitone),
        cmocka_unit_test(fifteen_samples_count_loops_in_bytes_and_have_a_tempo),
        cmocka_unit_test(tracks_are_put_together_and_their_speeds_take_turns),
        cmocka_unit_test(mods_grave_is_known_by_its_exact_size),
        cmocka_unit_test(a_song_that_crawls_under_cia_is_vblank),
        cmocka_unit_test(a_short_song_keeps_its_tempo),
        cmocka_unit_test(packed_files_unpack_to_the_byte),
        cmocka_unit_test(a_title_may_begin_like_a_packer),
        cmocka_unit_test(effects_are_explained_by_the_rules_of_their_tracker),
    };
    return unit_run_table("tags", check_tag, tags, COUNT_OF(tags), sizeof tags[0]) +
           unit_run_table("detection", check_detection, detections, COUNT_OF(detections), sizeof detections[0]) +
           cmocka_run_group_tests(formats, NULL, NULL);
}
