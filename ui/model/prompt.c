#include "ui/model/prompt.h"

#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/key.h"

#include <stdlib.h>
#include <string.h>

static void set_text(struct prompt *prompt, const char *text)
{
    text_copy(prompt->text, sizeof prompt->text, text);
    prompt->cursor = strlen(prompt->text);
    prompt->is_selected = false;
    prompt->error.message[0] = '\0';
}

void prompt_open(struct prompt *prompt, enum prompt_kind kind, const char *text)
{
    prompt->kind = kind;
    prompt->recalled = 0;
    set_text(prompt, text);
}

static void add_to_history(char **lines, const char *text)
{
    int dropped = 0;
    while (dropped < PROMPT_HISTORY_LIMIT - 1 && lines[dropped] != NULL && strcmp(lines[dropped], text) != 0)
        dropped++;
    free(lines[dropped]);
    memmove(lines + 1, lines, (size_t)dropped * sizeof *lines);
    lines[0] = text_duplicate(text);
}

void prompt_close(struct prompt *prompt)
{
    if (prompt->kind != PROMPT_NONE && !text_is_blank(prompt->text))
        add_to_history(prompt->history[prompt->kind], prompt->text);
    prompt->kind = PROMPT_NONE;
}

void prompt_free(struct prompt *prompt)
{
    for (int kind = 0; kind < PROMPT_KIND_COUNT; kind++)
        for (int line = 0; line < PROMPT_HISTORY_LIMIT; line++)
            free(prompt->history[kind][line]);
}

bool prompt_recall(struct prompt *prompt, int direction)
{
    char *const *lines = prompt->history[prompt->kind];
    int wanted = prompt->recalled + direction;
    /* A prompt that has opened with its last line would seem to ignore the key. */
    if (wanted == 1 && lines[0] != NULL && strcmp(lines[0], direction > 0 ? prompt->text : prompt->draft) == 0)
        wanted += direction;
    if (wanted < 0 || wanted > PROMPT_HISTORY_LIMIT || (wanted > 0 && lines[wanted - 1] == NULL))
        return false;
    if (prompt->recalled == 0)
        memcpy(prompt->draft, prompt->text, sizeof prompt->draft);
    prompt->recalled = wanted;
    set_text(prompt, wanted > 0 ? lines[wanted - 1] : prompt->draft);
    return true;
}

/* Past one character and the combining marks on it, so that the cursor never parts them. */
static size_t step_right(const char *text, size_t offset)
{
    const char *end = text + offset;
    if (*end != '\0')
        unicode_next(&end);
    for (const char *rest = end; *rest != '\0' && unicode_character_width(unicode_next(&rest)) == 0;)
        end = rest;
    return (size_t)(end - text);
}

/* From the start, since a file name's bytes need not be UTF-8, and cannot be read backwards. */
static size_t step_left(const char *text, size_t offset)
{
    size_t start = 0;
    for (size_t next = 0; next < offset; next = step_right(text, next))
        start = next;
    return start;
}

/* A slash ends a word too, so that a path loses one folder at a time. */
static size_t word_start(const char *text, size_t offset)
{
    while (offset > 0 && strchr(" /", text[offset - 1]) != NULL)
        offset--;
    while (offset > 0 && strchr(" /", text[offset - 1]) == NULL)
        offset--;
    return offset;
}

void prompt_replace(struct prompt *prompt, size_t start, const char *text)
{
    const size_t length = strlen(text);
    const size_t rest = strlen(prompt->text + prompt->cursor) + 1;
    if (start + length + rest > sizeof prompt->text)
        return;
    memmove(prompt->text + start + length, prompt->text + prompt->cursor, rest);
    memcpy(prompt->text + start, text, length);
    prompt->cursor = start + length;
    prompt->is_selected = false;
}

static bool move_cursor(struct prompt *prompt, uint32_t key)
{
    if (key == KEYS_LEFT || key == CONTROL_KEY('B'))
        prompt->cursor = step_left(prompt->text, prompt->cursor);
    else if (key == KEYS_RIGHT || key == CONTROL_KEY('F'))
        prompt->cursor = step_right(prompt->text, prompt->cursor);
    else if (key == KEYS_HOME || key == CONTROL_KEY('A'))
        prompt->cursor = 0;
    else if (key == KEYS_END || key == CONTROL_KEY('E'))
        prompt->cursor = strlen(prompt->text);
    else
        return false;
    return true;
}

static bool change_text(struct prompt *prompt, uint32_t key)
{
    char typed[UNICODE_ENCODED_SIZE] = "";
    size_t start = prompt->cursor;
    if (key == KEYS_BACKSPACE)
        start = step_left(prompt->text, start);
    else if (key == KEYS_DELETE)
        prompt->cursor = step_right(prompt->text, start);
    else if (key == CONTROL_KEY('W'))
        start = word_start(prompt->text, start);
    else if (key == CONTROL_KEY('U'))
        start = 0;
    else if (key == CONTROL_KEY('K'))
        prompt->cursor = strlen(prompt->text);
    else if (key < KEYS_UP && !unicode_is_control(key))
        unicode_encode(key, typed);
    else
        return false;
    prompt_replace(prompt, prompt->is_selected ? 0 : start, typed);
    return true;
}

bool prompt_edit(struct prompt *prompt, uint32_t key)
{
    if (!move_cursor(prompt, key) && !change_text(prompt, key))
        return false;
    prompt->is_selected = false;
    prompt->error.message[0] = '\0';
    return true;
}
