/* The transcript of a song, and what is measured from it. */
#include "tests/unit/unit.h"

#include "analysis/arrangement.h"
#include "engine/backend.h"

#include <stdlib.h>

static struct analysis *analysis_of(const struct sketch *sketch)
{
    struct song *song = unit_open(sketch, NULL);
    struct analysis *analysis = song_analyse(song, NULL);
    song_release(song);
    return analysis;
}

TEST(the_transcript_tells_what_play_sounds_on_every_tick)
{
    const struct sketch sketch = sketch_busy();
    struct analysis *analysis = analysis_of(&sketch);
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    int last = NOT_TRANSCRIBED;
    while (engine_render(engine, frames, ENGINE_FRAME_LIMIT, &report) > 0) {
        const int tick = transcript_find_tick(analysis->transcript, report.spot, report.tick, 0, report.time);
        if (tick == last)
            continue;
        assert_int_equal(tick, ++last);
        assert_int_equal(transcript_tick_at(analysis->transcript, 0, report.time), tick);
        assert_int_equal(analysis->transcript->ticks[tick].bpm, report.bpm);
        for (int channel = 0; channel < analysis->song->channel_count; channel++) {
            const struct sounding *written = transcript_sounding(analysis->transcript, tick, channel);
            const struct sounding *heard = &report.channels[channel].sounding;
            assert_int_equal(written->sound, heard->sound);
            assert_int_equal(written->volume, heard->volume);
            assert_int_equal(written->offset, heard->offset);
            assert_int_equal(written->starts, heard->starts);
            assert_near(written->pitch, heard->pitch, 0.001);
        }
    }
    assert_true(last > 100);
    engine_close(engine);
    analysis_release(analysis);
}

TEST(each_turn_of_a_loop_is_told_by_its_time)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n... .. E62\n... .. D00");
    struct analysis *analysis = analysis_of(&sketch);
    const struct transcript *transcript = analysis->transcript;
    assert_int_equal(transcript->row_count, 7);
    for (int turn = 0; turn < 3; turn++)
        assert_int_equal(transcript_find_row(transcript, (struct spot){0, 1}, 0, (130 + 240 * turn) * MILLISECOND),
                         1 + 2 * turn);
    assert_int_equal(transcript_find_row(transcript, (struct spot){0, 3}, 0, 0), NOT_TRANSCRIBED);
    assert_int_equal(transcript_tick_at(transcript, 0, SECOND), NOT_TRANSCRIBED);
    analysis_release(analysis);
}

TEST(each_subsong_is_a_part_with_its_own_time)
{
    struct sketch sketch = sketch_of("C-2 01 ...\n... .. ...\n... .. B00");
    sketch.patterns[1] = "C-3 01 F1F";
    sketch.positions[1] = 1;
    sketch.position_count = 2;
    struct analysis *analysis = analysis_of(&sketch);
    const int tick = transcript_tick_at(analysis->transcript, 1, 0);
    assert_int_equal(tick, 3 * 6);
    assert_int_equal(analysis->transcript->ticks[tick].spot.position, 1);
    assert_near(transcript_sounding(analysis->transcript, tick, 0)->pitch, 72, 0.01);
    assert_int_equal(transcript_find_row(analysis->transcript, (struct spot){1, 0}, 0, SECOND), 3);
    analysis_release(analysis);
}

TEST(a_cancelled_analysis_follows_no_further_tick_and_gives_nothing)
{
    const struct sketch sketch = sketch_busy();
    struct song *song = unit_open(&sketch, NULL);
    const struct cancel_token cancel = {.cancelled = true};
    struct analysis begun = {.song = song};
    song->operations->analyse(song, &cancel, &begun);
    assert_int_equal(begun.transcript->tick_count, 0);
    transcript_close(begun.transcript);
    assert_null(song_analyse(song, &cancel));
    song_release(song);
}

TEST(a_transcript_stops_at_its_limit)
{
    struct transcript *transcript = transcript_open(1);
    struct transcript_tick tick = {0};
    transcript_begin_part(transcript, 0, NEVER);
    while (transcript_add(transcript, &tick, tick.time % 64 == 0, &(struct sounding){0}))
        tick.time++;
    transcript_finish(transcript);
    assert_true(transcript->is_cut);
    assert_int_equal(transcript->tick_count, TRANSCRIPT_TICK_LIMIT);
    assert_int_equal(transcript_tick_at(transcript, 0, 1000), 1000);
    assert_int_equal(transcript_tick_at(transcript, 0, SECOND), NOT_TRANSCRIBED);
    transcript_close(transcript);
}

TEST(the_song_stats_find_the_range_the_pace_and_the_samples)
{
    const struct sketch sketch = sketch_of("C-1 01 F03|G-3 01 ...");
    struct analysis *analysis = analysis_of(&sketch);
    struct song_stats *song_stats = song_stats_of(analysis);
    assert_int_equal(song_stats->notes.first, 48);
    assert_int_equal(song_stats->notes.end, 80);
    assert_int_equal(song_stats->row_length, 60 * MILLISECOND);
    assert_int_equal(song_stats->sound_count, 1);
    assert_int_equal(song_stats->sounds[0], 1);
    free(song_stats);
    analysis_release(analysis);
}

TEST(the_arrangement_hears_a_note_ring_on_where_the_cells_are_empty)
{
    const struct sketch sketch = sketch_of("C-2 01 ...|C-2 02 ...|C-2 01 C10");
    const struct span start = {0, 1};
    const struct span end = {ARRANGEMENT_SLICES - 1, ARRANGEMENT_SLICES};
    struct analysis *analysis = analysis_of(&sketch);
    struct song_stats *song_stats = song_stats_of(analysis);
    struct arrangement *written = arrangement_of(analysis->song, NULL, NULL);
    struct arrangement *heard = arrangement_of(analysis->song, analysis->transcript, song_stats);
    assert_int_equal(arrangement_passage(written, 0, channel_only(1), &(struct sound_set){0}, start).sound, 2);
    assert_int_equal(arrangement_passage(written, 0, channel_only(0), &(struct sound_set){0}, end).sound, 0);
    assert_int_equal(arrangement_passage(heard, 0, channel_only(0), &(struct sound_set){0}, end).sound, 1);
    assert_int_equal(arrangement_passage(heard, 0, channel_only(1), &(struct sound_set){0}, start).sound, 2);
    assert_int_equal(arrangement_passage(heard, 0, channel_only(1), &(struct sound_set){0}, end).sound, 0);
    const struct sound_set solo = sounds_all_but(2);
    assert_int_equal(arrangement_passage(heard, 0, channel_only(0), &solo, end).sound, 0);
    assert_near(arrangement_passage(heard, 0, channel_only(2), &(struct sound_set){0}, end).loudness,
                SONG_STATS_LOUD / 4.0, 3);
    free(heard);
    free(written);
    free(song_stats);
    analysis_release(analysis);
}

int test_transcript(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_transcript_tells_what_play_sounds_on_every_tick),
        cmocka_unit_test(each_turn_of_a_loop_is_told_by_its_time),
        cmocka_unit_test(each_subsong_is_a_part_with_its_own_time),
        cmocka_unit_test(a_transcript_stops_at_its_limit),
        cmocka_unit_test(the_song_stats_find_the_range_the_pace_and_the_samples),
        cmocka_unit_test(the_arrangement_hears_a_note_ring_on_where_the_cells_are_empty),
        cmocka_unit_test(a_cancelled_analysis_follows_no_further_tick_and_gives_nothing),
    };
    return cmocka_run_group_tests_name("transcript", tests, NULL, NULL);
}
