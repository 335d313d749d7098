/* Fuzzes the key decoder. The byte 0xFF stands for a silence. */
#include "tests/fuzz/fuzz.h"

#include "base/numbers.h"
#include "base/unicode.h"
#include "ui/screen/key_decoder.h"

#include <locale.h>
#include <stdlib.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void check(struct decoded_keys keys, bool is_pasting)
{
    require(keys.count <= COUNT_OF(keys.at));
    for (int index = 0; index < keys.count; index++) {
        const struct input input = keys.at[index];
        require(input.key != KEYS_NONE && input.key <= KEYS_WHEEL_DOWN && input.x >= 0 && input.y >= 0);
        require(input.is_pasted == is_pasting);
        require(!is_pasting || (input.key < KEYS_UP && !unicode_is_control(input.key)));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct key_decoder decoder = {0};
    setlocale(LC_CTYPE, "C.UTF-8");
    for (size_t index = 0; index < size; index++) {
        const bool is_pasting = decoder.paste != PASTE_NONE;
        check(data[index] == 0xFF ? key_decoder_expire(&decoder) : key_decoder_take(&decoder, data[index]), is_pasting);
    }
    /* Whatever came before, a pause gives the keyboard back. */
    key_decoder_expire(&decoder);
    const struct decoded_keys keys = key_decoder_take(&decoder, 'q');
    require(keys.count == 1 && keys.at[0].key == 'q' && !keys.at[0].is_pasted);
    return 0;
}
