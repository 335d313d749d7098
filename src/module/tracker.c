#include "module/tracker.h"

#include <stddef.h>

const char *const tracker_words[] = {"auto",         "protracker", "noisetracker", "startrekker",
                                     "soundtracker", "ust",        "pc",           NULL};
const char *const timing_words[] = {"auto", "cia", "vblank", NULL};
const char *const video_clock_words[] = {"pal", "ntsc", NULL};

static const struct tracker_rules protracker = {
    .name = "ProTracker",
    .timing = TIMING_CIA,
    .stops_at_f00 = true,
};

static const struct tracker_rules noisetracker = {
    .name = "NoiseTracker",
    .timing = TIMING_VBLANK,
    .breaks_to_top = true,
};

static const struct tracker_rules startrekker = {
    .name = "StarTrekker",
    .timing = TIMING_VBLANK,
    .takes_period_as_written = true,
    .slides_whole_period = true,
    .vibrato_sets_both_digits = true,
    .row_leaves_period = true,
    .has_am_instruments = true,
    .clamps_speed = true,
    .breaks_to_top = true,
    .lacks_tremolo = true,
    .lacks_pan_and_offset = true,
    .lacks_extended = true,
};

static const struct tracker_rules his_masters_noise = {
    .name = "His Master's Noise",
    .timing = TIMING_VBLANK,
    .takes_period_as_written = true,
    .slides_whole_period = true,
    .vibrato_sets_both_digits = true,
    .row_leaves_period = true,
    .runs_effects_at_once = true,
    .has_wavetables = true,
    .clamps_speed = true,
    .breaks_to_top = true,
    .has_built_in_arpeggios = true,
    .extended_is_filter = true,
    .lacks_pan_and_offset = true,
};

static const struct tracker_rules soundtracker = {
    .name = "Soundtracker",
    .timing = TIMING_VBLANK,
    .plays_only_loop = true,
    .speed_is_one_digit = true,
    .breaks_to_top = true,
    .d_may_slide_volume = true,
};

static const struct tracker_rules ultimate = {
    .name = "Ultimate Soundtracker",
    .timing = TIMING_VBLANK,
    .plays_only_loop = true,
    .has_ultimate_effects = true,
};

/* FastTracker, TakeTracker and their kin. */
static const struct tracker_rules pc = {
    .name = "PC tracker",
    .timing = TIMING_CIA,
    .computes_notes = true,
    .computes_semitones = true,
    .has_fractional_periods = true,
    .slides_beyond_table = true,
    .resets_period_each_row = true,
    .vibrato_spans_rows = true,
    .has_fine_vibrato = true,
    .keeps_slide_target = true,
    .tremolo_spans_rows = true,
    .ends_at_loop_end = true,
    .never_swaps_samples = true,
    .note_rewinds_sample = true,
    .offsets_once = true,
    .samples_wait_for_note = true,
    .retriggers_last_note = true,
    .delays_whole_cell = true,
    .bpm_applies_at_once = true,
    .always_pans = true,
    .lacks_filter = true,
    .lacks_invert_loop = true,
    .mixes_in_software = true,
    .samples_die_away = true,
    .lacks_period_floor = true,
};

const struct tracker_rules *tracker_rules(enum tracker tracker)
{
    static const struct tracker_rules *const rules[] = {
        [TRACKER_AUTO] = &protracker,
        [TRACKER_PROTRACKER] = &protracker,
        [TRACKER_NOISETRACKER] = &noisetracker,
        [TRACKER_STARTREKKER] = &startrekker,
        [TRACKER_SOUNDTRACKER] = &soundtracker,
        [TRACKER_ULTIMATE] = &ultimate,
        [TRACKER_PC] = &pc,
        [TRACKER_HIS_MASTERS_NOISE] = &his_masters_noise,
    };
    return rules[tracker];
}

const char *tracker_word(enum tracker tracker)
{
    return tracker_words[tracker == TRACKER_HIS_MASTERS_NOISE ? TRACKER_NOISETRACKER : tracker];
}

int video_clock_paula_rate(enum video_clock clock)
{
    return clock == CLOCK_NTSC ? 3579545 : 3546895;
}
