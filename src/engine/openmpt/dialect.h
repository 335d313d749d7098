/* The effects and volume commands of XM, S3M and IT, as libopenmpt spells them. Private to this folder. */
#ifndef ENGINE_OPENMPT_DIALECT_H
#define ENGINE_OPENMPT_DIALECT_H

#include "module/explain.h"

enum dialect { DIALECT_NONE, DIALECT_XM, DIALECT_S3M, DIALECT_IT };
enum column { COLUMN_EFFECT, COLUMN_VOLUME };

/* How a command's value is read. */
enum form {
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

struct dialect_command {
    const char *digits; /* x and y stand for the value's; the first command that matches counts */
    const char *name;   /* untranslated */
    enum form form;
    enum effect_kind kind;
    enum dialect only; /* DIALECT_NONE: all that share its table */
};

/* Takes a song's format, such as "XM". */
enum dialect dialect_of(const char *format);
/* The command that a column's three characters give, and its value. NULL if the dialect has no such command. */
const struct dialect_command *dialect_find(enum dialect dialect, enum column column, const char *digits, int *value);
/* For the help screen, ending in an entry whose digits are NULL. The caller frees it. */
struct effect_summary *dialect_summarise(enum dialect dialect, enum column column);

/* dialect_wording.c */
/* Appends the name and the value of what a column has, translated. */
void dialect_explain(enum dialect dialect, enum column column, const char *digits, char *text, size_t size);
/* What the digits of such a value mean, untranslated; NULL where that is plain. */
const char *dialect_legend(enum dialect dialect, enum form form);

#endif
