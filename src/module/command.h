/* What an effect does, whichever digits its tracker spells it with. */
#ifndef MODULE_COMMAND_H
#define MODULE_COMMAND_H

enum command {
    COMMAND_NONE,
    COMMAND_IGNORED,
    COMMAND_SYNC_MARK,
    COMMAND_ARPEGGIO,
    COMMAND_SLIDE_UP,
    COMMAND_SLIDE_DOWN,
    COMMAND_SLIDE_TO_NOTE,
    COMMAND_VIBRATO,
    COMMAND_SLIDE_TO_NOTE_AND_VOLUME,
    COMMAND_VIBRATO_AND_VOLUME,
    COMMAND_TREMOLO,
    COMMAND_PAN, /* 0 left to 255 right */
    COMMAND_SAMPLE_OFFSET,
    COMMAND_VOLUME_SLIDE,
    COMMAND_JUMP,
    COMMAND_VOLUME,
    COMMAND_BREAK, /* to this row */
    COMMAND_SPEED, /* or, under CIA timing and from FIRST_BPM up, the BPM */
    COMMAND_SWING, /* two speeds that take turns */
    COMMAND_STOP,
    COMMAND_FILTER,
    COMMAND_FINE_SLIDE_UP,
    COMMAND_FINE_SLIDE_DOWN,
    COMMAND_GLISSANDO,
    COMMAND_VIBRATO_WAVE,
    COMMAND_FINETUNE,
    COMMAND_LOOP,
    COMMAND_TREMOLO_WAVE,
    COMMAND_RETRIGGER,
    COMMAND_FINE_VOLUME_UP,
    COMMAND_FINE_VOLUME_DOWN,
    COMMAND_CUT,
    COMMAND_DELAY_NOTE,
    COMMAND_REPEAT_ROW,
    COMMAND_INVERT_LOOP,
    COMMAND_COUNT,
};

enum { EFFECT_EXTENDED = 0xE, FIRST_BPM = 0x20 };

static inline int high_digit(int value)
{
    return value >> 4 & 0xF;
}

static inline int low_digit(int value)
{
    return value & 0xF;
}

/* A finetune is a signed digit. */
static inline int signed_digit(int value)
{
    return (low_digit(value) ^ 8) - 8;
}

#endif
