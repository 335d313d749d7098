/* A progress bar on standard error, if that is a terminal and the work takes a while. One thread. */
#ifndef BASE_PROGRESS_LINE_H
#define BASE_PROGRESS_LINE_H

#include "base/clock.h"

struct progress_line {
    nanoseconds next_update;
    int shown_width;
};

struct progress_line progress_line_start(void);
/* Whether it is time to show it again. */
bool progress_line_take_turn(struct progress_line *line);
void progress_line_show(struct progress_line *line, int percent, const char *text);
void progress_line_clear(struct progress_line *line);

#endif
