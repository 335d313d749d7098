/*
 * Turns a terminal's bytes into keys: a state machine that reads neither a device nor a clock. An escape sequence is
 * one key or nothing. Characters are in the locale's encoding.
 */
#ifndef UI_SCREEN_KEY_DECODER_H
#define UI_SCREEN_KEY_DECODER_H

#include "base/clock.h"
#include "ui/screen/key.h"

#include <wchar.h>

enum { KEY_SEQUENCE_SIZE = 32, KEY_SEQUENCE_LIMIT = 32 };

struct key_sequence {
    char sequence[KEY_SEQUENCE_SIZE];
    uint32_t key;
};

/* One terminal's own, from terminfo. They are tried after the common sequences. */
struct key_sequences {
    struct key_sequence at[KEY_SEQUENCE_LIMIT];
    int count;
};

enum decoder_state {
    DECODER_GROUND,
    DECODER_ESCAPE,        /* the Esc key, or the start of a sequence */
    DECODER_AFTER_ESCAPE,  /* it was taken for the key, but on a slow line the rest may yet come */
    DECODER_ALT,           /* within a character of several bytes that follows Esc */
    DECODER_INTRODUCED,    /* after Esc and the byte that says what kind of sequence this is */
    DECODER_PARAMETERS,    /* of CSI or SS3 */
    DECODER_MOUSE,         /* the raw bytes of an X10 report */
    DECODER_STRING,        /* OSC, DCS, APC, PM or SOS */
    DECODER_STRING_ESCAPE, /* at the first half of its terminator */
};

enum paste_state { PASTE_NONE, PASTE_OPENED, PASTE_IN_TEXT, PASTE_BETWEEN_LINES };

/* All zero is ready. */
struct key_decoder {
    struct key_sequences sequences;
    enum decoder_state state;
    enum paste_state paste;
    bool is_late; /* the sequence began after its Esc was given out */
    char sequence[KEY_SEQUENCE_SIZE];
    int length;
    mbstate_t character;
    /* Replies are no keys, so they are left here. */
    char background[KEY_SEQUENCE_SIZE]; /* the colour in the last one to OSC 11 */
    bool has_lost_focus;                /* as last reported; a key shows that it is back */
    bool awaits_attributes;             /* set by whoever sends DA1, and cleared by its reply */
};

struct decoded_keys {
    struct input at[2];
    int count;
};

/* Adds a sequence from terminfo. It is given without its Esc, as in "[A". */
void key_decoder_learn(struct key_decoder *decoder, const char *sequence, uint32_t key);
struct decoded_keys key_decoder_take(struct key_decoder *decoder, uint8_t byte);
/* How long a silence must last before key_decoder_expire() is due, or NEVER. */
nanoseconds key_decoder_timeout(const struct key_decoder *decoder);
struct decoded_keys key_decoder_expire(struct key_decoder *decoder);

#endif
