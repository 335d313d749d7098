/* Says in plain words what a cell's effect does. */
#ifndef MODULE_EXPLAIN_H
#define MODULE_EXPLAIN_H

#include "module/module.h"

enum effect_kind {
    EFFECT_KIND_NONE,
    EFFECT_KIND_PITCH,
    EFFECT_KIND_VOLUME,
    EFFECT_KIND_PAN,
    EFFECT_KIND_FLOW,
    EFFECT_KIND_OTHER
};

struct effect_summary {
    const char *digits;
    const char *meaning; /* untranslated */
    enum effect_kind kind;
    const char *legend; /* of its digits, untranslated; may be NULL */
};

/* A table for the help screen. It ends with an entry whose digits are NULL. */
const struct effect_summary *explain_effects_of(enum tracker tracker);

enum effect_kind explain_kind(enum effect effect);
/* The name, with the speed and the depth that a vibrato's or a tremolo's argument sets. */
void explain_oscillation(const char *name, int argument, char *text, size_t size);
/* Translated; empty for a cell without an effect. */
void explain_effect(const struct cell *cell, enum timing timing, char *text, size_t size);
/* The same, and says so if the channel's instrument overrides the effect. */
void explain_cell_of(const struct module *module, int pattern, int row, int channel, enum timing timing, char *text,
                     size_t size);

#endif
