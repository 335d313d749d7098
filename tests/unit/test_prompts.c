/* The line editor, the command line and the help, driven by keys. */
#include "tests/unit/bench.h"

#include "base/unicode.h"

#include <string.h>

static void press(struct bench *bench, uint32_t key)
{
    input_take(&bench->app, &bench->canvas, (struct input){.key = key});
    type(bench, "");
}

static void write_text(struct prompt *prompt, const char *text)
{
    while (*text != '\0')
        assert_true(prompt_edit(prompt, unicode_next(&text)));
}

static struct bench *open_busy(void)
{
    const struct sketch sketch = sketch_busy();
    return open_bench(&sketch);
}

TEST(the_editor_moves_and_erases_by_whole_characters)
{
    struct prompt prompt = {0};
    prompt_open(&prompt, PROMPT_FIND, "");
    write_text(&prompt, "東京 cafe\u0301s");
    prompt_edit(&prompt, KEYS_LEFT);
    prompt_edit(&prompt, KEYS_BACKSPACE);
    assert_string_equal(prompt.text, "東京 cafs");
    prompt_edit(&prompt, KEYS_HOME);
    prompt_edit(&prompt, KEYS_RIGHT);
    prompt_edit(&prompt, KEYS_DELETE);
    write_text(&prompt, "北");
    assert_string_equal(prompt.text, "東北 cafs");
    prompt_edit(&prompt, CONTROL_KEY('U'));
    prompt_edit(&prompt, CONTROL_KEY('E'));
    write_text(&prompt, "/deep/");
    prompt_edit(&prompt, CONTROL_KEY('W'));
    assert_string_equal(prompt.text, " cafs/");
    for (int count = 0; count < PROMPT_SIZE; count++)
        write_text(&prompt, "é");
    assert_int_equal(strlen(prompt.text), PROMPT_SIZE - 2);
}

TEST(each_prompt_recalls_its_own_lines_and_keeps_the_draft)
{
    static const char *const lines[] = {"one", "two", "one"};
    struct prompt prompt = {0};
    for (int index = 0; index < COUNT_OF(lines); index++) {
        prompt_open(&prompt, PROMPT_FIND, lines[index]);
        prompt_close(&prompt);
    }
    prompt_open(&prompt, PROMPT_SAVE, "");
    assert_false(prompt_recall(&prompt, 1));
    prompt_open(&prompt, PROMPT_FIND, "dra");
    assert_true(prompt_recall(&prompt, 1) && prompt_recall(&prompt, 1) && !prompt_recall(&prompt, 1));
    assert_string_equal(prompt.text, "two");
    assert_true(prompt_recall(&prompt, -1) && prompt_recall(&prompt, -1) && !prompt_recall(&prompt, -1));
    assert_string_equal(prompt.text, "dra");
    prompt_free(&prompt);
}

TEST(the_last_search_comes_back_to_be_replaced_or_mended)
{
    struct bench *bench = open_busy();
    type(bench, "Fjester\rF");
    assert_shows(bench, "Find: jester");
    press(bench, KEYS_END);
    type(bench, "s\rFq");
    assert_string_equal(bench->app.prompt.text, "q");
    press(bench, KEYS_UP);
    assert_string_equal(bench->app.collection.search.text, "jesters");
    close_bench(bench);
}

TEST(commands_narrow_complete_and_take_arguments)
{
    struct bench *bench = open_busy();
    type(bench, ":t");
    assert_shows(bench, "tempo PERCENT");
    assert_shows(bench, "{ }");
    assert_int_equal(find(&bench->canvas, "louder").x, -1);
    type(bench, "h\tm\t");
    assert_string_equal(bench->app.prompt.text, "theme mono");
    type(bench, "\r:temp 55%\r:transpose -3\r");
    assert_int_equal(bench->app.display.appearance.theme, THEME_MONO);
    assert_int_equal(app_settings(&bench->app)->tempo, 55);
    assert_int_equal(app_settings(&bench->app)->transpose, -3);
    type(bench, ":sleep\r");
    assert_string_equal(bench->app.prompt.text, "sleep ");
    type(bench, "30\r:stop-after\r");
    assert_true(player_sleep_left(bench->app.player) > 29 * (60 * SECOND) && player_stops_after(bench->app.player));
    close_bench(bench);
}

TEST(a_refused_command_stays_open_and_says_why)
{
    struct bench *bench = open_busy();
    type(bench, ":tempo 5\r");
    assert_shows(bench, "it must be a whole number from 25 to 400");
    type(bench, "0\r:fly\r");
    assert_int_equal(app_settings(&bench->app)->tempo, 50);
    assert_shows(bench, "no such command");
    type(bench, "\x15quit now\r");
    assert_shows(bench, "quit takes no argument");
    assert_false(bench->app.quitting);
    type(bench, "\x15q\r");
    assert_true(bench->app.quitting);
    close_bench(bench);
}

TEST(a_key_that_does_nothing_here_says_where_it_does)
{
    struct bench *bench = open_busy();
    type(bench, "d");
    assert_shows(bench, "d (remove from the playlist) works in: Playlist");
    type(bench, "u");
    assert_shows(bench, "nothing is muted; Z undoes");
    press(bench, KEYS_F1 + 6);
    type(bench, "P?");
    assert_shows(bench, "? is no note; Esc leaves the piano");
    type(bench, "\x1b");
    assert_int_equal(bench->app.view, VIEW_PLAYLIST);
    type(bench, "Q");
    assert_shows(bench, "Q does nothing; ? shows the keys");
    press(bench, U'ы');
    assert_true(bench->app.place.solo.active);
    close_bench(bench);
}

TEST(the_help_opens_on_the_keys_of_its_view_and_can_be_filtered)
{
    struct bench *bench = open_busy();
    press(bench, KEYS_F1 + 6);
    type(bench, "?");
    assert_int_equal(find(&bench->canvas, "In this view: Playlist").y, 3);
    assert_int_equal(find(&bench->canvas, "audition a semitone").x, -1);
    type(bench, "/semitone\r");
    assert_shows(bench, "audition a semitone");
    assert_int_equal(find(&bench->canvas, "In this view").x, -1);
    type(bench, "\x1b\r\r");
    assert_shows(bench, "C-3 01 A30");
    assert_shows(bench, "A1200");
    close_bench(bench);
}

TEST(hints_tell_the_truth_and_lead_to_the_piano_at_80_columns)
{
    struct bench *bench = open_busy();
    draw(bench, 80, 24);
    assert_shows(bench, "Space play");
    type(bench, " ");
    draw(bench, 80, 24);
    assert_shows(bench, "Space pause");
    assert_shows(bench, "s solo");
    assert_shows(bench, "P piano");
    close_bench(bench);
}

int test_prompts(void)
{
    const struct CMUnitTest prompts[] = {
        cmocka_unit_test(the_editor_moves_and_erases_by_whole_characters),
        cmocka_unit_test(each_prompt_recalls_its_own_lines_and_keeps_the_draft),
        cmocka_unit_test(the_last_search_comes_back_to_be_replaced_or_mended),
        cmocka_unit_test(commands_narrow_complete_and_take_arguments),
        cmocka_unit_test(a_refused_command_stays_open_and_says_why),
        cmocka_unit_test(a_key_that_does_nothing_here_says_where_it_does),
        cmocka_unit_test(the_help_opens_on_the_keys_of_its_view_and_can_be_filtered),
        cmocka_unit_test(hints_tell_the_truth_and_lead_to_the_piano_at_80_columns),
    };
    return cmocka_run_group_tests(prompts, NULL, NULL);
}
