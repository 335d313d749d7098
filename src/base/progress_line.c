#include "base/progress_line.h"

#include "base/text.h"
#include "base/unicode.h"

#include <unistd.h>

#define QUIET_START (300 * MILLISECOND)
#define INTERVAL (100 * MILLISECOND)

enum { BAR_WIDTH = 24 };

struct progress_line progress_line_start(void)
{
    return (struct progress_line){.next_update = isatty(STDERR_FILENO) ? clock_now() + QUIET_START : NEVER};
}

bool progress_line_take_turn(struct progress_line *line)
{
    if (clock_now() < line->next_update)
        return false;
    line->next_update = clock_now() + INTERVAL;
    return true;
}

/* Leaves the cursor at the start of the line, where any error will overwrite it. */
static void replace(struct progress_line *line, const char *text)
{
    struct buffer output = {0};
    unicode_append_printable(&output, text, stderr);
    for (int width = unicode_width(text); width < line->shown_width; width++)
        buffer_append_text(&output, " ");
    buffer_append_text(&output, "\r");
    fwrite(output.data, 1, output.size, stderr);
    buffer_free(&output);
    line->shown_width = unicode_width(text);
}

void progress_line_show(struct progress_line *line, int percent, const char *text)
{
    const int filled = percent * BAR_WIDTH / 100;
    char whole[200];
    replace(line, text_format(whole, sizeof whole, "[%.*s%*s] %2d%%  %s", filled, "########################",
                              BAR_WIDTH - filled, "", percent, text));
}

void progress_line_clear(struct progress_line *line)
{
    if (line->shown_width > 0)
        replace(line, "");
}
