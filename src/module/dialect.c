/* Translates the effect digits of each tracker into one set of commands. */
#include "module/parts.h"

#include "base/numbers.h"

enum { EFFECT_PAN = 0x8, EFFECT_JUMP = 0xB, EFFECT_BREAK = 0xD, SURROUND = 0xA4, CENTRE = 128 };

enum panning { PANNING_NONE, PANNING_7_BIT, PANNING_8_BIT };

struct dialect {
    const struct tracker_rules *rules;
    enum tracker tracker;
    enum timing timing;
    bool his_masters_noise;
    bool in_tracks;
    bool d_slides_volume;
    enum panning panning;
};

struct meaning {
    enum command command;
    int argument;
};

static const struct meaning ignored = {COMMAND_IGNORED, 0};

static struct meaning protracker_meaning(const struct cell *cell)
{
    static const enum command plain[16] = {
        COMMAND_ARPEGGIO,
        COMMAND_SLIDE_UP,
        COMMAND_SLIDE_DOWN,
        COMMAND_SLIDE_TO_NOTE,
        COMMAND_VIBRATO,
        COMMAND_SLIDE_TO_NOTE_AND_VOLUME,
        COMMAND_VIBRATO_AND_VOLUME,
        COMMAND_TREMOLO,
        COMMAND_PAN,
        COMMAND_SAMPLE_OFFSET,
        COMMAND_VOLUME_SLIDE,
        COMMAND_JUMP,
        COMMAND_VOLUME,
        COMMAND_BREAK,
        COMMAND_NONE,
        COMMAND_SPEED,
    };
    static const enum command extended[16] = {
        COMMAND_FILTER,      COMMAND_FINE_SLIDE_UP,  COMMAND_FINE_SLIDE_DOWN,
        COMMAND_GLISSANDO,   COMMAND_VIBRATO_WAVE,   COMMAND_FINETUNE,
        COMMAND_LOOP,        COMMAND_TREMOLO_WAVE,   COMMAND_PAN,
        COMMAND_RETRIGGER,   COMMAND_FINE_VOLUME_UP, COMMAND_FINE_VOLUME_DOWN,
        COMMAND_CUT,         COMMAND_DELAY_NOTE,     COMMAND_REPEAT_ROW,
        COMMAND_INVERT_LOOP,
    };
    if (cell->effect != EFFECT_EXTENDED)
        return (struct meaning){plain[cell->effect], cell->parameter};
    const enum command command = extended[high_digit(cell->parameter)];
    return (struct meaning){command, low_digit(cell->parameter) * (command == COMMAND_PAN ? 16 : 1)};
}

static struct meaning ultimate_meaning(const struct cell *cell)
{
    if (cell->effect == 1 && cell->parameter != 0)
        return (struct meaning){COMMAND_ARPEGGIO, cell->parameter};
    if (cell->effect == 2 && high_digit(cell->parameter) != 0)
        return (struct meaning){COMMAND_SLIDE_DOWN, high_digit(cell->parameter)};
    if (cell->effect == 2)
        return (struct meaning){COMMAND_SLIDE_UP, low_digit(cell->parameter)};
    return ignored;
}

static struct meaning speed_meaning(const struct dialect *dialect, int value)
{
    if (value == 0)
        return dialect->rules->stops_at_f00 ? (struct meaning){COMMAND_STOP, 0} : ignored;
    if (dialect->in_tracks && high_digit(value) != 0)
        return low_digit(value) != 0 ? (struct meaning){COMMAND_SWING, value}
                                     : (struct meaning){COMMAND_SPEED, high_digit(value)};
    if (dialect->tracker == TRACKER_SOUNDTRACKER && dialect->timing != TIMING_CIA)
        return low_digit(value) != 0 ? (struct meaning){COMMAND_SPEED, low_digit(value)} : ignored;
    return (struct meaning){COMMAND_SPEED, value};
}

static struct meaning break_meaning(const struct dialect *dialect, int value)
{
    if (dialect->d_slides_volume)
        return (struct meaning){COMMAND_VOLUME_SLIDE, value};
    const int row = 10 * high_digit(value) + low_digit(value);
    return (struct meaning){COMMAND_BREAK, dialect->rules->breaks_to_top || row >= MODULE_ROWS ? 0 : row};
}

static struct meaning pan_meaning(const struct dialect *dialect, const struct cell *cell, int value)
{
    if (dialect->panning == PANNING_NONE)
        return (struct meaning){COMMAND_SYNC_MARK, value};
    if (dialect->panning == PANNING_7_BIT && cell->effect == EFFECT_PAN)
        return (struct meaning){COMMAND_PAN, value == SURROUND ? CENTRE : min_int(2 * value, UINT8_MAX)};
    return (struct meaning){COMMAND_PAN, value};
}

static bool tracker_lacks(const struct dialect *dialect, const struct cell *cell, enum command command)
{
    const bool extended = cell->effect == EFFECT_EXTENDED;
    if (dialect->in_tracks && ((cell->effect >= 5 && cell->effect <= 9) || (extended && command != COMMAND_FILTER)))
        return true;
    if (dialect->rules->on_pc && (command == COMMAND_FILTER || command == COMMAND_INVERT_LOOP))
        return true;
    return (extended && dialect->rules->lacks_extended) || (dialect->his_masters_noise && command == COMMAND_TREMOLO);
}

static struct meaning interpret(const struct dialect *dialect, const struct cell *cell)
{
    if (dialect->tracker == TRACKER_ULTIMATE)
        return ultimate_meaning(cell);
    const struct meaning meaning = protracker_meaning(cell);
    if (tracker_lacks(dialect, cell, meaning.command))
        return ignored;
    switch (meaning.command) {
    case COMMAND_SPEED:
        return speed_meaning(dialect, meaning.argument);
    case COMMAND_BREAK:
        return break_meaning(dialect, meaning.argument);
    case COMMAND_PAN:
        return pan_meaning(dialect, cell, meaning.argument);
    default:
        return meaning;
    }
}

/* Demos used small values of 8xx and E8x to keep in step with the music; some PC players panned from 0 to 0x80. */
static enum panning detect_panning(const struct module *module)
{
    enum { SMALLEST_REAL_PAN = 0x30, LARGEST_7_BIT_PAN = 0x8F };
    int largest = 0;
    bool any_left = false;
    bool any_beyond_7_bit = false;
    for (const struct cell *cell = module->cells; cell < module->cells + module_cell_count(module); cell++) {
        if (cell->effect != EFFECT_PAN && cell->effect != EFFECT_EXTENDED)
            continue;
        const struct meaning meaning = protracker_meaning(cell);
        if (meaning.command != COMMAND_PAN)
            continue;
        largest = max_int(largest, meaning.argument);
        any_left |= meaning.argument < CENTRE;
        any_beyond_7_bit |= meaning.argument > LARGEST_7_BIT_PAN && meaning.argument != SURROUND;
    }
    if (module->tracker != TRACKER_PC && largest < SMALLEST_REAL_PAN)
        return PANNING_NONE;
    return any_left && !any_beyond_7_bit ? PANNING_7_BIT : PANNING_8_BIT;
}

/* Dxx slid the volume until Soundtracker 2.0 made it a break, which a pattern needs only once or twice. */
static bool uses_breaks(const struct module *module)
{
    for (int pattern = 0; pattern < module->pattern_count; pattern++) {
        int count = 0;
        for (const struct cell *cell = module_row(module, pattern, 0); cell < module_row(module, pattern + 1, 0);
             cell++) {
            if (cell->effect == EFFECT_JUMP)
                return true;
            count += cell->effect == EFFECT_BREAK;
        }
        if (count == 1 || count == 2)
            return true;
    }
    return false;
}

void module_interpret_effects(struct module *module, const struct layout *layout)
{
    const struct dialect dialect = {
        .rules = tracker_rules(module->tracker),
        .tracker = module->tracker,
        .timing = module->timing,
        .his_masters_noise = layout->his_masters_noise && module->tracker == TRACKER_NOISETRACKER,
        .in_tracks = layout->arrangement == ARRANGED_IN_TRACKS,
        .d_slides_volume = module->tracker == TRACKER_SOUNDTRACKER && !uses_breaks(module),
        .panning = detect_panning(module),
    };
    const struct cell *end = module->cells + module_cell_count(module);
    for (struct cell *cell = module->cells; cell < end; cell++) {
        if (cell->effect == 0 && cell->parameter == 0)
            continue;
        const struct meaning meaning = interpret(&dialect, cell);
        cell->command = (uint8_t)meaning.command;
        cell->argument = (uint8_t)meaning.argument;
        if (dialect.his_masters_noise && cell->effect == 7)
            warnings_add(&module->warnings, WARNING_BUILT_IN_ARPEGGIO, 1);
    }
}
