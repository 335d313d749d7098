#include "ui/model/prompt.h"

#include "base/unicode.h"
#include "ui/screen/key.h"

#include <string.h>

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
    } else if (length + UNICODE_ENCODED_SIZE <= sizeof prompt->text) {
        unicode_encode(key, prompt->text + length);
    }
    return true;
}
