/* What an effect does, whichever digits its tracker spells it with. */
#ifndef MODULE_EFFECT_H
#define MODULE_EFFECT_H

#include <stdint.h>

enum effect {
    EFFECT_NONE,
    EFFECT_IGNORED,
    EFFECT_SYNC_MARK,
    EFFECT_ARPEGGIO,
    EFFECT_BUILT_IN_ARPEGGIO,
    EFFECT_SLIDE_UP,
    EFFECT_SLIDE_DOWN,
    EFFECT_SLIDE_TO_NOTE,
    EFFECT_VIBRATO,
    EFFECT_SLIDE_TO_NOTE_AND_VOLUME,
    EFFECT_VIBRATO_AND_VOLUME,
    EFFECT_TREMOLO,
    EFFECT_PAN, /* 0 left to 255 right */
    EFFECT_SAMPLE_OFFSET,
    EFFECT_VOLUME_SLIDE,
    EFFECT_JUMP,
    EFFECT_VOLUME,
    EFFECT_BREAK, /* to this row */
    EFFECT_SPEED, /* or, under CIA timing and from FIRST_BPM up, the BPM */
    EFFECT_SWING, /* two speeds that take turns */
    EFFECT_STOP,
    EFFECT_FILTER,
    EFFECT_FINE_SLIDE_UP,
    EFFECT_FINE_SLIDE_DOWN,
    EFFECT_GLISSANDO,
    EFFECT_VIBRATO_WAVE,
    EFFECT_FINETUNE,
    EFFECT_LOOP,
    EFFECT_TREMOLO_WAVE,
    EFFECT_RETRIGGER,
    EFFECT_REPLAY_NOTE, /* the channel's last one, on this tick */
    EFFECT_FINE_VOLUME_UP,
    EFFECT_FINE_VOLUME_DOWN,
    EFFECT_CUT,
    EFFECT_DELAY_NOTE,
    EFFECT_REPEAT_ROW,
    EFFECT_INVERT_LOOP,
    EFFECT_COUNT,
};

enum { DIGIT_EXTENDED = 0xE, FIRST_BPM = 0x20, DEFAULT_BPM = 125 };

static inline int high_digit(int value)
{
    return value >> 4 & 0xF;
}

static inline int low_digit(int value)
{
    return value & 0xF;
}

/* A break's row is written in decimal. */
static inline int decimal_digits(int value)
{
    return 10 * high_digit(value) + low_digit(value);
}

/* A finetune is a signed digit. */
static inline int signed_digit(int value)
{
    return (low_digit(value) ^ 8) - 8;
}

struct evidence;
struct module;

/* For the loader: gives each cell the effect that its digits stand for in the module's tracker. */
void module_interpret_effects(struct module *module, const struct evidence *evidence);

/* The sixteen arpeggios that His Master's Noise has built in, as 7xy. */

enum { ARPEGGIO_COUNT = 16, ARPEGGIO_LONGEST = 16 };

struct arpeggio {
    uint8_t length; /* after which it repeats */
    uint8_t semitones[ARPEGGIO_LONGEST];
};

extern const struct arpeggio built_in_arpeggios[ARPEGGIO_COUNT];

#endif
