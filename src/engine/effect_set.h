/* The effects and volume commands of XM, S3M and IT, as libopenmpt spells them. Private to this folder. */
#ifndef ENGINE_EFFECT_SET_H
#define ENGINE_EFFECT_SET_H

#include "engine/song.h"

enum effect_set { EFFECT_SET_NONE, EFFECT_SET_XM, EFFECT_SET_S3M, EFFECT_SET_IT };
enum effect_column { COLUMN_EFFECT, COLUMN_VOLUME };

/* How a command's value is read. */
enum value_form {
    FORM_NONE,
    FORM_NUMBER,
    FORM_REMEMBERED, /* 0 stands for the last value */
    FORM_TIMES_4,
    FORM_TIMES_16,
    FORM_STEPPED, /* IT's ten speeds of tone portamento */
    FORM_OF_64,
    FORM_OF_128,
    FORM_PAN_15,
    FORM_PAN_64,
    FORM_PAN_128,
    FORM_PAN_255,
    FORM_OFFSET,
    FORM_HIGH_OFFSET,
    FORM_POSITION,
    FORM_ROW,
    FORM_ROWS,
    FORM_TICK,
    FORM_TICKS,
    FORM_INTERVAL,
    FORM_TIMES,
    FORM_SPEED,
    FORM_BPM,
    FORM_SWITCH,
    FORM_FINETUNE,
    FORM_WAVE,
    FORM_ARPEGGIO,
    FORM_OSCILLATION,
    FORM_TREMOR,
    FORM_RETRIGGER,
    FORM_SLIDE,
    FORM_PAN_SLIDE,
    FORM_AND_SLIDE, /* the named effect goes on, and the value slides the volume */
    FORM_COUNT,
};

struct effect_set_command {
    const char *digits; /* x and y stand for the value's; the first command that matches counts */
    const char *name;   /* untranslated */
    enum value_form form;
    enum effect_kind kind;
    enum effect_set only; /* EFFECT_SET_NONE: all that share its table */
};

/* Takes a song's format, such as "XM". */
enum effect_set effect_set_of(const char *format);
/* The command that a column's three characters give, and its value. NULL if the set has no such command. */
const struct effect_set_command *effect_set_find(enum effect_set effect_set, enum effect_column column,
                                                 const char *digits, int *value);
/* For the help screen, ending in an entry whose digits are NULL. The caller frees it. */
struct effect_summary *effect_set_summarise(enum effect_set effect_set, enum effect_column column);

/* Appends the name and the value of what a column has, translated. */
void effect_set_explain(enum effect_set effect_set, enum effect_column column, const char *digits, char *text,
                        size_t size);
/* The same for both of a cell's columns. */
void effect_set_explain_cell(enum effect_set effect_set, const struct cell_text *cell, char *text, size_t size);

#endif
