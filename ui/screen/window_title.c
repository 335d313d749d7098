#include "ui/screen/window_title.h"

#include "base/text.h"
#include "base/unicode.h"

#include <curses.h>

bool window_title_is_supported(void)
{
    const char *status_line = tigetstr("tsl");
    const bool has_status_line = status_line != NULL && (intptr_t)status_line != -1;
    return tigetflag("XT") > 0 || (has_status_line && text_has_prefix_nocase(status_line, "\033]")) ||
           text_has_prefix_nocase(termname(), "xterm") || text_has_prefix_nocase(termname(), "screen");
}

void window_title_write(FILE *stream, const char *text, bool ascii)
{
    fputs("\033]2;", stream);
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE];
        unicode_encode(unicode_is_printable(character) && (!ascii || character <= '~') ? character : '?', encoded);
        fputs(encoded, stream);
    }
    fputc('\a', stream);
    fflush(stream);
}
