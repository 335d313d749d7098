#include "ui/screen/keyboard.h"

#include "base/numbers.h"
#include "base/text.h"

#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

static void learn(struct keyboard *keyboard, const char *capability, uint32_t key)
{
    const char *sequence = tigetstr(capability);
    if (sequence != NULL && (intptr_t)sequence != -1 && sequence[0] == KEYS_ESCAPE && sequence[1] != '\0')
        key_sequences_learn(&keyboard->decoder.spellings, sequence + 1, key);
}

void keyboard_learn_terminfo(struct keyboard *keyboard)
{
    static const struct {
        const char *capability;
        uint32_t key;
    } keys[] = {
        {"kcuu1", KEYS_UP},     {"kcud1", KEYS_DOWN},    {"kcub1", KEYS_LEFT},     {"kcuf1", KEYS_RIGHT},
        {"kpp", KEYS_PAGE_UP},  {"knp", KEYS_PAGE_DOWN}, {"khome", KEYS_HOME},     {"kend", KEYS_END},
        {"kich1", KEYS_INSERT}, {"kdch1", KEYS_DELETE},  {"kcbt", KEYS_SHIFT_TAB}, {"kent", KEYS_ENTER},
    };
    keyboard->decoder.spellings.count = 0;
    for (int index = 0; index < COUNT_OF(keys); index++)
        learn(keyboard, keys[index].capability, keys[index].key);
    for (uint32_t key = KEYS_F1; key <= KEYS_F12; key++) {
        char capability[8];
        learn(keyboard, text_format(capability, sizeof capability, "kf%d", (int)(key - KEYS_F1 + 1)), key);
    }
}

static bool has_backlog(const struct keyboard *keyboard)
{
    return keyboard->bytes_taken < keyboard->byte_count || keyboard->keys_taken < keyboard->keys.count;
}

nanoseconds keyboard_deadline(const struct keyboard *keyboard)
{
    if (has_backlog(keyboard))
        return keyboard->last_fed;
    const nanoseconds patience = key_decoder_patience(&keyboard->decoder);
    return patience == NEVER ? NEVER : keyboard->last_fed + patience;
}

bool keyboard_receive(struct keyboard *keyboard, int descriptor)
{
    /* Readable with nothing to read is the end of the input. */
    int waiting = 0;
    if (ioctl(descriptor, FIONREAD, &waiting) != 0 || waiting == 0)
        return false;
    if (has_backlog(keyboard))
        return true;
    const ssize_t count = read(descriptor, keyboard->bytes, sizeof keyboard->bytes);
    keyboard->byte_count = max_int((int)count, 0);
    keyboard->bytes_taken = 0;
    return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

static void hold(struct keyboard *keyboard, struct decoded_keys keys)
{
    keyboard->keys = keys;
    keyboard->keys_taken = 0;
    keyboard->last_fed = clock_now();
}

void keyboard_note_silence(struct keyboard *keyboard)
{
    if (!has_backlog(keyboard) && clock_now() >= keyboard_deadline(keyboard))
        hold(keyboard, key_decoder_time_out(&keyboard->decoder));
}

bool keyboard_next(struct keyboard *keyboard, struct input *input)
{
    while (keyboard->keys_taken == keyboard->keys.count) {
        if (keyboard->bytes_taken == keyboard->byte_count)
            return false;
        hold(keyboard, key_decoder_take(&keyboard->decoder, keyboard->bytes[keyboard->bytes_taken++]));
    }
    *input = keyboard->keys.at[keyboard->keys_taken++];
    return true;
}

void keyboard_drain(struct keyboard *keyboard, int descriptor, nanoseconds deadline)
{
    struct pollfd watched = {.fd = descriptor, .events = POLLIN};
    struct input dropped;
    while (keyboard->decoder.awaits_attributes && clock_now() < deadline) {
        if (keyboard_next(keyboard, &dropped) || !keyboard->decoder.awaits_attributes)
            continue;
        if (poll(&watched, 1, clock_timeout(deadline)) > 0 && !keyboard_receive(keyboard, descriptor))
            return;
    }
}
