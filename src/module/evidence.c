#include "module/evidence.h"

#include "base/numbers.h"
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
