/* The logic behind the views. */
#include "tests/unit/unit.h"

#include "ui/model/app.h"
#include "ui/model/go_to.h"
#include "ui/screen/theme.h"

#include <math.h>
#include <stdlib.h>

TEST(ending_a_solo_brings_the_earlier_mutes_back)
{
    struct solo solo = {0};
    channel_set muted = mutes_toggle(&solo, 0, 2);
    muted = mutes_toggle_solo(&solo, muted, 0);
    assert_int_equal(~muted, 1);
    muted = mutes_toggle_solo(&solo, muted, 1);
    assert_int_equal(mutes_toggle_solo(&solo, muted, 1), 4);
}

TEST(a_meter_falls_while_its_peak_holds)
{
    struct meters meters = {0};
    const struct report report = {.channels = {{.peak = UINT8_MAX}}};
    meters_feed(&meters, &report, 1);
    assert_true(meters_decay(&meters, SECOND / 10));
    assert_true(meters.channels[0].level > 0.2F && meters.channels[0].level < 0.8F);
    assert_near(meters.channels[0].peak, 1, 0);
    assert_false(meters_decay(&meters, 3 * SECOND));
}

TEST(a_search_finds_notes_samples_and_effects_round_the_song)
{
    const struct sketch sketch = sketch_of("C-2 01 ...|... .. A04\n\n|||C#3 02 A0F");
    struct song *song = unit_open(&sketch, NULL);
    struct spot spot = {0, 0};
    int channel = 1;
    assert_true(find_next_cell(song, "a0x", &spot, &channel));
    assert_true(spot.row == 2 && channel == 3);
    assert_true(find_next_cell(song, "c2", &spot, &channel));
    assert_true(spot.row == 0 && channel == 0);
    assert_true(find_next_cell(song, "c#3 2", &spot, &channel));
    assert_false(find_next_cell(song, "c#3 1", &spot, &channel));
    song_release(song);
}

TEST(a_tone_peaks_at_its_place_in_the_spectrum)
{
    enum { HIGHLIGHTS = 100, FREQUENCY = 1000 };
    struct spectrum *spectrum = spectrum_open();
    for (int frame = 0; frame < 8192; frame++)
        spectrum_feed(spectrum, &(int16_t){(int16_t)(1000 * sin(2 * M_PI * FREQUENCY * frame / TEST_RATE))}, 1);
    assert_true(spectrum_update(spectrum, TEST_RATE, 0));
    const int place = (int)lrint(spectrum_place_of(FREQUENCY) * HIGHLIGHTS);
    /* Quiet as it is, it fills the height. */
    assert_near(spectrum_bar(spectrum, place, HIGHLIGHTS).level, 1, 0.01);
    assert_near(spectrum_bar(spectrum, place - 3, HIGHLIGHTS).level, 0, 0);
    assert_near(spectrum_bar(spectrum, place + 3, HIGHLIGHTS).level, 0, 0);
    assert_true(spectrum_update(spectrum, TEST_RATE, SECOND / 4));
    assert_true(spectrum_bar(spectrum, place, HIGHLIGHTS).level < 0.5F);
    assert_near(spectrum_bar(spectrum, place, HIGHLIGHTS).cap, 1, 0.01);
    assert_false(spectrum_update(spectrum, TEST_RATE, 3 * SECOND));
    spectrum_close(spectrum);
}

TEST(a_filter_keeps_the_cursor_on_its_file)
{
    struct item *items[] = {item_create("Äpfel", ITEM_UNEXAMINED), item_create("plum", ITEM_UNEXAMINED),
                            item_create("äther", ITEM_UNEXAMINED)};
    struct listing listing = {0};
    listing_rebuild(&listing, items, COUNT_OF(items));
    cursor_move(&listing.cursor, 9, listing.shown.count);
    listing.filter[0] = "ä"[0];
    listing.filter[1] = "ä"[1];
    listing_rebuild(&listing, items, COUNT_OF(items));
    assert_int_equal(listing.shown.count, 2);
    assert_ptr_equal(listing_chosen(&listing), items[2]);
    listing_free(&listing);
    for (int index = 0; index < COUNT_OF(items); index++)
        item_release(items[index]);
}

TEST(every_style_fits_the_terminal_and_state_shows_without_colour)
{
    static const int colour_counts[] = {0, 8, 16, 256};
    for (struct appearance appearance = {0}; appearance.theme < THEME_COUNT; appearance.theme++) {
        for (int index = 0; index < COUNT_OF(colour_counts); index++) {
            for (enum role role = 0; role < ROLE_COUNT; role++) {
                const struct style style = theme_style(&appearance, role, HIGHLIGHT_NONE, colour_counts[index]);
                assert_true(style.foreground < colour_counts[index] && style.background < colour_counts[index]);
                assert_true(style.foreground != style.background || style.foreground == DEFAULT_COLOUR);
            }
        }
        assert_true(theme_style(&appearance, ROLE_MUTED, HIGHLIGHT_NONE, 0).attributes & ATTRIBUTE_REVERSE);
        assert_true(theme_style(&appearance, ROLE_NOTE, HIGHLIGHT_PLAYING, 0).attributes & ATTRIBUTE_REVERSE);
    }
}

int test_models(void)
{
    const struct CMUnitTest models[] = {
        cmocka_unit_test(ending_a_solo_brings_the_earlier_mutes_back),
        cmocka_unit_test(a_meter_falls_while_its_peak_holds),
        cmocka_unit_test(a_search_finds_notes_samples_and_effects_round_the_song),
        cmocka_unit_test(a_tone_peaks_at_its_place_in_the_spectrum),
        cmocka_unit_test(a_filter_keeps_the_cursor_on_its_file),
        cmocka_unit_test(every_style_fits_the_terminal_and_state_shows_without_colour),
    };
    return cmocka_run_group_tests(models, NULL, NULL);
}
