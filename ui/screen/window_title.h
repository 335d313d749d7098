/* The title of the terminal's window, which is borrowed and given back. */
#ifndef UI_SCREEN_WINDOW_TITLE_H
#define UI_SCREEN_WINDOW_TITLE_H

#include <stdbool.h>
#include <stdio.h>

/* Clearing it first serves a terminal that keeps no stack of titles, which then goes back to its own. */
#define WINDOW_TITLE_SAVE "\033[22;2t"
#define WINDOW_TITLE_RESTORE "\033]2;\a\033[23;2t"

/* Whether the terminal that curses has set up is known to take one. The Linux console, for one, has none. */
bool window_title_is_supported(void);
/* Whatever the text holds, it can neither end the sequence nor start another. */
void window_title_write(FILE *stream, const char *text, bool ascii);

#endif
