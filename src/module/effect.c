#include "module/effect.h"

#include "base/numbers.h"
#include "module/detect.h"

enum { DIGIT_JUMP = 0xB, DIGIT_BREAK = 0xD };

enum panning { PANNING_NONE, PANNING_7_BIT, PANNING_8_BIT };

struct mod_dialect {
    const struct tracker_rules *rules;
    enum timing timing;
    bool in_tracks;
    bool d_slides_volume;
    enum panning panning;
};

struct meaning {
    enum effect effect;
    int argument;
};

static const struct meaning ignored = {EFFECT_IGNORED, 0};

static struct meaning protracker_meaning(const struct cell *cell)
{
    static const enum effect plain[16] = {
        EFFECT_ARPEGGIO,
        EFFECT_SLIDE_UP,
        EFFECT_SLIDE_DOWN,
        EFFECT_SLIDE_TO_NOTE,
        EFFECT_VIBRATO,
        EFFECT_SLIDE_TO_NOTE_AND_VOLUME,
        EFFECT_VIBRATO_AND_VOLUME,
        EFFECT_TREMOLO,
        EFFECT_PAN,
        EFFECT_SAMPLE_OFFSET,
        EFFECT_VOLUME_SLIDE,
        EFFECT_JUMP,
        EFFECT_VOLUME,
        EFFECT_BREAK,
        EFFECT_NONE,
        EFFECT_SPEED,
    };
    static const enum effect extended[16] = {
        EFFECT_FILTER,      EFFECT_FINE_SLIDE_UP,  EFFECT_FINE_SLIDE_DOWN,
        EFFECT_GLISSANDO,   EFFECT_VIBRATO_WAVE,   EFFECT_FINETUNE,
        EFFECT_LOOP,        EFFECT_TREMOLO_WAVE,   EFFECT_PAN,
        EFFECT_RETRIGGER,   EFFECT_FINE_VOLUME_UP, EFFECT_FINE_VOLUME_DOWN,
        EFFECT_CUT,         EFFECT_DELAY_NOTE,     EFFECT_REPEAT_ROW,
        EFFECT_INVERT_LOOP,
    };
    if (cell->digit != DIGIT_EXTENDED)
        return (struct meaning){plain[cell->digit], cell->parameter};
    const enum effect effect = extended[high_digit(cell->parameter)];
    return (struct meaning){effect, low_digit(cell->parameter) * (effect == EFFECT_PAN ? 16 : 1)};
}

static struct meaning ultimate_meaning(const struct cell *cell)
{
    if (cell->digit == 1 && cell->parameter != 0)
        return (struct meaning){EFFECT_ARPEGGIO, cell->parameter};
    if (cell->digit == 2 && high_digit(cell->parameter) != 0)
        return (struct meaning){EFFECT_SLIDE_DOWN, high_digit(cell->parameter)};
    if (cell->digit == 2)
        return (struct meaning){EFFECT_SLIDE_UP, low_digit(cell->parameter)};
    return ignored;
}

static struct meaning speed_meaning(const struct mod_dialect *dialect, int value)
{
    if (dialect->rules->clamps_speed && dialect->timing != TIMING_CIA)
        return (struct meaning){EFFECT_SPEED, clamp_int(value, 1, FIRST_BPM - 1)};
    if (value == 0)
        return dialect->rules->stops_at_f00 ? (struct meaning){EFFECT_STOP, 0} : ignored;
    if (dialect->in_tracks && high_digit(value) != 0)
        return low_digit(value) != 0 ? (struct meaning){EFFECT_SWING, value}
                                     : (struct meaning){EFFECT_SPEED, high_digit(value)};
    if (dialect->rules->speed_is_one_digit && dialect->timing != TIMING_CIA)
        return low_digit(value) != 0 ? (struct meaning){EFFECT_SPEED, low_digit(value)} : ignored;
    return (struct meaning){EFFECT_SPEED, value};
}

static struct meaning break_meaning(const struct mod_dialect *dialect, int value)
{
    if (dialect->d_slides_volume)
        return (struct meaning){EFFECT_VOLUME_SLIDE, value};
    const int row = decimal_digits(value);
    return (struct meaning){EFFECT_BREAK, dialect->rules->breaks_to_top || row >= MODULE_ROWS ? 0 : row};
}

static struct meaning pan_meaning(const struct mod_dialect *dialect, const struct cell *cell, int value)
{
    if (dialect->panning == PANNING_NONE)
        return (struct meaning){EFFECT_SYNC_MARK, value};
    if (dialect->panning == PANNING_7_BIT && cell->digit == DIGIT_PAN)
        return (struct meaning){EFFECT_PAN, value == PAN_SURROUND ? PAN_MIDDLE : min_int(2 * value, UINT8_MAX)};
    return (struct meaning){EFFECT_PAN, value};
}

/* E90 and EDx have nothing to do in a cell without a note, unless the tracker falls back on the last one. */
static struct meaning restart_meaning(const struct mod_dialect *dialect, const struct cell *cell,
                                      struct meaning meaning)
{
    const bool acts_once = meaning.effect == EFFECT_RETRIGGER ? meaning.argument == 0 : meaning.argument != 0;
    if (dialect->rules->retriggers_last_note && cell->period == 0 && acts_once)
        meaning.effect = EFFECT_REPLAY_NOTE;
    return meaning;
}

static bool tracker_lacks(const struct mod_dialect *dialect, const struct cell *cell, enum effect effect)
{
    const bool extended = cell->digit == DIGIT_EXTENDED;
    if (dialect->in_tracks && ((cell->digit >= 5 && cell->digit <= 9) || (extended && effect != EFFECT_FILTER)))
        return true;
    if ((effect == EFFECT_FILTER && dialect->rules->lacks_filter) ||
        (effect == EFFECT_INVERT_LOOP && dialect->rules->lacks_invert_loop))
        return true;
    if ((effect == EFFECT_PAN || effect == EFFECT_SAMPLE_OFFSET) && dialect->rules->lacks_pan_and_offset)
        return true;
    return (extended && dialect->rules->lacks_extended) || (effect == EFFECT_TREMOLO && dialect->rules->lacks_tremolo);
}

static struct meaning interpret(const struct mod_dialect *dialect, const struct cell *cell)
{
    if (dialect->rules->has_ultimate_effects)
        return ultimate_meaning(cell);
    if (cell->digit == DIGIT_EXTENDED && dialect->rules->extended_is_filter)
        return (struct meaning){EFFECT_FILTER, low_digit(cell->parameter)};
    const struct meaning meaning = protracker_meaning(cell);
    if (meaning.effect == EFFECT_TREMOLO && dialect->rules->has_built_in_arpeggios)
        return (struct meaning){EFFECT_BUILT_IN_ARPEGGIO, low_digit(cell->parameter)};
    if (tracker_lacks(dialect, cell, meaning.effect))
        return ignored;
    switch (meaning.effect) {
    case EFFECT_SPEED:
        return speed_meaning(dialect, meaning.argument);
    case EFFECT_BREAK:
        return break_meaning(dialect, meaning.argument);
    case EFFECT_RETRIGGER:
    case EFFECT_DELAY_NOTE:
        return restart_meaning(dialect, cell, meaning);
    case EFFECT_PAN:
        return pan_meaning(dialect, cell, meaning.argument);
    default:
        return meaning;
    }
}

/* Demos used small values of 8xx and E8x to keep in step with the music; some PC players panned from 0 to 0x80. */
static enum panning detect_panning(const struct tracker_rules *rules, const struct evidence *evidence)
{
    enum { SMALLEST_REAL_PAN = 0x30 };
    if (!rules->always_pans && evidence->largest_pan < SMALLEST_REAL_PAN)
        return PANNING_NONE;
    return evidence->pans_left && !evidence->pans_beyond_7_bits ? PANNING_7_BIT : PANNING_8_BIT;
}

/* Dxx slid the volume until Soundtracker 2.0 made it a break, which a pattern needs only once or twice. */
static bool uses_breaks(const struct module *module)
{
    for (int pattern = 0; pattern < module->pattern_count; pattern++) {
        int count = 0;
        for (const struct cell *cell = module_row(module, pattern, 0); cell < module_row(module, pattern + 1, 0);
             cell++) {
            if (cell->digit == DIGIT_JUMP)
                return true;
            count += cell->digit == DIGIT_BREAK;
        }
        if (count == 1 || count == 2)
            return true;
    }
    return false;
}

void module_interpret_effects(struct module *module, const struct evidence *evidence)
{
    const struct tracker_rules *rules = tracker_rules(module->tracker);
    const struct mod_dialect dialect = {
        .rules = rules,
        .timing = module->timing,
        .in_tracks = module->is_in_tracks,
        .d_slides_volume = rules->d_may_slide_volume && !uses_breaks(module),
        .panning = detect_panning(rules, evidence),
    };
    const struct cell *end = module->cells + module_cell_count(module);
    for (struct cell *cell = module->cells; cell < end; cell++) {
        if (cell->digit == 0 && cell->parameter == 0)
            continue;
        const struct meaning meaning = interpret(&dialect, cell);
        cell->effect = (uint8_t)meaning.effect;
        cell->argument = (uint8_t)meaning.argument;
    }
}

const struct arpeggio built_in_arpeggios[ARPEGGIO_COUNT] = {
    {8, {0, 3, 7, 12, 15, 12, 7, 3}},
    {8, {0, 4, 7, 12, 16, 12, 7, 4}},
    {8, {0, 3, 8, 12, 15, 12, 8, 3}},
    {8, {0, 4, 8, 12, 16, 12, 8, 4}},
    {8, {0, 5, 8, 12, 17, 12, 8, 5}},
    {8, {0, 5, 9, 12, 17, 12, 9, 5}},
    {8, {12, 0, 7, 0, 3, 0, 7, 0}},
    {8, {12, 0, 7, 0, 4, 0, 7, 0}},
    {16, {0, 3, 7, 3, 7, 12, 7, 12, 15, 12, 7, 12, 7, 3, 7, 3}},
    {16, {0, 4, 7, 4, 7, 12, 7, 12, 16, 12, 7, 12, 7, 4, 7, 4}},
    {16, {31, 27, 24, 19, 15, 12, 7, 3, 0, 3, 7, 12, 15, 19, 24, 27}},
    {16, {31, 28, 24, 19, 16, 12, 7, 4, 0, 4, 7, 12, 16, 19, 24, 28}},
    {2, {0, 12}},
    {4, {0, 12, 24, 12}},
    {2, {0, 3}},
    {2, {0, 4}},
};
