/* The terminal device. No write blocks, so one that stops reading holds up neither the keys nor the next song. */
#ifndef UI_SCREEN_TTY_H
#define UI_SCREEN_TTY_H

#include "base/bytes.h"
#include "base/failure.h"

#include <stdio.h>

struct tty {
    FILE *keyboard; /* never NULL, but at its end if there is no terminal to read */
    bool has_keyboard;
    struct buffer unsent;
    bool broken;
};

bool tty_open(struct tty *tty, struct failure *failure);
void tty_close(struct tty *tty);

/* Reads keys as they come, unechoed. `reset_sequence` is what leaving or a crash sends to put the screen right. */
void tty_enter(const char *reset_sequence);
/* Sends what is left, or gives up on it after a moment, and puts the modes back. */
void tty_leave(struct tty *tty);

/* Passes on as much of `unsent` as the terminal takes now. Returns whether that was all. */
bool tty_send(struct tty *tty);
void tty_measure(int *width, int *height);

#endif
