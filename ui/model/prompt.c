#include "ui/model/prompt.h"

#include "base/unicode.h"
#include "ui/screen/key.h"

#include <string.h>

bool prompt_is_full(const struct prompt *prompt)
{
    return strlen(prompt->text) + UNICODE_ENCODED_SIZE > sizeof prompt->text;
}

bool prompt_edit(struct prompt *prompt, uint32_t key)
{
    size_t length = strlen(prompt->text);
    if (key == KEYS_BACKSPACE) {
        while (length > 0 && (prompt->text[--length] & 0xC0) == 0x80)
            continue;
        prompt->text[length] = '\0';
    } else if (key == CONTROL_KEY('U')) {
        prompt->text[0] = '\0';
    } else if (key >= KEYS_UP || unicode_is_control(key)) {
        return false;
    } else if (!prompt_is_full(prompt)) {
        unicode_encode(key, prompt->text + length);
    }
    return true;
}
