/*
 * The terminal device. Curses writes to a spool file, which is passed on from here without ever blocking: a
 * terminal that stops reading then holds up neither the keys nor the next song.
 */
#ifndef UI_SCREEN_TTY_H
#define UI_SCREEN_TTY_H

#include "base/bytes.h"
#include "base/failure.h"

#include <stdio.h>

struct tty {
    FILE *spool;
    FILE *keyboard; /* never NULL, but at its end if there is no terminal to read */
    bool has_keyboard;
    struct buffer unsent;
    bool broken;
};

bool tty_open(struct tty *tty, struct failure *failure);
void tty_close(struct tty *tty);

/* Reads keys as they come, unechoed. `reset_sequence` is what a crash should send to put the screen right. */
void tty_enter(const char *reset_sequence);
/* Sends what is left, or gives up on it after a moment, and puts the modes back. */
void tty_leave(struct tty *tty);

/* Passes on as much of the spool as the terminal takes now. Returns whether that was all. */
bool tty_send(struct tty *tty);
void tty_discard(struct tty *tty);
void tty_measure(int *width, int *height);

#endif
