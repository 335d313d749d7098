/* How the pattern view shares out its room. */
#include "tests/unit/unit.h"

#include "analysis/pattern_use.h"
#include "ui/layout/pattern_layout.h"

#include <string.h>

static struct pattern_layout lay_out(int width, struct layout_needs needs)
{
    needs.sample_count = 31;
    return layout_pattern((struct area){0, 0, width, 19}, &needs);
}

TEST(columns_are_even_and_get_compact_before_they_scroll)
{
    for (int width = 40; width <= 300; width++) {
        for (int channels = 1; channels <= CHANNEL_LIMIT; channels++) {
            const struct pattern_layout layout = lay_out(width, (struct layout_needs){.channel_count = channels});
            const struct pattern_column *last = &layout.columns[layout.column_count - 1];
            for (int index = 0; index < layout.column_count; index++)
                assert_int_equal(layout.columns[index].width, last->width);
            assert_true(last->width >= layout_cell_width(last->format));
            assert_in_range(layout.rows.width - last->x - last->width, 0, layout.column_count - 1);
            assert_true(layout.column_count == channels || (last->format == CELL_NOTE && layout.overview.height > 0));
        }
    }
}

TEST(empty_channels_give_up_their_room_only_for_a_gain)
{
    struct layout_needs needs = {
        .channel_count = 22, .volume_column = true, .volume_meets_effect = true, .empty = ~(channel_set)0 << 10};
    struct pattern_layout layout = lay_out(240, needs);
    assert_int_equal(layout.in_sight, 0x3FF);
    assert_int_equal(layout.columns[9].format, CELL_WITH_VOLUME);
    assert_int_equal(layout.overview.height, 0);
    assert_int_equal(lay_out(80, needs).columns[9].format, CELL_NOTE_AND_SAMPLE);
    assert_int_equal(lay_out(400, needs).column_count, 22);
    needs.volume_meets_effect = false;
    layout = lay_out(250, needs);
    assert_int_equal(layout.columns[10].format, CELL_WHOLE);
}

TEST(hiding_leaves_the_channels_in_use_or_else_all)
{
    struct layout_needs needs = {.channel_count = 8, .hide_empty = true, .empty = ~(channel_set)0x24};
    assert_int_equal(lay_out(80, needs).in_sight, 0x24);
    assert_int_equal(lay_out(80, needs).columns[1].format, CELL_WHOLE);
    assert_int_equal(lay_out(80, needs).overview.height, 1);
    needs.empty = 0;
    assert_int_equal(lay_out(80, needs).overview.height, 0);
    needs.empty = ~(channel_set)0;
    assert_int_equal(lay_out(80, needs).in_sight, 0xFF);
}

TEST(a_chosen_width_scrolls_to_the_chosen_channel)
{
    const struct pattern_layout layout =
        lay_out(80, (struct layout_needs){.channel_count = 28, .format = CELL_WHOLE, .selected = 9});
    assert_int_equal(layout.in_sight, 0x3F0);
    assert_true(layout.scroll == 4 && layout.more_to_the_right);
}

TEST(a_channel_with_only_an_effect_is_not_empty)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n||... .. A04");
    struct song *song = unit_open(&sketch, NULL);
    struct pattern_use use = {0};
    pattern_use_update(&use, song, 0);
    assert_int_equal(use.empty & 0xF, 0xA);
    assert_int_equal(use.heard, 0x1);
    song_release(song);
}

TEST(a_note_that_rings_into_a_position_is_heard_there)
{
    struct transcript *transcript = transcript_open(2);
    transcript_begin_part(transcript, 0, 1);
    transcript_add(transcript, &(struct transcript_tick){.spot = {1, 0}}, true,
                   (struct sounding[2]){[1] = {.sound = 1, .sample = 1, .volume = 9}});
    transcript_finish(transcript);
    for (int position = 0; position < 2; position++) {
        struct pattern_use use = {.position = position};
        pattern_use_listen(&use, transcript);
        assert_int_equal(use.heard, position == 1 ? 0x2 : 0);
    }
    transcript_close(transcript);
}

TEST(volume_slides_have_a_direction)
{
    static const struct {
        char effect[4];
        int slide;
    } cases[] = {{"A40", 1}, {"A04", -1}, {"EB1", -1}, {"DF2", -1}, {"D2F", 1}, {"D00", 0}, {"C20", 0}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        struct cell_text cell = {.effect_kind = EFFECT_KIND_VOLUME};
        memcpy(cell.effect, cases[index].effect, sizeof cell.effect);
        assert_int_equal(song_volume_slide(&cell), cases[index].slide);
    }
}

int test_layout(void)
{
    const struct CMUnitTest layout[] = {
        cmocka_unit_test(columns_are_even_and_get_compact_before_they_scroll),
        cmocka_unit_test(empty_channels_give_up_their_room_only_for_a_gain),
        cmocka_unit_test(hiding_leaves_the_channels_in_use_or_else_all),
        cmocka_unit_test(a_chosen_width_scrolls_to_the_chosen_channel),
        cmocka_unit_test(a_note_that_rings_into_a_position_is_heard_there),
        cmocka_unit_test(volume_slides_have_a_direction),
        cmocka_unit_test(a_channel_with_only_an_effect_is_not_empty),
    };
    return cmocka_run_group_tests(layout, NULL, NULL);
}
