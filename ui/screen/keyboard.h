/* Reads the terminal's bytes and feeds them, and the silences between them, to the key decoder. Main thread only. */
#ifndef UI_SCREEN_KEYBOARD_H
#define UI_SCREEN_KEYBOARD_H

#include "ui/screen/key_decoder.h"

/* All zero is ready. */
struct keyboard {
    struct key_decoder decoder;
    uint8_t bytes[4096];
    int byte_count;
    int bytes_taken;
    struct decoded_keys keys;
    int keys_taken;
    nanoseconds last_fed;
};

/* Takes up the spellings of the terminal that curses has open. */
void keyboard_learn_terminfo(struct keyboard *keyboard);

/* When there will be something to do even if no more is typed. */
nanoseconds keyboard_deadline(const struct keyboard *keyboard);
/* After a poll, call one of these two. This one returns false at the end of the input. */
bool keyboard_receive(struct keyboard *keyboard, int descriptor);
void keyboard_note_silence(struct keyboard *keyboard);

/* Returns false when all that was received has been given out. */
bool keyboard_next(struct keyboard *keyboard, struct input *input);
/* Drops input until the awaited reply to DA1 has come, or the deadline. */
void keyboard_drain(struct keyboard *keyboard, int descriptor, nanoseconds deadline);

#endif
