/* What the header and the views of a song give room and colour to. */
#include "tests/unit/bench.h"

#include "base/text.h"

#include <string.h>

static void await_analysis(struct bench *bench)
{
    const nanoseconds deadline = clock_now() + 30 * SECOND;
    app_request_analysis(&bench->app);
    while (bench->app.analysis == NULL && clock_now() < deadline) {
        waker_wait(player_waker(bench->app.player), clock_now() + MILLISECOND);
        app_update(&bench->app, clock_now());
    }
    assert_non_null(bench->app.analysis);
}

static void assert_in_header(struct bench *bench, const char *text)
{
    for (bench->app.view = 0; bench->app.view < VIEW_COUNT; bench->app.view++) {
        draw(bench, 80, 24);
        assert_shows(bench, text);
        assert_in_range(find(&bench->canvas, text).y, 1, 2);
    }
    bench->app.view = VIEW_PATTERN;
}

TEST(every_mode_is_in_the_header_of_every_view)
{
    static const char *const modes[] = {" solo 1 ", " solo sample 02 ", "LOOP",        "repeat song",
                                        "shuffle",  "stop after",       "sleep 30 min"};
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct bench *bench = open_bench(&sketch);
    type(bench, "13");
    sound_mutes_toggle(&bench->app, 2);
    assert_in_header(bench, " mute 1 3 ");
    assert_in_header(bench, " mute sample 02 ");
    app_set_muted(&bench->app, mutes_toggle_solo(&bench->app.place.solo, 0, 0));
    sound_mutes_toggle_solo(&bench->app, 2);
    type(bench, "L");
    player_set_repeat(bench->app.player, REPEAT_SONG);
    player_set_shuffle(bench->app.player, true);
    player_set_stop_after(bench->app.player, true);
    player_set_sleep(bench->app.player, 1790 * SECOND);
    for (int index = 0; index < COUNT_OF(modes); index++)
        assert_in_header(bench, modes[index]);
    close_bench(bench);
}

TEST(a_long_list_of_mutes_is_shortened)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.channel_count = 28;
    sketch.tag = "28CH";
    struct bench *bench = open_bench(&sketch);
    app_set_muted(&bench->app, 0x555555F);
    assert_in_header(bench, " mute 1-5 7 9 11 13 +7 ");
    close_bench(bench);
}

TEST(a_neighbour_shows_only_the_rows_that_it_plays)
{
    struct sketch sketch = sketch_of("C-2 01 ...\nD-2 01 D02\nE-2 01 ...");
    sketch.patterns[1] = "F-2 01 ...\n\nG-2 01 D00";
    sketch.patterns[2] = "A-2 01 ...";
    sketch.position_count = 3;
    memcpy(sketch.positions, (const uint8_t[]){0, 1, 2}, 3);
    struct bench *bench = open_bench(&sketch);
    await_analysis(bench);
    app_browse_to(&bench->app, (struct spot){2, 0});
    draw(bench, 80, 24);
    const int middle = find(&bench->canvas, "A-2 01 ·").y;
    assert_int_equal(find(&bench->canvas, "G-2 01 D00").y, middle - 1);
    assert_int_equal(find(&bench->canvas, "D-2 01 D02").y, middle - 2);
    type(bench, "k");
    assert_true(app_spot(&bench->app).position == 1 && app_spot(&bench->app).row == 2);
    assert_shows(bench, "F-2 01");
    app_browse_to(&bench->app, (struct spot){0, 63});
    draw(bench, 80, 24);
    assert_int_equal(find(&bench->canvas, "G-2 01 D00").y, middle + 1);
    close_bench(bench);
}

static struct sound_colours colours_of(struct sketch sketch)
{
    for (int index = 1; index < SKETCH_SAMPLE_LIMIT; index++)
        sketch.samples[index] = sketch.samples[0];
    struct song *song = unit_open(&sketch, NULL);
    const struct sound_colours colours = sound_colours_deal(song, 3);
    song_release(song);
    return colours;
}

TEST(colours_are_shared_last_and_by_samples_that_do_not_meet)
{
    struct sketch sketch = sketch_of("C-2 01 ...|C-2 04 ...|C-2 0D ...");
    struct sound_colours colours = colours_of(sketch);
    assert_true(colours.of[1] == 1 && colours.of[4] == 2 && colours.of[13] == 3 && colours.of[2] == 0);
    sketch.patterns[1] = "C-2 01 ...|C-2 0D ...|C-2 1F ...";
    sketch.positions[1] = 1;
    sketch.position_count = 2;
    colours = colours_of(sketch);
    assert_int_equal(colours.of[31], colours.of[4]);
}

#if HAVE_LIBOPENMPT

/* 22 channels, of which the odd ones have a note, and one instrument whose sample has a name. */
static struct bench *open_xm(void)
{
    enum { CHANNELS = 22, PATTERN = 336, CELLS = PATTERN + 9, INSTRUMENT = CELLS + 5 * CHANNELS };
    enum { SAMPLE = INSTRUMENT + 263, WAVE = SAMPLE + 40 };
    uint8_t file[WAVE + 32] = "Extended Module: ";
    file[37] = 0x1A;
    memcpy(file + 58, (const uint8_t[]){4, 1, 20, 1, 0, 0, 1, 0, 0, 0, CHANNELS, 0, 1, 0, 1, 0, 1, 0, 6, 0, 125}, 21);
    memcpy(file + PATTERN, (const uint8_t[]){9, 0, 0, 0, 0, 1, 0, 5 * CHANNELS}, 8);
    for (size_t channel = 0; channel < CHANNELS; channel += 2)
        memcpy(file + CELLS + 5 * channel, (const uint8_t[]){49, 1, 0, 0xA, 4}, 5);
    memcpy(file + INSTRUMENT, (const uint8_t[]){7, 1}, 2);
    memcpy(file + INSTRUMENT + 27, (const uint8_t[]){1, 0, 40}, 3);
    memcpy(file + SAMPLE, (const uint8_t[]){32, 0, 0, 0, 0, 0, 0, 0, 32, 0, 0, 0, 64, 0, 1, 128}, 16);
    text_copy((char *)file + SAMPLE + 18, 22, "greetings");
    file[WAVE] = 50;
    struct buffer buffer = {0};
    buffer_append(&buffer, file, sizeof file);
    struct bench *bench = open_bench_on(buffer);
    await_analysis(bench);
    return bench;
}

TEST(an_xm_gives_no_room_to_what_it_lacks)
{
    struct bench *bench = open_xm();
    draw(bench, 132, 24);
    assert_shows(bench, "01 A04│C-5 01 A04");
    app_show_view(&bench->app, VIEW_CHANNELS);
    draw(bench, 80, 24);
    assert_int_equal(find(&bench->canvas, " 21 ").y, find(&bench->canvas, "vol─").y + 11);
    assert_int_equal(find(&bench->canvas, "per─").x, -1);
    view_move(&bench->app, 1);
    assert_int_equal(bench->app.place.channel, 2);
    app_show_view(&bench->app, VIEW_SONG);
    draw(bench, 200, 55);
    assert_shows(bench, "01  greetings");
    close_bench(bench);
}

#endif

int test_screen(void)
{
    const struct CMUnitTest screen[] = {
        cmocka_unit_test(every_mode_is_in_the_header_of_every_view),
        cmocka_unit_test(a_long_list_of_mutes_is_shortened),
        cmocka_unit_test(a_neighbour_shows_only_the_rows_that_it_plays),
        cmocka_unit_test(colours_are_shared_last_and_by_samples_that_do_not_meet),
#if HAVE_LIBOPENMPT
        cmocka_unit_test(an_xm_gives_no_room_to_what_it_lacks),
#endif
    };
    return cmocka_run_group_tests(screen, NULL, NULL);
}
