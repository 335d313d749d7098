/* The whole interface on a canvas, without a terminal or a sound device. */
#include "tests/unit/bench.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/commands/commands.h"

#include <stdlib.h>
#include <string.h>

TEST(the_cursor_explains_its_cell_and_enter_plays_from_it)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    type(bench, "jll");
    assert_shows(bench, "ch 3  A02  volume slide down 2 a tick");
    assert_int_equal(player_report(bench->app.player)->spot.row, 0);
    type(bench, "/ee1\r");
    assert_shows(bench, "ch 2  EE1  hold for 1 more row");
    type(bench, "\r");
    assert_shows(bench, "pos 01/05  pat 01  row 01");
    assert_false(bench->app.place.browsing || player_is_paused(bench->app.player));
    close_bench(bench);
}

static enum role role_at(const struct bench *bench, const char *text)
{
    const struct input place = find(&bench->canvas, text);
    assert_shows(bench, text);
    return canvas_at(&bench->canvas, place.x, place.y)->role;
}

TEST(notes_keep_their_place_and_their_samples_colour_at_every_width)
{
    const struct sketch sketch = sketch_of("\nC-3 02 A0B\n... .. C34\nD-3 .. ...");
    struct bench *bench = open_bench(&sketch);
    type(bench, "cc");
    assert_shows(bench, "C-3 A0B");
    assert_int_equal(role_at(bench, "C34"), ROLE_FAINT_EFFECT);
    type(bench, "c");
    assert_shows(bench, "C-3 02");
    type(bench, "c");
    assert_int_equal(find(&bench->canvas, "C34").x, -1);
    assert_int_equal(role_at(bench, "D-3"), theme_sample_role(1, SHADE_NORMAL));
    type(bench, "cH");
    assert_shows(bench, "C-3 02 A0B");
    assert_int_equal(find(&bench->canvas, "2 R").x, -1);
    close_bench(bench);
}

TEST(among_many_channels_effects_are_faint)
{
    struct sketch sketch = sketch_of("\nC-3 02 A0B");
    sketch.channel_count = 10;
    sketch.tag = "10CH";
    struct bench *bench = open_bench(&sketch);
    type(bench, "");
    assert_shows(bench, "C-3 02 A0B");
    assert_int_equal(role_at(bench, "A0B"), ROLE_FAINT_EFFECT);
    close_bench(bench);
}

TEST(what_sounds_is_shown_without_moving_what_is_read)
{
    struct sketch sketch = sketch_of("... .. A04");
    for (int index = 2; index < 31; index++)
        sketch.samples[index] = sketch.samples[0];
    struct bench *bench = open_bench(&sketch);
    const struct sounding sounding = {.pitch = 63, .note = 63, .sound = 2, .volume = 48};
    for (int channel = 0; channel < 3; channel++)
        bench->app.voices[channel] = (struct heard_voice){.sounding = sounding, .last = sounding};
    bench->app.voices[3].sounding = (struct sounding){.sound = 31, .volume = 64};
    draw(bench, 80, 24);
    assert_shows(bench, "D#2 02 v30");
    assert_shows(bench, "▌01");
    assert_shows(bench, " ♪1-3 ");
    assert_shows(bench, "more ▌1F");
    assert_shows(bench, "ch 1  A04");
    player_set_paused(bench->app.player, false);
    draw(bench, 80, 24);
    assert_int_equal(find(&bench->canvas, "ch 1  A04").x, -1);
    close_bench(bench);
}

TEST(the_strip_shows_patterns_in_the_chosen_numbers)
{
    struct sketch sketch = sketch_busy();
    sketch.position_count = 12;
    struct bench *bench = open_bench(&sketch);
    bench->app.display.numbers = NUMBERS_HEX;
    type(bench, "");
    assert_shows(bench, "pos 00/0C");
    assert_shows(bench, " 09  0A  0B ");
    assert_shows(bench, "pat [00] 01  02 ");
    assert_shows(bench, " 0A │");
    close_bench(bench);
}

TEST(a_wide_column_draws_higher_notes_further_right)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n\nC-3 01 ...");
    struct bench *bench = open_bench(&sketch);
    draw(bench, 240, 65);
    while (bench->app.analysis == NULL)
        app_update(&bench->app, clock_now());
    draw(bench, 240, 65);
    const struct input head = find(&bench->canvas, "●");
    assert_shows(bench, "●");
    assert_int_equal(canvas_at(&bench->canvas, head.x, head.y + 1)->character, U'┃');
    assert_int_equal(canvas_at(&bench->canvas, head.x + 12, head.y + 2)->character, U'●');
    close_bench(bench);
}

TEST(going_to_a_place_says_what_is_wrong)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    type(bench, "g2:33\r");
    assert_shows(bench, "pos 02/05  pat 02  row 33");
    type(bench, "g9\r");
    assert_shows(bench, "the last position is 4");
    type(bench, "g9m\r");
    assert_shows(bench, "the song ends at");
    type(bench, "gq\r");
    assert_shows(bench, "\"q\" is neither a position nor a time");
    close_bench(bench);
}

TEST(the_mouse_mutes_solos_and_jumps)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    type(bench, "");
    click(bench, "2 R", KEYS_CLICK);
    assert_shows(bench, "2 R  muted");
    click(bench, "4 L", KEYS_RIGHT_CLICK);
    assert_shows(bench, "4 L  solo");
    click(bench, "4 L", KEYS_RIGHT_CLICK);
    assert_int_equal(player_settings(bench->app.player)->muted, 2);
    click(bench, " 03  04 ", KEYS_CLICK);
    assert_shows(bench, "pos 03/05");
    click(bench, "03 noise", KEYS_CLICK);
    assert_shows(bench, "─ 03 noise ─");
    close_bench(bench);
}

TEST(the_channels_view_says_what_sounds_and_takes_keys_and_clicks)
{
    struct sketch sketch = sketch_of("C-2 01 A04");
    sketch.samples[0].name = "lead";
    struct bench *bench = open_bench(&sketch);
    while (bench->app.voices[0].sounding.sound == 0)
        app_update(&bench->app, clock_now());
    app_show_view(&bench->app, VIEW_CHANNELS);
    type(bench, "");
    assert_shows(bench, "─ 01 lead ─");
    assert_shows(bench, "C-2      v40  period 428");
    assert_shows(bench, "volume slide down 4 a tick");
    const struct glyph *silent = canvas_at(&bench->canvas, 90, find(&bench->canvas, "─ 01 lead ─").y + 7);
    assert_int_equal(silent->role, ROLE_FAINT_SCOPE);
    type(bench, "jlm");
    assert_int_equal(player_settings(bench->app.player)->muted, 1 << 3);
    assert_shows(bench, "muted");
    click(bench, "period", KEYS_RIGHT_CLICK);
    assert_int_equal(~player_settings(bench->app.player)->muted, 1);
    close_bench(bench);
}

TEST(the_samples_view_shows_figures_and_the_loop)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    app_show_view(&bench->app, VIEW_SAMPLES);
    type(bench, "jj>");
    assert_shows(bench, "1400  v30   +3      400-1400");
    assert_shows(bench, "├─ loop ─");
    assert_shows(bench, "auditions at C#2");
    assert_non_null(player_auditions(bench->app.player));
    close_bench(bench);
}

TEST(the_song_view_shows_what_was_detected_and_jumps)
{
    struct sketch sketch = sketch_busy();
    sketch.samples[1].volume = 99;
    struct bench *bench = open_bench(&sketch);
    app_show_view(&bench->app, VIEW_SONG);
    type(bench, "jj");
    assert_shows(bench, "Timing     CIA");
    assert_shows(bench, "sample volumes above 64");
    type(bench, "\r");
    assert_shows(bench, "pos 02/05");
    close_bench(bench);
}

TEST(the_help_shows_the_keys_as_they_are_bound)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    bindings_set(&bench->app.display.bindings, "pause", "Y F12");
    type(bench, "?");
    draw(bench, 240, 60);
    assert_shows(bench, "Y F12 ");
    for (int index = 0; index < bench->app.display.bindings.count; index++) {
        const struct command *command = bench->app.display.bindings.at[index].command;
        if (command_works_in(command, VIEW_PATTERN))
            assert_shows(bench, strcmp(command->name, "choose") == 0 ? pattern_view.choose_help : command->help);
    }
    type(bench, "\r");
    assert_shows(bench, "EFx  invert the sample's loop");
    close_bench(bench);
}

static void assert_every_channel_in_sight(const struct canvas *canvas, int channel_count)
{
    channel_set seen = 0;
    for (int index = 0; index < canvas->width * canvas->height; index++) {
        const struct hotspot hotspot = canvas_hotspot_at(canvas, index % canvas->width, index / canvas->width);
        if (canvas->glyphs[index].role == ROLE_MUTED && hotspot.target == TARGET_CHANNEL)
            seen |= channel_only(hotspot.value);
    }
    assert_int_equal(seen, channel_only(channel_count) - 1);
}

static void draw_at_every_size(struct bench *bench, int channel_count)
{
    static const int widths[] = {1, 2, 5, 9, 23, 39, 40, 41, 57, 80, 109, 151, 300};
    static const int heights[] = {1, 2, 3, 5, 8, 9, 10, 13, 24, 33, 80};
    for (int size = 0; size < COUNT_OF(widths) * COUNT_OF(heights); size++) {
        const int width = widths[size % COUNT_OF(widths)];
        const int height = heights[size / COUNT_OF(widths)];
        draw(bench, width, height);
        if (width >= 40 && height >= 10)
            assert_shows(bench, "PAUSED");
        if (width >= 40 && height >= 10 && bench->app.view == VIEW_PATTERN)
            assert_every_channel_in_sight(&bench->canvas, channel_count);
        for (int index = 0; index < width * height && bench->canvas.ascii; index++)
            assert_in_range(bench->canvas.glyphs[index].character, ' ', '~');
    }
}

TEST(every_view_fits_every_size_with_every_mute_in_sight)
{
    static const int channel_counts[] = {1, 4, 9, 32};
    for (int index = 0; index < COUNT_OF(channel_counts); index++) {
        char tag[8];
        struct sketch sketch = sketch_busy();
        char row[512] = "";
        sketch.channel_count = channel_counts[index];
        /* An idle channel may be left out. */
        for (int channel = 0; channel < sketch.channel_count; channel++)
            text_append(row, sizeof row, "%sC-2 01 A04", channel > 0 ? "|" : "");
        sketch.patterns[0] = row;
        sketch.position_count = index == 1 ? 128 : 5;
        sketch.tag = text_format(tag, sizeof tag, "%02dCH", sketch.channel_count);
        struct bench *bench = open_bench(&sketch);
        bench->canvas.ascii = index % 2 == 1;
        bench->app.display.visual = (enum visual)(index % VISUAL_COUNT);
        app_update(&bench->app, clock_now());
        app_set_muted(&bench->app, ~(channel_set)0);
        for (bench->app.view = 0; bench->app.view < VIEW_COUNT; bench->app.view++)
            draw_at_every_size(bench, sketch.channel_count);
        close_bench(bench);
    }
}

TEST(drawing_leaves_the_app_as_it_was)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    struct app *before = memory_allocate(1, sizeof *before);
    for (bench->app.view = 0; bench->app.view < VIEW_COUNT; bench->app.view++) {
        view_move(&bench->app, 100);
        canvas_begin_frame(&bench->canvas, 80, 16);
        view_arrange(&bench->app, &bench->canvas);
        memcpy(before, &bench->app, sizeof *before);
        view_draw(&bench->app, &bench->canvas);
        assert_memory_equal(before, &bench->app, sizeof *before);
    }
    free(before);
    close_bench(bench);
}

/* Plays until so many frames have been drawn in part, with rows that moved if the view has any. */
static void compare_partial_frames(struct bench *bench, int width, int height)
{
    struct app *app = &bench->app;
    struct canvas whole = {0};
    const nanoseconds deadline = clock_now() + 60 * SECOND;
    draw(bench, width, height);
    for (int compared = 0; compared < 6;) {
        assert_true(clock_now() < deadline);
        waker_wait(player_waker(app->player), clock_now() + 5 * MILLISECOND);
        const struct transcript *transcript = app_transcript(app);
        app_update(app, clock_now());
        view_arrange(app, &bench->canvas);
        if (!app->is_steady || transcript != app_transcript(app) || !view_redraw(app, &bench->canvas)) {
            draw(bench, width, height);
            continue;
        }
        canvas_begin_frame(&whole, width, height);
        view_draw(app, &whole);
        assert_memory_equal(whole.glyphs, bench->canvas.glyphs, (size_t)width * (size_t)height * sizeof *whole.glyphs);
        compared += app->view != VIEW_PATTERN || app->place.scrolled_by > 0;
    }
    canvas_free(&whole);
}

TEST(a_frame_drawn_in_part_equals_a_whole_one)
{
    static const int sizes[][2] = {{120, 40}, {80, 24}, {60, 50}, {200, 70}, {20, 9}};
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    type(bench, ":repeat song\r:tempo 200\r ");
    bench->app.toast.until = 0;
    for (int index = 0; index < COUNT_OF(sizes); index++) {
        bench->app.display.visual = index == 1 ? VISUAL_SPECTRUM : VISUAL_SCOPES;
        compare_partial_frames(bench, sizes[index][0], sizes[index][1]);
    }
    app_show_view(&bench->app, VIEW_PLAYLIST);
    app_update(&bench->app, clock_now());
    compare_partial_frames(bench, 120, 40);
    close_bench(bench);
}

TEST(the_analysis_waits_for_the_first_sound)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    player_set_paused(bench->app.player, false);
    draw(bench, 80, 24);
    assert_true(bench->app.analysis_task == NULL && bench->app.analysis == NULL);
    for (const nanoseconds deadline = clock_now() + 60 * SECOND; bench->app.analysis == NULL;) {
        assert_true(clock_now() < deadline);
        waker_wait(player_waker(bench->app.player), clock_now() + 5 * MILLISECOND);
        app_update(&bench->app, clock_now());
    }
    close_bench(bench);
}

TEST(messages_name_the_keys_as_they_are_bound)
{
    struct bench *bench = memory_allocate(1, sizeof *bench);
    bench->options = (struct interface_options){
        .tasks = tasks_open(&bench->reader),
        .playback = {.device_name = "none", .settings = unit_settings(MODEL_AUTO)},
        .display.bindings = commands_default_bindings(),
    };
    app_open(&bench->app, &bench->options);
    bench->app.view = VIEW_PATTERN;
    bindings_set(&bench->app.display.bindings, "browser", "F5");
    bindings_set(&bench->app.display.bindings, "queue", "F6");
    draw(bench, 120, 40);
    assert_shows(bench, "Press F5 to browse");
    bench->app.view = VIEW_PLAYLIST;
    draw(bench, 120, 40);
    assert_shows(bench, "F6 adds to it");
    close_bench(bench);
}

TEST(wide_characters_keep_the_columns_straight)
{
    struct canvas canvas = {0};
    canvas_begin_frame(&canvas, 12, 1);
    struct pen pen = pen_in(&canvas, (struct area){0, 0, 12, 1});
    pen_column(&pen, ROLE_TEXT, 6, "日本語の曲");
    pen_write(&pen, ROLE_TEXT, "|\x1B");
    const uint32_t expected[] = {U'日', 0, U'本', 0, ' ', U'…', '|', '?'};
    for (int x = 0; x < COUNT_OF(expected); x++)
        assert_int_equal(canvas.glyphs[x].character, expected[x]);
    canvas_free(&canvas);
}

int test_views(void)
{
    const struct CMUnitTest views[] = {
        cmocka_unit_test(the_cursor_explains_its_cell_and_enter_plays_from_it),
        cmocka_unit_test(notes_keep_their_place_and_their_samples_colour_at_every_width),
        cmocka_unit_test(among_many_channels_effects_are_faint),
        cmocka_unit_test(what_sounds_is_shown_without_moving_what_is_read),
        cmocka_unit_test(the_strip_shows_patterns_in_the_chosen_numbers),
        cmocka_unit_test(a_wide_column_draws_higher_notes_further_right),
        cmocka_unit_test(going_to_a_place_says_what_is_wrong),
        cmocka_unit_test(the_mouse_mutes_solos_and_jumps),
        cmocka_unit_test(the_channels_view_says_what_sounds_and_takes_keys_and_clicks),
        cmocka_unit_test(the_samples_view_shows_figures_and_the_loop),
        cmocka_unit_test(the_song_view_shows_what_was_detected_and_jumps),
        cmocka_unit_test(the_help_shows_the_keys_as_they_are_bound),
        cmocka_unit_test(every_view_fits_every_size_with_every_mute_in_sight),
        cmocka_unit_test(drawing_leaves_the_app_as_it_was),
        cmocka_unit_test(a_frame_drawn_in_part_equals_a_whole_one),
        cmocka_unit_test(the_analysis_waits_for_the_first_sound),
        cmocka_unit_test(messages_name_the_keys_as_they_are_bound),
        cmocka_unit_test(wide_characters_keep_the_columns_straight),
    };
    return cmocka_run_group_tests(views, NULL, NULL);
}
