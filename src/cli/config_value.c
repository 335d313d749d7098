#include "cli/config_value.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

#define NO_BREAK_SPACE "\u00A0"

static size_t count_spaces(const char *text)
{
    size_t count = strspn(text, " \t");
    while (text_has_prefix_nocase(text + count, NO_BREAK_SPACE)) {
        count += strlen(NO_BREAK_SPACE);
        count += strspn(text + count, " \t");
    }
    return count;
}

char *config_value_tidy(char *text)
{
    for (char *space = strstr(text, NO_BREAK_SPACE); space != NULL; space = strstr(space, NO_BREAK_SPACE))
        memset(space, ' ', strlen(NO_BREAK_SPACE));
    return text_trim(text);
}

bool config_value_is_absent(const char *text)
{
    return strchr(";#", text[count_spaces(text)]) != NULL;
}

/* NULL unless the whole value is quoted. There are no escapes: the mark that nothing follows is the closing one. */
static char *unquote(char *value)
{
    static const char *const marks[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}};
    for (int index = 0; index < COUNT_OF(marks); index++) {
        if (!text_has_prefix_nocase(value, marks[index][0]))
            continue;
        const char *closing = marks[index][1];
        char *inside = value + strlen(marks[index][0]);
        for (char *end = strstr(inside, closing); end != NULL; end = strstr(end + 1, closing)) {
            if (config_value_is_absent(end + strlen(closing))) {
                *end = '\0';
                return inside;
            }
        }
    }
    return NULL;
}

/* A "#" needs a space on both sides, as it also opens a colour. */
static void cut_comment(char *value)
{
    for (char *rest = value; *rest != '\0'; rest++) {
        const char *next = rest + count_spaces(rest);
        if (next > rest && (next[0] == ';' || (next[0] == '#' && count_spaces(next + 1) > 0))) {
            *rest = '\0';
            return;
        }
        rest += next > rest ? next - rest - 1 : 0;
    }
}

struct config_value config_value_parse(char *written)
{
    const char *quoted = unquote(written + count_spaces(written));
    if (quoted != NULL)
        return (struct config_value){quoted, false};
    cut_comment(written);
    const char *bare = config_value_tidy(written);
    return (struct config_value){bare, bare[0] == '"'};
}
