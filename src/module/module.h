/* A song of the MOD family, as loaded. It never changes afterwards, so any thread may read it. */
#ifndef MODULE_MODULE_H
#define MODULE_MODULE_H

#include "base/unicode.h"
#include "module/effect.h"
#include "module/synth.h"
#include "module/tracker.h"
#include "module/warning.h"

#include <stddef.h>

enum {
    MODULE_CHANNEL_LIMIT = 32,
    MODULE_SAMPLE_LIMIT = 31,
    MODULE_POSITION_LIMIT = 128,
    MODULE_PATTERN_LIMIT = 129, /* one more than a file can name: a blank one stands in for bad entries */
    MODULE_ROWS = 64,
    MODULE_FULL_VOLUME = 64,
    MODULE_NAME_SIZE = 68,        /* 22 characters of up to three bytes */
    MODULE_STORED_NAME_SIZE = 23, /* the same in the file's own encoding, for writing it again */
};

struct cell {
    uint16_t period; /* 0: no note */
    uint8_t sample;  /* from 1; 0: none */
    uint8_t digit;   /* with `parameter`, the three digits that the file holds */
    uint8_t parameter;
    uint8_t effect; /* an enum effect: with `argument`, what they mean to this song's tracker */
    uint8_t argument;
};

/* Lengths and offsets are in bytes. */
struct sample {
    char name[MODULE_NAME_SIZE];
    char stored_name[MODULE_STORED_NAME_SIZE];
    uint32_t address; /* in the module's sample memory */
    uint32_t length;
    uint32_t loop_start;
    uint32_t loop_length; /* 0: unlooped */
    int8_t finetune;      /* -8 to 7 eighths of a semitone */
    int8_t detune;        /* His Master's Noise has this instead: 256ths of the period, added to it */
    uint8_t volume;
};

struct module {
    char title[MODULE_NAME_SIZE];
    char stored_title[MODULE_STORED_NAME_SIZE];
    char format[24];      /* the tag, or a name for a layout that has none */
    enum charset charset; /* that the file seems to have its names in */
    enum tracker tracker;
    enum timing timing;
    bool may_be_vblank;   /* only the song's length can tell: see timeline_scan() */
    bool is_in_tracks;    /* as Soundtracker 2.6 stored songs, which had effects of its own */
    uint16_t timer_count; /* Soundtracker's tick in CIA cycles; 0: one a video frame */

    int channel_count;
    int position_count;
    int restart_position;
    int unused_count; /* patterns that no position plays; they follow the song in `patterns_at` */
    uint8_t patterns_at[MODULE_POSITION_LIMIT + MODULE_PATTERN_LIMIT];
    int pattern_count;
    struct cell *cells;

    int sample_count;
    struct sample samples[MODULE_SAMPLE_LIMIT + 1]; /* [0] is empty */
    int8_t *sample_memory;
    uint32_t sample_memory_size;
    struct synth *synths; /* by sample number; NULL if the song has none */

    struct warnings warnings;
};

/* Some of the rows of a module's patterns, a bit each. */
struct row_set {
    uint64_t patterns[MODULE_PATTERN_LIMIT];
};

static inline void row_set_add(struct row_set *rows, int pattern, int row)
{
    rows->patterns[pattern] |= (uint64_t)1 << row;
}

static inline bool row_set_holds(const struct row_set *rows, int pattern, int row)
{
    return (rows->patterns[pattern] >> row & 1) != 0;
}

static inline size_t module_cell_count(const struct module *module)
{
    return (size_t)module->pattern_count * MODULE_ROWS * (size_t)module->channel_count;
}

/* The cells of one row, a channel each. */
static inline struct cell *module_row(const struct module *module, int pattern, int row)
{
    return module->cells + (size_t)(pattern * MODULE_ROWS + row) * (size_t)module->channel_count;
}

static inline const struct cell *module_row_at(const struct module *module, int position, int row)
{
    return module_row(module, module->patterns_at[position], row);
}

/* NULL for an ordinary sample. */
static inline const struct synth *module_synth(const struct module *module, int number)
{
    return module->synths != NULL && module->synths[number].kind != SYNTH_NONE ? &module->synths[number] : NULL;
}

/* How far an address lies into a sample, or into the waves of the instrument that replaces it. */
static inline uint32_t module_offset_in_sample(const struct module *module, int number, uint32_t address)
{
    const struct synth *synth = module_synth(module, number);
    return address - (synth != NULL && address >= synth->address ? synth->address : module->samples[number].address);
}

/* The stored sample, or a synthesised instrument's waves as a looped one. */
struct sample module_sample_as_heard(const struct module *module, int number);

#endif
