#include "module/detect.h"

#include "base/numbers.h"
#include "module/layout.h"
#include "module/periods.h"

#include <string.h>

enum { DIGIT_SPEED = 0xF, LARGEST_7_BIT_PAN = 0x8F };

static void examine_pan(int pan, struct evidence *evidence)
{
    evidence->largest_pan = max_int(evidence->largest_pan, pan);
    evidence->pans_left |= pan < PAN_MIDDLE;
    evidence->pans_beyond_7_bits |= pan > LARGEST_7_BIT_PAN && pan != PAN_SURROUND;
}

static void examine_row(const struct cell *cells, int count, struct evidence *evidence)
{
    bool speed = false;
    bool bpm = false;
    for (const struct cell *cell = cells; cell < cells + count; cell++) {
        evidence->beyond_three_octaves |=
            (cell->period != 0) & ((cell->period < PERIOD_HIGHEST_NOTE) | (cell->period > PERIOD_LOWEST_NOTE));
        if (cell->digit == DIGIT_SPEED && cell->parameter != 0)
            *(cell->parameter >= FIRST_BPM ? &bpm : &speed) = true;
        else if (cell->digit == DIGIT_PAN)
            examine_pan(cell->parameter, evidence);
        else if (cell->digit == DIGIT_EXTENDED && high_digit(cell->parameter) == DIGIT_PAN)
            examine_pan(16 * low_digit(cell->parameter), evidence);
    }
    evidence->speed_beside_bpm |= speed && bpm;
}

struct evidence evidence_in(const struct module *module, const struct row_set *rows)
{
    struct evidence evidence = {0};
    for (int pattern = 0; pattern < module->pattern_count; pattern++)
        for (int row = 0; row < MODULE_ROWS; row++)
            if (row_set_holds(rows, pattern, row))
                examine_row(module_row(module, pattern, row), module->channel_count, &evidence);
    return evidence;
}

bool evidence_exists(const struct module *module)
{
    struct row_set all;
    memset(&all, UINT8_MAX, sizeof all);
    const struct evidence evidence = evidence_in(module, &all);
    return evidence.beyond_three_octaves || evidence.speed_beside_bpm || evidence.pans_left || evidence.largest_pan > 0;
}

/* Ultimate Soundtracker knew only arpeggio (1xy) and a pitch bend (2xy) in one direction. */
static bool is_beyond_ultimate(const struct cell *cell)
{
    switch (cell->digit) {
    case 0:
        return cell->parameter > 2;
    case 1:
        return cell->parameter == 0;
    case 2:
        return high_digit(cell->parameter) != 0 && low_digit(cell->parameter) != 0;
    default:
        return true;
    }
}

static enum tracker detect_soundtracker(const struct module *module, struct bytes file)
{
    enum { LONGEST_ULTIMATE_SAMPLE = 9999, MINOR_CHORD = 0x37, MAJOR_CHORD = 0x47 };
    for (int index = 0; index < module->sample_count; index++)
        if (layout_sample_header(file, index).length > LONGEST_ULTIMATE_SAMPLE)
            return TRACKER_SOUNDTRACKER;

    bool slides = false;
    bool chords = false;
    for (const struct cell *cell = module->cells; cell < module->cells + module_cell_count(module); cell++) {
        if (is_beyond_ultimate(cell))
            return TRACKER_SOUNDTRACKER;
        slides |= cell->digit == 1 && cell->parameter <= 2;
        chords |= cell->digit == 1 && (cell->parameter == MINOR_CHORD || cell->parameter == MAJOR_CHORD);
    }
    return slides && !chords ? TRACKER_SOUNDTRACKER : TRACKER_ULTIMATE;
}

static uint16_t timer_count_for(int tempo)
{
    enum { DEFAULT_TEMPO = 0x78, TEMPO_CEILING = 240, CYCLES_PER_STEP = 122 };
    if (tempo == 0 || tempo == DEFAULT_TEMPO || tempo >= TEMPO_CEILING)
        return 0;
    return (uint16_t)((TEMPO_CEILING - tempo) * CYCLES_PER_STEP);
}

void module_detect_tracker(struct module *module, const struct module_layout *layout, struct bytes file,
                           const struct load_options *options, const struct evidence *evidence)
{
    module->tracker = layout->tracker;
    if (layout->sample_count == OLD_SAMPLE_COUNT) {
        module->tracker = detect_soundtracker(module, file);
        if (options->timing == TIMING_AUTO)
            module->timer_count = timer_count_for(layout_byte_after_length(layout, file));
    } else if (layout->tracker == TRACKER_AUTO) {
        module->tracker = evidence->beyond_three_octaves ? TRACKER_PC : TRACKER_PROTRACKER;
        module->may_be_vblank = !evidence->speed_beside_bpm && options->timing == TIMING_AUTO;
    }
    if (options->tracker != TRACKER_AUTO && strcmp(tracker_word(options->tracker), tracker_word(module->tracker)) != 0)
        module->tracker = options->tracker;
    module->timing = options->timing != TIMING_AUTO ? options->timing : tracker_rules(module->tracker)->timing;
}
