/* Shows canvases through curses, and waits for keys. Main thread only. */
#ifndef UI_SCREEN_TERMINAL_H
#define UI_SCREEN_TERMINAL_H

#include "base/failure.h"
#include "base/waker.h"
#include "ui/screen/canvas.h"
#include "ui/screen/key.h"

struct terminal;

struct terminal *terminal_open(const struct appearance *appearance, bool mouse, struct failure *failure);
void terminal_close(struct terminal *terminal);

/* Gives the terminal back as it was, and takes it again. */
void terminal_leave(struct terminal *terminal);
bool terminal_enter(struct terminal *terminal);
/* Takes up the present size and appearance, and makes the next frame a whole one. */
void terminal_refresh(struct terminal *terminal);

/* Sizes and clears the canvas. Returns false while the terminal has yet to take the last frame. */
bool terminal_begin_frame(struct terminal *terminal, struct canvas *canvas);
void terminal_show(struct terminal *terminal, const struct canvas *canvas);

/* Sleeps until there is input, the waker rings or the deadline comes. Returns false once the terminal is gone. */
bool terminal_wait(struct terminal *terminal, const struct waker *waker, nanoseconds deadline);
/* Returns false when nothing more has been typed. */
bool terminal_read(struct terminal *terminal, struct input *input);

#endif
