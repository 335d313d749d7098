/* That every theme can be read, on every terminal. */
#include "tests/unit/unit.h"

#include "ui/screen/ascii.h"
#include "ui/screen/graphics.h"
#include "ui/screen/theme.h"

/* Few dark terminals are quite black. */
static const struct terminal_colours {
    enum background background;
    int16_t ink;
    int16_t paper;
} terminals[] = {{BACKGROUND_AUTO, 252, 233},
                 {BACKGROUND_AUTO, 234, PALETTE_WHITE},
                 {BACKGROUND_DARK, 252, 233},
                 {BACKGROUND_LIGHT, 234, PALETTE_WHITE}};

static const int depths[] = {8, 16, 256};

static float contrast_of(struct style style, struct terminal_colours terminal)
{
    return palette_contrast(style.foreground == DEFAULT_COLOUR ? terminal.ink : style.foreground,
                            style.background == DEFAULT_COLOUR ? terminal.paper : style.background);
}

static void check_roles(enum theme theme, struct terminal_colours terminal, int depth)
{
    const struct appearance appearance = {.theme = theme, .background = terminal.background};
    for (enum highlight highlight = 0; highlight < HIGHLIGHT_COUNT; highlight++) {
        for (enum role role = 0; role < ROLE_COUNT; role++) {
            const struct style style = theme_style(&appearance, role, highlight, depth);
            const bool suits_both = terminal.background == BACKGROUND_AUTO && style.background == DEFAULT_COLOUR;
            const float least = role == ROLE_TEXT ? 4.5F : theme_is_faint(role) ? 2 : suits_both ? 2.5F : 3;
            const float contrast = contrast_of(style, terminal);
            if (contrast < least || style.foreground >= depth || style.background >= depth)
                fail_msg("%s, %d colours on %d, highlight %d: role %d is %d on %d, contrast %.2f", theme_words[theme],
                         depth, terminal.paper, highlight, role, style.foreground, style.background, (double)contrast);
        }
    }
}

TEST(contrast_is_as_wcag_has_it)
{
    assert_near(palette_contrast(PALETTE_BLACK, PALETTE_WHITE), 21, 0.01);
    assert_near(palette_contrast(243, PALETTE_WHITE), 4.54, 0.01);
    assert_near(palette_contrast(PALETTE_WHITE, 196), 4.0, 0.01);
}

TEST(every_role_of_every_theme_reads_on_dark_and_light)
{
    for (enum theme theme = 0; theme < THEME_COUNT; theme++)
        for (int terminal = 0; terminal < COUNT_OF(terminals); terminal++)
            for (int depth = 0; depth < COUNT_OF(depths); depth++)
                check_roles(theme, terminals[terminal], depths[depth]);
}

static int colour_of(const struct appearance *appearance, int sound, enum highlight highlight, int depth)
{
    return theme_style(appearance, theme_sample_role(sound, SHADE_NORMAL), highlight, depth).foreground;
}

TEST(neighbouring_samples_differ_even_on_the_playing_row)
{
    for (struct appearance appearance = {0}; appearance.background <= BACKGROUND_LIGHT; appearance.background++) {
        for (int sound = 1; sound < 31; sound++) {
            for (int depth = 0; depth < COUNT_OF(depths); depth++)
                assert_int_not_equal(colour_of(&appearance, sound, HIGHLIGHT_NONE, depths[depth]),
                                     colour_of(&appearance, sound + 1, HIGHLIGHT_NONE, depths[depth]));
            assert_int_not_equal(colour_of(&appearance, sound, HIGHLIGHT_PLAYING, 256),
                                 colour_of(&appearance, sound + 1, HIGHLIGHT_PLAYING, 256));
        }
    }
}

TEST(a_samples_own_setting_wins_over_that_for_all)
{
    struct appearance appearance = {0};
    const enum role second = theme_sample_role(2, SHADE_NORMAL);
    assert_string_equal(theme_setting(second).name, "sample-2");
    appearance.is_custom[ROLE_SAMPLE] = style_parse("226", &appearance.custom[ROLE_SAMPLE]);
    appearance.is_custom[second] = style_parse("17", &appearance.custom[second]);
    assert_int_equal(colour_of(&appearance, 1, HIGHLIGHT_NONE, 256), 226);
    assert_int_equal(colour_of(&appearance, 2 + SAMPLE_COLOURS, HIGHLIGHT_NONE, 256), 17);
    assert_int_equal(theme_style(&appearance, theme_sample_role(2, SHADE_BRIGHT), HIGHLIGHT_NONE, 256).foreground, 17);
}

TEST(colorfgbg_tells_the_background)
{
    assert_int_equal(theme_background_of("15;0"), BACKGROUND_DARK);
    assert_int_equal(theme_background_of("0;default;15"), BACKGROUND_LIGHT);
    assert_int_equal(theme_background_of("7;default"), BACKGROUND_AUTO);
    assert_int_equal(theme_background_of("0"), BACKGROUND_AUTO);
    assert_int_equal(theme_background_of(NULL), BACKGROUND_AUTO);
}

TEST(the_console_gets_shapes_from_its_own_font)
{
    assert_int_equal(ascii_console_stand_in(U'⠉'), U'▀');
    assert_int_equal(ascii_console_stand_in(U'⠤'), U'─');
    assert_int_equal(ascii_console_stand_in(U'⠁'), U'·');
    assert_int_equal(ascii_console_stand_in(U'⣀'), U'▄');
    assert_int_equal(ascii_console_stand_in(U'▋'), U'▌');
    assert_int_equal(ascii_console_stand_in(U'é'), U'é');
}

TEST(a_title_lies_on_its_rules_bar_and_a_column_between_dividers)
{
    struct canvas canvas = {0};
    const struct area all = {0, 0, 3, 2};
    canvas_begin_frame(&canvas, all.width, all.height);
    for (int x = 0; x < all.width; x += 2) {
        canvas_put(&canvas, x, 0, ROLE_FRAME, U'─');
        canvas_put(&canvas, x, 1, ROLE_FRAME, U'│');
    }
    graphics_raise_panels(&canvas, all);
    assert_int_equal(canvas_at(&canvas, 1, 0)->highlight, HIGHLIGHT_PANEL);
    assert_int_equal(canvas_at(&canvas, 0, 1)->highlight, HIGHLIGHT_PANEL);
    assert_int_equal(canvas_at(&canvas, 1, 1)->highlight, HIGHLIGHT_NONE);
    canvas_free(&canvas);
}

int test_themes(void)
{
    const struct CMUnitTest themes[] = {
        cmocka_unit_test(contrast_is_as_wcag_has_it),
        cmocka_unit_test(every_role_of_every_theme_reads_on_dark_and_light),
        cmocka_unit_test(neighbouring_samples_differ_even_on_the_playing_row),
        cmocka_unit_test(a_samples_own_setting_wins_over_that_for_all),
        cmocka_unit_test(colorfgbg_tells_the_background),
        cmocka_unit_test(the_console_gets_shapes_from_its_own_font),
        cmocka_unit_test(a_title_lies_on_its_rules_bar_and_a_column_between_dividers),
    };
    return cmocka_run_group_tests(themes, NULL, NULL);
}
