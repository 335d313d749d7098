/* Takes the terminal as terminfo describes it, shows canvases on it, and waits for keys. Main thread only. */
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
void terminal_enter(struct terminal *terminal);
/* Takes up the present size and appearance, and makes the next frame a whole one. */
void terminal_refresh(struct terminal *terminal);

/* False while the terminal has yet to take the last frame. */
bool terminal_is_ready(const struct terminal *terminal);
/* True unless it has reported the loss, and nothing was typed since. */
bool terminal_has_focus(const struct terminal *terminal);
/* Sizes and clears the canvas. */
void terminal_begin_frame(const struct terminal *terminal, struct canvas *canvas);
void terminal_show(struct terminal *terminal, const struct canvas *canvas);

/* Sleeps until the deadline, or sets `has_news` if input or the waker comes first. False once the terminal is gone. */
bool terminal_wait(struct terminal *terminal, const struct waker *waker, nanoseconds deadline, bool *has_news);
/* Returns false when nothing more has been typed. */
bool terminal_read(struct terminal *terminal, struct input *input);

#endif
