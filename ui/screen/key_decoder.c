#include "ui/screen/key_decoder.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

/* ---- What escape sequences mean. They are given without their Esc, as in "[A" ---- */

enum { SEQUENCES_A_KEY = 4 };

/* Of xterm in both cursor modes, the VT220 (and so screen, tmux and PuTTY), rxvt and the Linux console. */
static const struct {
    uint32_t key;
    const char *sequences[SEQUENCES_A_KEY];
} common[] = {
    {KEYS_UP, {"[A", "OA"}},
    {KEYS_DOWN, {"[B", "OB"}},
    {KEYS_RIGHT, {"[C", "OC"}},
    {KEYS_LEFT, {"[D", "OD"}},
    {KEYS_HOME, {"[H", "OH", "[1~", "[7~"}},
    {KEYS_END, {"[F", "OF", "[4~", "[8~"}},
    {KEYS_INSERT, {"[2~"}},
    {KEYS_DELETE, {"[3~"}},
    {KEYS_PAGE_UP, {"[5~"}},
    {KEYS_PAGE_DOWN, {"[6~"}},
    {KEYS_SHIFT_TAB, {"[Z"}},
    {KEYS_F1, {"OP", "[11~", "[[A"}},
    {KEYS_F1 + 1, {"OQ", "[12~", "[[B"}},
    {KEYS_F1 + 2, {"OR", "[13~", "[[C"}},
    {KEYS_F1 + 3, {"OS", "[14~", "[[D"}},
    {KEYS_F1 + 4, {"[15~", "[[E"}},
    {KEYS_F1 + 5, {"[17~"}},
    {KEYS_F1 + 6, {"[18~"}},
    {KEYS_F1 + 7, {"[19~"}},
    {KEYS_F1 + 8, {"[20~"}},
    {KEYS_F1 + 9, {"[21~"}},
    {KEYS_F1 + 10, {"[23~"}},
    {KEYS_F12, {"[24~"}},
};

void key_decoder_learn(struct key_decoder *decoder, const char *sequence, uint32_t key)
{
    struct key_sequences *own = &decoder->sequences;
    if (own->count == KEY_SEQUENCE_LIMIT)
        return;
    struct key_sequence *entry = &own->at[own->count++];
    text_copy(entry->sequence, sizeof entry->sequence, sequence);
    entry->key = key;
}

/* The application keypad sends "O" and then its character, 64 higher. */
static uint32_t keypad_key(const char *sequence)
{
    const bool is_keypad = strlen(sequence) == 2 && sequence[0] == 'O' && strchr("IMXjklmnopqrstuvwxy", sequence[1]);
    if (!is_keypad)
        return KEYS_NONE;
    return sequence[1] == 'X' ? '=' : (uint32_t)sequence[1] - 64;
}

static uint32_t key_of_sequence(const struct key_sequences *own, const char *sequence)
{
    for (int row = 0; row < COUNT_OF(common); row++)
        for (int index = 0; index < SEQUENCES_A_KEY && common[row].sequences[index] != NULL; index++)
            if (strcmp(common[row].sequences[index], sequence) == 0)
                return common[row].key;
    for (int index = 0; index < own->count; index++)
        if (strcmp(own->at[index].sequence, sequence) == 0)
            return own->at[index].key;
    return KEYS_NONE;
}

/* Columns and lines count from 1. Releases, drags and other buttons are nothing. */
static struct input mouse_press(long button, long column, long line)
{
    enum { LEFT = 0, RIGHT = 2, WHEEL_UP = 64, WHEEL_DOWN = 65, MODIFIERS = 4 | 8 | 16 };
    static const uint32_t keys[] = {
        [LEFT] = KEYS_CLICK, [RIGHT] = KEYS_RIGHT_CLICK, [WHEEL_UP] = KEYS_WHEEL_UP, [WHEEL_DOWN] = KEYS_WHEEL_DOWN};
    button &= ~(long)MODIFIERS;
    if (button < 0 || button >= COUNT_OF(keys) || column < 1 || column > INT16_MAX || line < 1 || line > INT16_MAX)
        return (struct input){0};
    return (struct input){.key = keys[button], .x = (int)column - 1, .y = (int)line - 1};
}

/* "0;12;5M" */
static struct input sgr_mouse(const char *report)
{
    static const char endings[] = {';', ';', 'M'};
    long numbers[COUNT_OF(endings)];
    for (int index = 0; index < COUNT_OF(endings); index++) {
        char *end = NULL;
        numbers[index] = strtol(report, &end, 10);
        if (end == report || *end != endings[index])
            return (struct input){0};
        report = end + 1;
    }
    return mouse_press(numbers[0], numbers[1], numbers[2]);
}

/* Three bytes, each 32 higher than its number. */
static struct input x10_mouse(const uint8_t *report)
{
    return mouse_press(report[0] - 32, report[1] - 32, report[2] - 32);
}

/* KEYS_NONE for a terminal's reply, a key with a modifier, and all else that has no use here. */
static struct input input_of_sequence(const struct key_sequences *own, const char *sequence)
{
    if (strncmp(sequence, "[<", 2) == 0)
        return sgr_mouse(sequence + 2);
    if (strncmp(sequence, "[M", 2) == 0 && strlen(sequence + 2) == 3)
        return x10_mouse((const uint8_t *)sequence + 2);
    const uint32_t character = keypad_key(sequence);
    return (struct input){.key = character != KEYS_NONE ? character : key_of_sequence(own, sequence)};
}

/* ---- The state machine ---- */

#define ESCAPE_TIMEOUT (40 * MILLISECOND)
#define AMBIGUOUS_TIMEOUT (200 * MILLISECOND) /* for what is as likely to have been typed */
#define INTRODUCER_TIMEOUT (500 * MILLISECOND)
#define SEQUENCE_TIMEOUT (800 * MILLISECOND)
#define PASTE_TIMEOUT (2 * SECOND) /* so that a lost end does not leave the keyboard dead */

#define CONTROL_INTRODUCERS "[O"
#define STRING_INTRODUCERS "]P_^X"
#define DIGITS "0123456789"
#define BACKGROUND_REPLY "]11;"

enum { X10_LENGTH = 5 };

static bool is_among(uint8_t byte, const char *set)
{
    return byte != 0 && strchr(set, byte) != NULL;
}

static void give(struct decoded_keys *keys, struct input input)
{
    if (input.key != KEYS_NONE)
        keys->at[keys->count++] = input;
}

/* A paste becomes one line: breaks and tabs between its words are a space, and other control codes nothing. */
static void give_pasted(struct key_decoder *decoder, uint32_t character, struct decoded_keys *keys)
{
    if (!unicode_is_control(character)) {
        if (decoder->paste == PASTE_BETWEEN_LINES)
            give(keys, (struct input){.key = ' ', .is_pasted = true});
        give(keys, (struct input){.key = character, .is_pasted = true});
        decoder->paste = PASTE_IN_TEXT;
    } else if (decoder->paste == PASTE_IN_TEXT && character >= '\t' && character <= '\r') {
        decoder->paste = PASTE_BETWEEN_LINES;
    }
}

static void give_character(struct key_decoder *decoder, uint32_t character, struct decoded_keys *keys)
{
    if (decoder->paste != PASTE_NONE)
        give_pasted(decoder, character, keys);
    else if (character == '\n' || character == '\b')
        give(keys, (struct input){.key = character == '\n' ? KEYS_ENTER : KEYS_BACKSPACE});
    else
        give(keys, (struct input){.key = character});
}

/* KEYS_NONE until a character is whole. A broken one is dropped, and the byte that broke it starts afresh. */
static uint32_t assemble_character(mbstate_t *state, uint8_t byte)
{
    wchar_t character = 0;
    for (int attempt = 0; attempt < 2; attempt++) {
        if (mbrtowc(&character, (const char *)&byte, 1, state) != (size_t)-1)
            return (uint32_t)character < KEYS_UP ? (uint32_t)character : KEYS_NONE;
        *state = (mbstate_t){0};
    }
    return KEYS_NONE;
}

static void take_plain(struct key_decoder *decoder, uint8_t byte, struct decoded_keys *keys)
{
    decoder->state = DECODER_GROUND;
    give_character(decoder, assemble_character(&decoder->character, byte), keys);
}

/* What does not fit is left out, and with it the last byte, without which a sequence means nothing. */
static void append(struct key_decoder *decoder, uint8_t byte)
{
    if (decoder->length == KEY_SEQUENCE_SIZE - 1)
        return;
    decoder->sequence[decoder->length++] = (char)byte;
    decoder->sequence[decoder->length] = '\0';
}

static void begin_sequence(struct key_decoder *decoder, uint8_t introducer)
{
    decoder->is_late = decoder->state == DECODER_AFTER_ESCAPE;
    decoder->state = DECODER_INTRODUCED;
    decoder->length = 0;
    append(decoder, introducer);
}

static void end_sequence(struct key_decoder *decoder, struct decoded_keys *keys)
{
    decoder->state = DECODER_GROUND;
    if (strcmp(decoder->sequence, "[201~") == 0)
        decoder->paste = PASTE_NONE;
    else if (decoder->paste == PASTE_NONE && strcmp(decoder->sequence, "[200~") == 0)
        decoder->paste = PASTE_OPENED;
    else if (decoder->paste == PASTE_NONE)
        give(keys, input_of_sequence(&decoder->sequences, decoder->sequence));
    if (decoder->paste == PASTE_NONE && (strcmp(decoder->sequence, "[I") == 0 || strcmp(decoder->sequence, "[O") == 0))
        decoder->has_lost_focus = decoder->sequence[1] == 'O';
}

/* Gives out what has turned out to be a key of its own. */
static void abandon_sequence(struct key_decoder *decoder, struct decoded_keys *keys)
{
    if (decoder->state == DECODER_ESCAPE)
        give_character(decoder, KEYS_ESCAPE, keys);
    else if (decoder->state == DECODER_INTRODUCED && decoder->is_late)
        give_character(decoder, (uint8_t)decoder->sequence[0], keys);
    decoder->state = DECODER_GROUND;
    decoder->character = (mbstate_t){0};
}

static void take_alt(struct key_decoder *decoder, uint8_t byte)
{
    assemble_character(&decoder->character, byte);
    decoder->state = mbsinit(&decoder->character) ? DECODER_GROUND : DECODER_ALT;
}

static void take_after_escape(struct key_decoder *decoder, uint8_t byte, struct decoded_keys *keys)
{
    if (is_among(byte, CONTROL_INTRODUCERS STRING_INTRODUCERS)) {
        begin_sequence(decoder, byte);
    } else if (decoder->state == DECODER_AFTER_ESCAPE) {
        take_plain(decoder, byte, keys);
    } else if (byte > KEYS_BACKSPACE) {
        take_alt(decoder, byte);
    } else {
        begin_sequence(decoder, byte);
        end_sequence(decoder, keys);
    }
}

static bool is_final(const struct key_decoder *decoder, uint8_t byte)
{
    /* The Linux console's F1 is "[[A". */
    if (byte == '[')
        return strcmp(decoder->sequence, "[") != 0;
    /* rxvt's Shift-Del is "[3$", where a reply such as "[?2004;1$y" goes on. */
    if (byte == '$')
        return decoder->sequence[1 + strspn(decoder->sequence + 1, DIGITS)] == '\0';
    return byte >= '@';
}

static void take_parameter(struct key_decoder *decoder, uint8_t byte, struct decoded_keys *keys)
{
    if (byte < ' ' || byte >= KEYS_BACKSPACE) {
        abandon_sequence(decoder, keys);
        take_plain(decoder, byte, keys);
        return;
    }
    const bool ends = is_final(decoder, byte);
    /* Not left to end_sequence(), since xterm's list of attributes is too long to keep. */
    if (byte == 'c' && text_has_prefix_nocase(decoder->sequence, "[?"))
        decoder->awaits_attributes = false;
    append(decoder, byte);
    decoder->state = strcmp(decoder->sequence, "[M") == 0 ? DECODER_MOUSE : DECODER_PARAMETERS;
    if (ends && decoder->state != DECODER_MOUSE)
        end_sequence(decoder, keys);
}

/* Tells a reply from Alt-] or Alt-P with another key behind it. */
static bool opens_string(char introducer, uint8_t byte)
{
    if (introducer == ']')
        return is_among(byte, DIGITS "lL");
    return introducer == 'P' ? is_among(byte, DIGITS "!$+=>?|") : byte >= ' ';
}

static void take_introduced(struct key_decoder *decoder, uint8_t byte, struct decoded_keys *keys)
{
    if (is_among((uint8_t)decoder->sequence[0], CONTROL_INTRODUCERS)) {
        take_parameter(decoder, byte, keys);
    } else if (opens_string(decoder->sequence[0], byte)) {
        append(decoder, byte);
        decoder->state = DECODER_STRING;
    } else {
        abandon_sequence(decoder, keys);
        take_plain(decoder, byte, keys);
    }
}

static void take_mouse(struct key_decoder *decoder, uint8_t byte, struct decoded_keys *keys)
{
    append(decoder, byte);
    if (decoder->length == X10_LENGTH)
        end_sequence(decoder, keys);
}

static void end_string(struct key_decoder *decoder)
{
    decoder->state = DECODER_GROUND;
    if (decoder->paste == PASTE_NONE && text_has_prefix_nocase(decoder->sequence, BACKGROUND_REPLY))
        text_copy(decoder->background, sizeof decoder->background, decoder->sequence + strlen(BACKGROUND_REPLY));
}

static void take_string(struct key_decoder *decoder, uint8_t byte)
{
    if (byte == '\a')
        end_string(decoder);
    else
        append(decoder, byte);
}

static void take_escape(struct key_decoder *decoder, struct decoded_keys *keys)
{
    const bool ends_string = decoder->state == DECODER_STRING;
    if (ends_string)
        end_string(decoder);
    abandon_sequence(decoder, keys);
    decoder->state = ends_string ? DECODER_STRING_ESCAPE : DECODER_ESCAPE;
}

struct decoded_keys key_decoder_take(struct key_decoder *decoder, uint8_t byte)
{
    struct decoded_keys keys = {0};
    if (byte == KEYS_ESCAPE) {
        take_escape(decoder, &keys);
        return keys;
    }
    switch (decoder->state) {
    case DECODER_GROUND:
        take_plain(decoder, byte, &keys);
        break;
    case DECODER_ESCAPE:
    case DECODER_AFTER_ESCAPE:
    case DECODER_STRING_ESCAPE:
        take_after_escape(decoder, byte, &keys);
        break;
    case DECODER_ALT:
        take_alt(decoder, byte);
        break;
    case DECODER_INTRODUCED:
        take_introduced(decoder, byte, &keys);
        break;
    case DECODER_PARAMETERS:
        take_parameter(decoder, byte, &keys);
        break;
    case DECODER_MOUSE:
        take_mouse(decoder, byte, &keys);
        break;
    case DECODER_STRING:
        take_string(decoder, byte);
        break;
    }
    return keys;
}

nanoseconds key_decoder_timeout(const struct key_decoder *decoder)
{
    if (decoder->paste != PASTE_NONE)
        return PASTE_TIMEOUT;
    switch (decoder->state) {
    case DECODER_GROUND:
        return NEVER;
    case DECODER_ESCAPE:
        return ESCAPE_TIMEOUT;
    case DECODER_AFTER_ESCAPE:
        return INTRODUCER_TIMEOUT;
    case DECODER_INTRODUCED:
        return decoder->is_late || is_among((uint8_t)decoder->sequence[0], STRING_INTRODUCERS) ? AMBIGUOUS_TIMEOUT
                                                                                               : INTRODUCER_TIMEOUT;
    default:
        return SEQUENCE_TIMEOUT;
    }
}

struct decoded_keys key_decoder_expire(struct key_decoder *decoder)
{
    struct decoded_keys keys = {0};
    const bool is_escape_key = decoder->state == DECODER_ESCAPE && decoder->paste == PASTE_NONE;
    abandon_sequence(decoder, &keys);
    decoder->paste = PASTE_NONE;
    if (is_escape_key)
        decoder->state = DECODER_AFTER_ESCAPE;
    return keys;
}
