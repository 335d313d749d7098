/* The Roll view. */
#include "tests/unit/bench.h"

#include "ui/model/roll_cursor.h"

static void update(struct bench *bench)
{
    waker_wait(player_waker(bench->app.player), clock_now() + MILLISECOND);
    app_update(&bench->app, clock_now());
}

static void await_music(struct bench *bench)
{
    const nanoseconds deadline = clock_now() + 30 * SECOND;
    while (bench->app.heard.music == NULL && clock_now() < deadline)
        update(bench);
    assert_non_null(bench->app.heard.music);
    type(bench, "");
}

static struct bench *open_roll(const struct sketch *sketch)
{
    struct bench *bench = open_bench(sketch);
    app_show_view(&bench->app, VIEW_ROLL);
    type(bench, "");
    assert_shows(bench, "Reading the notes");
    await_music(bench);
    return bench;
}

static bool has_colour_of(const struct glyph *glyph, int sound)
{
    for (enum shade shade = 0; shade < SHADE_COUNT; shade++)
        if (glyph->role == theme_sample_role(sound, shade) || glyph->backdrop == theme_sample_role(sound, shade))
            return glyph->character == U'▀' || glyph->character == U'▄' || glyph->character == U'█';
    return false;
}

/* How many bands of lines hold a sample's notes, and how many lines in all. */
struct extent {
    int bands;
    int lines;
};

static struct extent extent_of(const struct bench *bench, int sound)
{
    struct extent extent = {0};
    bool was_held = false;
    for (int y = 0; y < bench->canvas.height; y++) {
        bool holds = false;
        for (int x = 0; x < bench->canvas.width; x++)
            holds |= has_colour_of(canvas_at(&bench->canvas, x, y), sound);
        extent.bands += holds && !was_held;
        extent.lines += holds;
        was_held = holds;
    }
    return extent;
}

TEST(in_the_roll_an_arpeggio_is_a_chord_until_it_is_muted)
{
    struct sketch sketch = sketch_of("C-2 01 047|C-3 02 ...\n... .. 047\n... .. D00");
    sketch.samples[1] = sketch.samples[0];
    struct bench *bench = open_roll(&sketch);
    assert_int_equal(extent_of(bench, 1).bands, 3);
    type(bench, "1");
    assert_int_equal(extent_of(bench, 1).bands, 0);
    assert_int_equal(extent_of(bench, 2).bands, 1);
    close_bench(bench);
}

TEST(in_the_roll_a_slide_is_one_line_that_bends)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n... .. 110\n... .. 110\n... .. D00");
    struct bench *bench = open_roll(&sketch);
    assert_int_equal(extent_of(bench, 1).bands, 1);
    assert_true(extent_of(bench, 1).lines > 12);
    close_bench(bench);
}

TEST(in_the_roll_two_samples_on_one_note_both_show)
{
    struct sketch sketch = sketch_of("C-2 01 ...|C-2 02 ...");
    sketch.samples[1] = sketch.samples[0];
    struct bench *bench = open_roll(&sketch);
    assert_int_equal(extent_of(bench, 1).bands, 1);
    assert_int_equal(extent_of(bench, 2).bands, 1);
    close_bench(bench);
}

TEST(the_roll_is_browsed_through_each_turn_of_a_loop)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\nE-2 01 E62\n... .. D00");
    struct bench *bench = open_roll(&sketch);
    type(bench, "jjj");
    assert_int_equal(roll_shown_row(&bench->app), 3);
    assert_shows(bench, "pos 00  row 01  0:00  E4 01");
    type(bench, "f");
    assert_int_equal(bench->app.view, VIEW_ROLL);
    assert_int_equal(roll_shown_row(&bench->app), 0);
    close_bench(bench);
}

TEST(the_roll_plays_from_the_turn_of_a_loop_that_the_cursor_is_in)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\nE-2 01 E62");
    struct bench *bench = open_roll(&sketch);
    type(bench, "jjj\r");
    while (player_report(bench->app.player)->time == 0)
        update(bench);
    assert_true(player_report(bench->app.player)->time >= 360 * MILLISECOND);
    close_bench(bench);
}

TEST(a_click_in_the_roll_moves_the_cursor_and_a_second_plays)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct bench *bench = open_roll(&sketch);
    click(bench, "┴16", KEYS_CLICK);
    assert_true(bench->app.place.browsing && player_is_paused(bench->app.player));
    assert_int_equal(bench->app.place.cursor.row, 16);
    click(bench, "┴16", KEYS_CLICK);
    assert_false(bench->app.place.browsing || player_is_paused(bench->app.player));
    close_bench(bench);
}

TEST(in_the_roll_a_looped_pattern_follows_itself)
{
    struct sketch sketch = sketch_of("C-2 01 ...\n... .. D00");
    sketch.position_count = 2;
    struct bench *bench = open_roll(&sketch);
    assert_shows(bench, "pos 01");
    type(bench, "L");
    assert_int_equal(roll_neighbour(&bench->app, 1, 1), 0);
    assert_int_equal(find(&bench->canvas, "pos 01").x, -1);
    close_bench(bench);
}

TEST(an_unused_pattern_has_no_roll)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.patterns[1] = "C-3 01 ...";
    sketch.positions[1] = 1;
    struct bench *bench = open_roll(&sketch);
    app_browse_to(&bench->app, (struct spot){1, 0});
    type(bench, "");
    assert_shows(bench, "never comes to this row");
    close_bench(bench);
}

TEST(the_roll_and_the_map_keep_their_clicks_on_a_screen_of_any_size)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_roll(&sketch);
    for (int size = 0; size < 2 * 14 * 30; size++) {
        app_show_view(&bench->app, size % 2 == 0 ? VIEW_ROLL : VIEW_SONG);
        draw(bench, 1 + size / 2 % 14 * (size % 7), 1 + size / 28);
        for (int index = 0; index < bench->canvas.hotspot_count; index++) {
            const struct hotspot *hotspot = &bench->canvas.hotspots[index];
            if (hotspot->target == TARGET_ROW || hotspot->target == TARGET_SAMPLE)
                assert_true(hotspot->area.x + hotspot->area.width <= bench->canvas.width);
        }
    }
    close_bench(bench);
}

/* A square wave of 64 bytes, which sounds an octave below its written note, and a burst of noise. */
static struct sketch tone_and_drum(const char *pattern)
{
    struct sketch sketch = sketch_of(pattern);
    sketch.samples[0] = (struct sketch_sample){"tone", .words = 32, .volume = 64, .loop_words = 32};
    sketch.samples[1] = (struct sketch_sample){"hihat", .words = 300, .volume = 64, .wave = WAVE_NOISE};
    return sketch;
}

/* Which kind of drum a burst of noise is, is not these tests' concern. */
static void hear_a_hat(struct bench *bench)
{
    struct music *heard = bench->app.heard.music;
    bench->app.heard.music = music_analyse(bench->app.analysis, &(struct correction){2, {SAMPLE_HAT}}, 1, NULL);
    type(bench, "");
    music_release(heard);
}

#define BEAT "C-2 01 ...|C-3 02 ...\n\n... .. ...|C-3 02 ...\n\n... .. ...|C-3 02 ...\n\n... .. ...|C-3 02 ..."

TEST(a_drum_has_a_lane_and_no_pitch_until_the_written_notes_are_asked_for)
{
    const struct sketch sketch = tone_and_drum(BEAT);
    struct bench *bench = open_roll(&sketch);
    hear_a_hat(bench);
    assert_shows(bench, "hat │");
    assert_shows(bench, "C3 01  hat 02");
    assert_int_equal(find(&bench->canvas, "kick").x, -1);
    assert_int_equal(extent_of(bench, 2).bands, 0);
    type(bench, ":written-notes\r");
    assert_shows(bench, "C-2 ");
    assert_int_equal(find(&bench->canvas, "hat │").x, -1);
    assert_int_equal(extent_of(bench, 2).bands, 1);
    type(bench, ":written-notes\r");
    assert_shows(bench, "hat │");
    close_bench(bench);
}

TEST(the_pattern_asks_for_no_music_but_a_solo_of_a_role_does)
{
    const struct sketch sketch = tone_and_drum(BEAT);
    struct bench *bench = open_bench(&sketch);
    type(bench, "");
    update(bench);
    assert_false(bench->app.heard.is_wanted);
    type(bench, ":solo drums\r");
    await_music(bench);
    assert_shows(bench, " solo drums ");
    assert_true(sound_is_muted(&bench->app, 1) && !sound_is_muted(&bench->app, 2));
    hear_a_hat(bench);
    type(bench, ":solo drums\r:mute hat\r");
    assert_shows(bench, " mute hat ");
    assert_true(!sound_is_muted(&bench->app, 1) && sound_is_muted(&bench->app, 2));
    type(bench, ":solo hat\r:solo\r:solo kick\r");
    assert_shows(bench, "nothing in this song is heard as: kick");
    assert_true(!sound_is_muted(&bench->app, 1) && sound_is_muted(&bench->app, 2));
    type(bench, "u");
    assert_true(sounds_are_empty(&app_settings(&bench->app)->muted_sounds));
    close_bench(bench);
}

TEST(a_channel_reads_as_the_note_that_its_slide_has_reached)
{
    const struct sketch sketch = tone_and_drum("C-2 01 ...\nG-2 .. 3FF\n\n... .. 047");
    struct bench *bench = open_bench(&sketch);
    const nanoseconds deadline = clock_now() + 30 * SECOND;
    app_show_view(&bench->app, VIEW_CHANNELS);
    type(bench, "");
    await_music(bench);
    assert_shows(bench, "C3  ");
    assert_shows(bench, ", sounds C3");
    player_seek_spot(bench->app.player, (struct spot){0, 4});
    while (bench->app.voices[0].last.period == 428 && clock_now() < deadline)
        update(bench);
    type(bench, "");
    assert_shows(bench, "G3       v40");
    close_bench(bench);
}

int test_roll(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_the_roll_an_arpeggio_is_a_chord_until_it_is_muted),
        cmocka_unit_test(in_the_roll_a_slide_is_one_line_that_bends),
        cmocka_unit_test(in_the_roll_two_samples_on_one_note_both_show),
        cmocka_unit_test(the_roll_is_browsed_through_each_turn_of_a_loop),
        cmocka_unit_test(the_roll_plays_from_the_turn_of_a_loop_that_the_cursor_is_in),
        cmocka_unit_test(a_click_in_the_roll_moves_the_cursor_and_a_second_plays),
        cmocka_unit_test(in_the_roll_a_looped_pattern_follows_itself),
        cmocka_unit_test(an_unused_pattern_has_no_roll),
        cmocka_unit_test(a_drum_has_a_lane_and_no_pitch_until_the_written_notes_are_asked_for),
        cmocka_unit_test(the_pattern_asks_for_no_music_but_a_solo_of_a_role_does),
        cmocka_unit_test(a_channel_reads_as_the_note_that_its_slide_has_reached),
        cmocka_unit_test(the_roll_and_the_map_keep_their_clicks_on_a_screen_of_any_size),
    };
    return cmocka_run_group_tests_name("roll", tests, NULL, NULL);
}
