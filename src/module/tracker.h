/* The trackers that we play as, each a list of named rules. */
#ifndef MODULE_TRACKER_H
#define MODULE_TRACKER_H

#include <stdbool.h>

enum tracker {
    TRACKER_AUTO,
    TRACKER_PROTRACKER,
    TRACKER_NOISETRACKER,
    TRACKER_STARTREKKER,
    TRACKER_SOUNDTRACKER,
    TRACKER_ULTIMATE,
    TRACKER_PC,
    TRACKER_HIS_MASTERS_NOISE, /* what NoiseTracker means for a file with its tags; it has no word of its own */
};

enum timing { TIMING_AUTO, TIMING_CIA, TIMING_VBLANK };

enum video_clock { CLOCK_PAL, CLOCK_NTSC };

/* The words for these on the command line and in JSON, in the enums' order, NULL-terminated. */
extern const char *const tracker_words[];
extern const char *const timing_words[];
extern const char *const video_clock_words[];

/*
 * Each rule is one habit. With none, a tracker plays as ProTracker's replay routine does. The sequencer asks for a
 * rule, never for a tracker.
 */
struct tracker_rules {
    const char *name;
    enum timing timing;

    /* Pitch */
    bool computes_notes;         /* a note or a 3xx target is the exact semitone nearest to the cell's period */
    bool computes_semitones;     /* 0xy and E3x step by exact semitones, and not along the table */
    bool has_fractional_periods; /* a period is no 16-bit word: it keeps its fraction and never wraps */
    bool slides_beyond_table;    /* 1xx goes on to period 1, and 2xx two octaves further */
    bool resets_period_each_row; /* no row starts on the period that a vibrato or an arpeggio left, except: */
    bool vibrato_spans_rows;     /* from one row of 4xy or 6xy to the next, the period stays where it was */
    bool has_fine_vibrato;       /* it moves in quarter periods */
    bool keeps_slide_target;     /* a 3xx target outlasts arrival, and is approached from either side */

    /* Volume */
    bool tremolo_spans_rows; /* from one row of 7xy to the next, the volume stays, unless a sample number sets it */

    /* Pitch, in NoiseTracker's offspring */
    bool takes_period_as_written;  /* a note or a 3xx target is the cell's own number, and there is no finetune */
    bool slides_whole_period;      /* 1xx and 2xx hold all 16 bits to their limit, and not the low 12 */
    bool vibrato_sets_both_digits; /* 4x0 is depth 0, and 40y speed 0 */
    bool row_leaves_period;        /* what a vibrato or an arpeggio left lasts through the next row's first tick */
    bool runs_effects_at_once;     /* without a note, the effects of later ticks run on the first too */

    /* Synthesised instruments */
    bool has_am_instruments; /* from a companion file, in a song of four channels */
    bool has_wavetables;     /* from patterns that are never played */

    /* Samples */
    bool plays_only_loop;       /* a looped sample starts at its loop */
    bool ends_at_loop_end;      /* what follows a loop is never heard, even if the loop starts at 0 */
    bool never_swaps_samples;   /* a sample number without a note leaves the sounding loop alone */
    bool note_rewinds_sample;   /* a note forgets an earlier 9xx, even without a sample number */
    bool offsets_once;          /* 9xx acts only before its note starts, and not again after */
    bool samples_wait_for_note; /* a number that starts no note names the next sample, and resets the sounding one's
                                   volume */
    bool retriggers_last_note;  /* E9x replays it afresh, never on tick 0; so do E90 and EDx without a note, once */
    bool delays_whole_cell;     /* EDx holds back the sample number and the period too */

    /* Time and flow */
    bool bpm_applies_at_once; /* and not from the next tick */
    bool speed_is_one_digit;  /* Fxy sets speed y, unless the timing is CIA */
    bool clamps_speed;        /* to between 1 and 31, unless the timing is CIA */
    bool stops_at_f00;        /* elsewhere F00 is ignored */
    bool breaks_to_top;       /* Dxx ignores its row */

    /* Which effects there are */
    bool has_ultimate_effects;   /* 1xy is an arpeggio, 2xy a bend, and there is no other */
    bool d_may_slide_volume;     /* Dxy is a volume slide in a song that does not use it as a break */
    bool always_pans;            /* 8xx and E8x are never a demo's sync marks, however small */
    bool has_built_in_arpeggios; /* as 7xy */
    bool extended_is_filter;     /* every Exy is E0y */
    bool lacks_tremolo;          /* no 7xy */
    bool lacks_pan_and_offset;   /* no 8xx or 9xx */
    bool lacks_extended;         /* no Exx */
    bool lacks_filter;           /* no E0x */
    bool lacks_invert_loop;      /* no EFx */

    /* Voices */
    bool mixes_in_software;  /* it was never heard through an Amiga's output stage */
    bool samples_die_away;   /* in the clean model, a sample that runs out does not drop to silence at once */
    bool lacks_period_floor; /* a voice plays periods below Paula's 113 */
};

const struct tracker_rules *tracker_rules(enum tracker tracker);
const char *tracker_word(enum tracker tracker);

/* The rate that periods divide, in Hz. */
int video_clock_paula_rate(enum video_clock clock);

#endif
