/* Turns signals into flags that the main thread reads when it is ready to. */
#ifndef BASE_SIGNALS_H
#define BASE_SIGNALS_H

#include "base/waker.h"

/* Catches the signals that ask a program to end. `waker`, which may be NULL, is rung by every caught signal. */
void signals_catch_endings(const struct waker *waker);
/* Also catches Ctrl-Z, continuing and resizing. */
void signals_catch_terminal(void);
/* Stops ringing the waker, so that it can be closed. */
void signals_forget_waker(void);

/* Any thread. */
bool signals_ask_to_end(void);
/* Whether the signal has come since the last call. */
bool signals_take(int number);
/* Stops the process as Ctrl-Z would, and returns when it is continued. */
void signals_suspend(void);
/* Dies of the signal that asked to end, if any did, so that the parent learns of it. */
void signals_pass_on(void);

#endif
