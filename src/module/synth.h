/* Instruments that the replay routine makes from short waves, a tick at a time, in place of a stored sample. */
#ifndef MODULE_SYNTH_H
#define MODULE_SYNTH_H

#include <stdint.h>

#include "base/bytes.h"

enum {
    SYNTH_WAVE_SIZE = 32,
    AM_SLOPE_COUNT = 3,
    AM_FULL_LEVEL = 256,
    AM_LEVELS_A_VOLUME = 4,
    AM_FULL_CIRCLE = 360,
    WAVETABLE_STEPS = 64,
};

enum synth_kind { SYNTH_NONE, SYNTH_AM, SYNTH_WAVETABLE };

struct am_slope {
    int16_t target;
    int16_t step;
};

/* StarTrekker's: one wave, or a new one of noise each tick, under an envelope. */
struct am_instrument {
    int16_t first_level;
    struct am_slope slopes[AM_SLOPE_COUNT]; /* two attacks, and the decay to the level that is held */
    int16_t hold_ticks;
    int16_t release_step;
    int16_t pitch_fall;
    int16_t vibrato_depth;
    int16_t vibrato_speed; /* degrees a tick, less than a circle */
    uint8_t octaves_down;
};

/* His Master's Noise's: a wave and a volume for each step. */
struct wavetable {
    uint8_t loop_step;
    uint8_t last_step;
    uint8_t volumes[WAVETABLE_STEPS];
};

struct synth {
    enum synth_kind kind;
    uint32_t address; /* of its waves, in the order of play, after all stored samples in the module's memory */
    uint32_t wave_count;
    union {
        struct am_instrument am;
        struct wavetable table;
    };
};

/* The rest is for the loader. */
struct module;
struct module_layout;
struct sample_source;

/* These two follow the tracker's rules, so the tracker must have been detected. */
void synth_read_am_instruments(struct module *module, const struct sample_source *source);
void synth_read_wavetables(struct module *module, const struct module_layout *layout, struct bytes file);
/* Whether a pattern's bytes are a wavetable rather than cells. The positions must have been read. */
bool synth_pattern_holds_waves(const struct module *module, const struct module_layout *layout, struct bytes file,
                               int pattern);
/* A sample's name without the bytes that describe a wavetable. The result may lie in `room`, of the field's size. */
struct bytes synth_strip_sample_name(const struct module_layout *layout, struct bytes field, uint8_t *room);

#endif
