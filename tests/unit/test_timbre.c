/* What a sample is heard to be, on sounds that are built here. */
#include "tests/unit/unit.h"

#include "analysis/timbre.h"

#include <math.h>

enum { MOST_FRAMES = 48000, AMIGA_RATE = 16574, ROWS = 64 };

/* A sample with its data. The sounds that are added to it must stay between -1 and 1. */
struct recording {
    struct song_sample sample;
    int8_t data[MOST_FRAMES];
    int16_t wide_data[MOST_FRAMES];
};

static const int TUNE[] = {60, 62, 57, 65, 60, 55, 64, 59};

static struct recording *record(double rate, int length)
{
    struct recording *recording = test_calloc(1, sizeof *recording);
    recording->sample = (struct song_sample){.data = recording->data, .length = (uint32_t)length, .rate = rate};
    return recording;
}

static void add(struct recording *recording, uint32_t frame, double value)
{
    recording->wide_data[frame] = (int16_t)(recording->wide_data[frame] + value * INT16_MAX);
    recording->data[frame] = (int8_t)(recording->wide_data[frame] / 256);
}

static void add_note(struct recording *recording, double note, int first_harmonic, double level)
{
    const double step = 2 * M_PI * 440 * exp2((note - 69) / 12) / recording->sample.rate;
    for (int number = first_harmonic; number <= 10 && step * number < M_PI; number++)
        for (uint32_t frame = 0; frame < recording->sample.length; frame++)
            add(recording, frame,
                level / number * sin(number * (step * frame + number)) * exp(-2.0 * frame / recording->sample.rate));
}

/* A sine that falls to half its frequency. */
static void add_thud(struct recording *recording, double hertz, double seconds, double level)
{
    double phase = 0;
    for (uint32_t frame = 0; frame < recording->sample.length; frame++) {
        const double decay = exp(-(double)frame / recording->sample.rate / seconds);
        phase += M_PI * hertz * (1 + decay * decay) / recording->sample.rate;
        add(recording, frame, level * decay * sin(phase));
    }
}

/* A `tilt` of 1 leaves the treble, and one of -1 the bass. Negative `seconds` make it swell. */
static void add_noise(struct recording *recording, double tilt, double seconds, double level)
{
    uint32_t state = 1;
    double last = 0;
    for (uint32_t frame = 0; frame < recording->sample.length; frame++) {
        state = state * 1664525 + 1013904223;
        const double value = (double)state / UINT32_MAX - 0.5;
        add(recording, frame, level * (value - tilt * last) * exp(-(double)frame / recording->sample.rate / seconds));
        last = value;
    }
}

/* Plays the notes in turn, one on every fourth row, or leaves the sample unused. Frees the recording. */
static struct timbre hear(struct recording *recording, const int *notes, int count, int transposition)
{
    struct analysis analysis = {.transcript = transcript_open(1), .samples = &recording->sample, .sample_count = 1};
    transcript_begin_part(analysis.transcript, 0, 0);
    for (int row = 0; count > 0 && row < ROWS; row++) {
        const struct sounding sounding = {.pitch = (float)(notes[row / 4 % count] + transposition),
                                          .sound = 1,
                                          .sample = 1,
                                          .volume = SOUNDING_FULL_VOLUME,
                                          .starts = row % 4 == 0};
        transcript_add(analysis.transcript, &(struct transcript_tick){.spot = {0, row}}, true, &sounding);
    }
    transcript_finish(analysis.transcript);
    struct timbre timbre;
    timbre_analyse(&analysis, &timbre, NULL);
    transcript_close(analysis.transcript);
    test_free(recording);
    return timbre;
}

static struct timbre hear_in_tune(struct recording *recording, int transposition)
{
    return hear(recording, TUNE, COUNT_OF(TUNE), transposition);
}

static void assert_note(struct timbre timbre, enum sample_role role, double pitch, enum chord_kind chord)
{
    assert_int_equal(timbre.role, role);
    assert_true(timbre.has_pitch);
    assert_near(timbre.pitch, pitch, 0.05);
    assert_int_equal(timbre.chord, chord);
}

static void assert_unpitched(struct recording *recording, enum sample_role role)
{
    const struct timbre timbre = hear(recording, TUNE, 1, 0);
    assert_int_equal(timbre.role, role);
    assert_false(timbre.has_pitch);
}

/* One cycle of it sounds 440 Hz. */
static struct recording *record_ramp(void)
{
    struct recording *recording = record(32 * 440, 32);
    recording->sample.loop_length = 32;
    for (uint32_t frame = 0; frame < 32; frame++)
        add(recording, frame, frame / 40.0);
    return recording;
}

TEST(a_chip_loop_sounds_at_its_cycle_and_an_octave_lower_if_it_bounces)
{
    assert_note(hear_in_tune(record_ramp(), 0), SAMPLE_TONE, 69, CHORD_NONE);
    struct recording *recording = record_ramp();
    recording->sample.loop_bounces = true;
    assert_note(hear_in_tune(recording, 0), SAMPLE_TONE, 57, CHORD_NONE);
}

TEST(the_notes_that_are_heard_make_a_bass)
{
    assert_note(hear_in_tune(record_ramp(), -30), SAMPLE_BASS, 69, CHORD_NONE);
    assert_note(hear_in_tune(record_ramp(), 24), SAMPLE_TONE, 69, CHORD_NONE);
}

TEST(a_sine_that_holds_one_note_is_no_drum)
{
    for (int note = 36; note <= 108; note += 12) {
        struct recording *recording = record_ramp();
        for (int frame = 0; frame < 32; frame++)
            recording->data[frame] = (int8_t)lrint(120 * sin(2 * M_PI * frame / 32));
        assert_note(hear(recording, &note, 1, 0), note == 36 ? SAMPLE_BASS : SAMPLE_TONE, 69, CHORD_NONE);
    }
}

TEST(an_unused_sample_is_heard_too)
{
    assert_note(hear(record_ramp(), NULL, 0, 0), SAMPLE_TONE, 69, CHORD_NONE);
}

TEST(a_missing_fundamental_is_neither_an_octave_up_nor_a_chord)
{
    struct recording *recording = record(AMIGA_RATE, 12000);
    add_note(recording, 40.3, 2, 0.4);
    assert_note(hear_in_tune(recording, 0), SAMPLE_BASS, 40.3, CHORD_NONE);
}

TEST(a_detuned_pair_sounds_between_its_notes)
{
    struct recording *recording = record(AMIGA_RATE, 16000);
    add_note(recording, 63.9, 1, 0.15);
    add_note(recording, 64.1, 1, 0.15);
    assert_note(hear_in_tune(recording, 0), SAMPLE_TONE, 64, CHORD_NONE);
}

TEST(a_triad_has_its_root_in_every_inversion)
{
    for (enum chord_kind kind = CHORD_MAJOR; kind <= CHORD_MINOR; kind++)
        for (int inversion = 0; inversion < 3; inversion++) {
            struct recording *recording = record(AMIGA_RATE, 12000);
            add_note(recording, 62.2, 1, 0.11);
            add_note(recording, 62.2 + (kind == CHORD_MAJOR ? 4 : 3) - (inversion == 1 ? 12 : 0), 1, 0.11);
            add_note(recording, 62.2 + 7 - (inversion > 0 ? 12 : 0), 1, 0.11);
            assert_note(hear_in_tune(recording, 0), SAMPLE_CHORD, 62.2, kind);
        }
}

TEST(a_bass_note_under_a_triad_leaves_it_in_its_octave)
{
    struct recording *recording = record(AMIGA_RATE, 12000);
    static const int NOTES[] = {45, 57, 60, 64};
    for (int index = 0; index < COUNT_OF(NOTES); index++)
        add_note(recording, NOTES[index], 1, 0.08);
    assert_note(hear_in_tune(recording, 0), SAMPLE_CHORD, 57, CHORD_MINOR);
}

TEST(a_wide_sample_is_heard_at_any_rate_and_however_quiet)
{
    for (int rate = 6000; rate <= 96000; rate *= 4) {
        struct recording *recording = record(rate, min_int(rate, MOST_FRAMES));
        recording->sample.wide_data = recording->wide_data;
        add_note(recording, 57.5, 1, 0.002);
        assert_note(hear_in_tune(recording, 0), SAMPLE_TONE, 57.5, CHORD_NONE);
    }
}

TEST(drums_are_told_apart)
{
    struct recording *kick = record(AMIGA_RATE, 3000);
    add_thud(kick, 130, 0.05, 0.95);
    assert_unpitched(kick, SAMPLE_KICK);

    struct recording *snare = record(AMIGA_RATE, 4000);
    add_thud(snare, 330, 0.04, 0.4);
    add_noise(snare, -0.7, 0.07, 0.65);
    assert_unpitched(snare, SAMPLE_SNARE);

    struct recording *hat = record(AMIGA_RATE, 2000);
    add_noise(hat, 1, 0.03, 0.5);
    assert_unpitched(hat, SAMPLE_HAT);
}

TEST(noise_that_swells_is_an_effect)
{
    struct recording *recording = record(AMIGA_RATE, 16000);
    add_noise(recording, 0, -0.4, 0.1);
    assert_unpitched(recording, SAMPLE_EFFECT);
}

TEST(nothing_is_said_of_silence_or_a_click)
{
    assert_unpitched(record(AMIGA_RATE, 0), SAMPLE_UNKNOWN);
    assert_unpitched(record(AMIGA_RATE, 4000), SAMPLE_UNKNOWN);
    struct recording *click = record(AMIGA_RATE, 2);
    add(click, 0, 1);
    assert_unpitched(click, SAMPLE_UNKNOWN);
    struct recording *constant = record_ramp();
    constant->sample.loop_length = 1;
    constant->data[0] = 77;
    assert_unpitched(constant, SAMPLE_UNKNOWN);
    struct recording *unplayable = record_ramp();
    unplayable->sample.rate = 0;
    assert_unpitched(unplayable, SAMPLE_UNKNOWN);
}

TEST(a_cancelled_analysis_says_nothing)
{
    struct recording *recording = record_ramp();
    struct timbre timbre = {.role = SAMPLE_KICK};
    timbre_analyse(&(struct analysis){.samples = &recording->sample, .sample_count = 1}, &timbre,
                   &(struct cancel_token){.cancelled = true});
    assert_int_equal(timbre.role, SAMPLE_UNKNOWN);
    test_free(recording);
}

int test_timbre(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_loop_sounds_at_its_cycle_and_an_octave_lower_if_it_bounces),
        cmocka_unit_test(the_notes_that_are_heard_make_a_bass),
        cmocka_unit_test(a_sine_that_holds_one_note_is_no_drum),
        cmocka_unit_test(an_unused_sample_is_heard_too),
        cmocka_unit_test(a_missing_fundamental_is_neither_an_octave_up_nor_a_chord),
        cmocka_unit_test(a_detuned_pair_sounds_between_its_notes),
        cmocka_unit_test(a_triad_has_its_root_in_every_inversion),
        cmocka_unit_test(a_bass_note_under_a_triad_leaves_it_in_its_octave),
        cmocka_unit_test(a_wide_sample_is_heard_at_any_rate_and_however_quiet),
        cmocka_unit_test(drums_are_told_apart),
        cmocka_unit_test(noise_that_swells_is_an_effect),
        cmocka_unit_test(nothing_is_said_of_silence_or_a_click),
        cmocka_unit_test(a_cancelled_analysis_says_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
