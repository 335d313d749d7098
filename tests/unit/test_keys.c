/* From a terminal's bytes to keys. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "ui/screen/key_decoder.h"

#define ESC "\033"
#define PAUSE "\377" /* long enough for the decoder to time out */

enum { NAMES_SIZE = 256 };

static const struct typing {
    const char *name;
    const char *bytes;
    const char *keys; /* pasted ones with a "+" */
} typings[] = {
    {"characters", "aé\n\b\t", "a é Enter Backspace Tab"},
    {"a broken character", "\303q\251x", "q x"},
    {"arrows", ESC "[A" ESC "OB" ESC "[C" ESC "OD", "Up Down Right Left"},
    {"Home", ESC "[H" ESC "OH" ESC "[1~" ESC "[7~", "Home Home Home Home"},
    {"End", ESC "[F" ESC "OF" ESC "[4~" ESC "[8~", "End End End End"},
    {"function keys", ESC "OQ" ESC "[13~" ESC "[[D" ESC "[[E" ESC "[20~" ESC "[24~", "F2 F3 F4 F5 F9 F12"},
    {"the keypad", ESC "Oq" ESC "Op" ESC "Om" ESC "Ok" ESC "Oo" ESC "OX" ESC "OM", "1 0 - + / = Enter"},
    {"a spelling from terminfo", ESC "\t", "Shift-Tab"},
    {"modifiers", ESC "[1;5C" ESC "O2P" ESC "[113;5u" ESC "[27;5;49~x", "x"},
    {"rxvt's modifiers", ESC "[3$x" ESC "[11^" ESC "[2@" ESC "Ocy", "x y"},
    {"Alt", ESC "q" ESC "é" ESC "\r" ESC " x", "x"},
    {"Alt with an introducer", ESC "[" PAUSE "a" ESC "]b" ESC "Pc" ESC "_" PAUSE "d", "a b c d"},
    {"replies", ESC "[I" ESC "[O" ESC "[?62;4c" ESC "[1;1R" ESC "[?2004;1$y" ESC "[4;2$yx", "x"},
    {"strings", ESC "]11;rgb:1/2/3\a" ESC "P>|q 1" ESC "\\" ESC "_Gi=1;OK" ESC "\\x", "x"},
    {"a long sequence", ESC "[<0;1;0000000000000000000000000000000000000001Mx", "x"},
    {"a cut sequence", ESC "[1;" ESC "[A" ESC "[1\r" ESC "]0;" PAUSE "x", "Up Enter x"},
    {"SGR mouse", ESC "[<0;300;5M" ESC "[<0;300;5m" ESC "[<32;1;1M" ESC "[<18;1;2M", "0@299,4 1@0,1"},
    {"X10 mouse", ESC "[M q\310" ESC "[M#q1" ESC "[Ma!!x", "0@80,167 3@0,0 x"},
    {"Esc alone", ESC PAUSE "q", "Esc q"},
    {"Esc twice", ESC ESC PAUSE, "Esc Esc"},
    {"Esc and an arrow", ESC ESC "[A", "Esc Up"},
    {"the rest comes late", ESC PAUSE "[1;5C" ESC PAUSE "Oq", "Esc Esc 1"},
    {"Esc and then a bracket", ESC PAUSE "[" PAUSE ESC PAUSE "]q", "Esc [ Esc ] q"},
    {"a paste", ESC "[200~\nq\r\né\025" ESC "[A\n" ESC "[201~x", "+q +Space +é x"},
    {"a paste that ends within a sequence", ESC "[200~" ESC "]0;" ESC "[201~x", "x"},
    {"a paste without an end", ESC "[200~q" PAUSE "x", "+q x"},
};

static void name_keys(struct decoded_keys keys, char names[NAMES_SIZE])
{
    for (const struct input *input = keys.at; input < keys.at + keys.count; input++) {
        if (input->key >= KEYS_CLICK)
            text_append(names, NAMES_SIZE, "%d@%d,%d ", (int)(input->key - KEYS_CLICK), input->x, input->y);
        else
            text_append(names, NAMES_SIZE, "%s%s ", input->is_pasted ? "+" : "", key_label(input->key).text);
    }
}

static void gives_its_keys(void **state)
{
    const struct typing *typing = *state;
    struct key_decoder decoder = {0};
    char names[NAMES_SIZE] = "";
    key_decoder_learn(&decoder, "\t", KEYS_SHIFT_TAB);
    /* As the VT100's entry has it. The keypad wins. */
    key_decoder_learn(&decoder, "Oq", KEYS_F1);
    for (const char *byte = typing->bytes; *byte != '\0'; byte++)
        name_keys(*byte == PAUSE[0] ? key_decoder_expire(&decoder) : key_decoder_take(&decoder, (uint8_t)*byte), names);
    assert_string_equal(text_trim(names), typing->keys);
}

TEST(a_cyrillic_or_greek_letter_has_the_latin_key_of_its_place)
{
    static const uint32_t pairs[][2] = {
        {U'й', 'q'}, {U'Й', 'Q'}, {U'ъ', ']'}, {U'Ж', ':'}, {U'ю', '.'}, {U'Б', '<'},  {U'і', 's'},        {U'Ґ', '|'},
        {U'ς', 'w'}, {U'Σ', 'S'}, {U'μ', 'm'}, {U'Μ', 'M'}, {'q', 'q'},  {U'é', U'é'}, {KEYS_UP, KEYS_UP},
    };
    for (int index = 0; index < COUNT_OF(pairs); index++)
        assert_int_equal(key_to_latin(pairs[index][0]), pairs[index][1]);
}

int test_keys(void)
{
    const struct CMUnitTest places[] = {cmocka_unit_test(a_cyrillic_or_greek_letter_has_the_latin_key_of_its_place)};
    return cmocka_run_group_tests(places, NULL, NULL) +
           unit_run_table("keys", gives_its_keys, typings, COUNT_OF(typings), sizeof typings[0]);
}
