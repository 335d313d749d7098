#include "ui/screen/terminal.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/key_decoder.h"
#include "ui/screen/painter.h"
#include "ui/screen/tty.h"

#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

/* ---- The window's title ---- */

/* Clearing it first serves a terminal that keeps no stack of titles, which then goes back to its own. */
#define WINDOW_TITLE_SAVE "\033[22;2t"
#define WINDOW_TITLE_RESTORE "\033]2;\a\033[23;2t"

/* Whether the terminal is known to take a title. The Linux console, for one, has none. */
static bool window_title_is_supported(void)
{
    const char *status_line = terminfo_string("tsl");
    return tigetflag("XT") > 0 || (status_line != NULL && text_has_prefix_nocase(status_line, "\033]")) ||
           text_has_prefix_nocase(termname(), "xterm") || text_has_prefix_nocase(termname(), "screen");
}

/* Whatever the text holds, it can neither end the sequence nor start another. */
static void window_title_write(struct buffer *output, const char *text, bool ascii)
{
    buffer_append_text(output, "\033]2;");
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE];
        unicode_encode(unicode_is_printable(character) && (!ascii || character <= '~') ? character : '?', encoded);
        buffer_append_text(output, encoded);
    }
    buffer_append_text(output, "\a");
}

/* ---- Feeding the terminal's bytes, and the pauses between them, to the key decoder ---- */

/* All zero is ready. */
struct keyboard {
    struct key_decoder decoder;
    uint8_t bytes[4096];
    int byte_count;
    int bytes_taken;
    struct decoded_keys keys;
    int keys_taken;
    nanoseconds last_fed;
};

static void learn(struct keyboard *keyboard, const char *name, uint32_t key)
{
    const char *sequence = terminfo_string(name);
    if (sequence != NULL && sequence[0] == KEYS_ESCAPE && sequence[1] != '\0')
        key_decoder_learn(&keyboard->decoder, sequence + 1, key);
}

/* Teaches the decoder the sequences that terminfo has for the terminal. */
static void keyboard_learn_terminfo(struct keyboard *keyboard)
{
    static const struct {
        const char *name;
        uint32_t key;
    } keys[] = {
        {"kcuu1", KEYS_UP},     {"kcud1", KEYS_DOWN},    {"kcub1", KEYS_LEFT},     {"kcuf1", KEYS_RIGHT},
        {"kpp", KEYS_PAGE_UP},  {"knp", KEYS_PAGE_DOWN}, {"khome", KEYS_HOME},     {"kend", KEYS_END},
        {"kich1", KEYS_INSERT}, {"kdch1", KEYS_DELETE},  {"kcbt", KEYS_SHIFT_TAB}, {"kent", KEYS_ENTER},
    };
    for (int index = 0; index < COUNT_OF(keys); index++)
        learn(keyboard, keys[index].name, keys[index].key);
    for (uint32_t key = KEYS_F1; key <= KEYS_F12; key++) {
        char name[8];
        learn(keyboard, text_format(name, sizeof name, "kf%d", (int)(key - KEYS_F1 + 1)), key);
    }
}

static bool has_backlog(const struct keyboard *keyboard)
{
    return keyboard->bytes_taken < keyboard->byte_count || keyboard->keys_taken < keyboard->keys.count;
}

/* When there will be something to do even if no more is typed. */
static nanoseconds keyboard_deadline(const struct keyboard *keyboard)
{
    if (has_backlog(keyboard))
        return keyboard->last_fed;
    const nanoseconds timeout = key_decoder_timeout(&keyboard->decoder);
    return timeout == NEVER ? NEVER : keyboard->last_fed + timeout;
}

/* Call it when poll() says that there is input. Returns false at the end of the input. */
static bool keyboard_receive(struct keyboard *keyboard, int descriptor)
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

/* Call it when poll() says that there is none. */
static void keyboard_note_silence(struct keyboard *keyboard)
{
    if (!has_backlog(keyboard) && clock_now() >= keyboard_deadline(keyboard))
        hold(keyboard, key_decoder_expire(&keyboard->decoder));
}

/* Returns false when all that was received has been given out. */
static bool keyboard_next(struct keyboard *keyboard, struct input *input)
{
    while (keyboard->keys_taken == keyboard->keys.count) {
        if (keyboard->bytes_taken == keyboard->byte_count)
            return false;
        hold(keyboard, key_decoder_take(&keyboard->decoder, keyboard->bytes[keyboard->bytes_taken++]));
    }
    *input = keyboard->keys.at[keyboard->keys_taken++];
    keyboard->decoder.has_lost_focus = false;
    return true;
}

/* Drops input until the awaited reply to DA1 has come, or the deadline. */
static void keyboard_drain(struct keyboard *keyboard, int descriptor, nanoseconds deadline)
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

/* ---- The terminal ---- */

/* Of pastes, by brackets around them, and of the focus. */
#define REPORTS_ON "\033[?2004h\033[?1004h"
#define REPORTS_OFF "\033[?1004l\033[?2004l"
#define ASK_BACKGROUND "\033]11;?\033\\"
#define ASK_ATTRIBUTES "\033[c"
#define REPLY_TIMEOUT (60 * MILLISECOND)

struct terminal {
    struct tty tty;
    const struct appearance *appearance;
    bool mouse;
    bool is_entered;
    enum background reported;
    int width;
    int height;
    struct painter *painter; /* NULL if the next frame is to clear the screen first */
    char title[WINDOW_TITLE_SIZE];
    struct keyboard keyboard;
};

void terminal_refresh(struct terminal *terminal)
{
    tty_measure(&terminal->width, &terminal->height);
    painter_close(terminal->painter);
    terminal->painter = NULL;
}

static void show_title(struct terminal *terminal, const struct canvas *canvas)
{
    if (strcmp(canvas->title, terminal->title) == 0 || !window_title_is_supported())
        return;
    text_copy(terminal->title, sizeof terminal->title, canvas->title);
    window_title_write(&terminal->tty.unsent, canvas->title, canvas->ascii);
}

/*
 * Only terminals that take a title are trusted with another OSC, and only if their reply comes to our keyboard.
 * All of them answer DA1, and in order, so its reply says that no other is on its way.
 */
static void ask_background(struct terminal *terminal)
{
    struct tty *tty = &terminal->tty;
    const bool can_read_reply = tty->has_keyboard && tcgetsid(fileno(tty->keyboard)) == tcgetsid(STDOUT_FILENO);
    if (terminal->appearance->background != BACKGROUND_AUTO || tigetnum("colors") <= 0 ||
        !window_title_is_supported() || !can_read_reply)
        return;
    buffer_append_text(&tty->unsent, ASK_BACKGROUND ASK_ATTRIBUTES);
    terminal->keyboard.decoder.awaits_attributes = true;
}

static void follow_background(struct terminal *terminal)
{
    const enum background reported = theme_background_reported(terminal->keyboard.decoder.background);
    if (reported == terminal->reported)
        return;
    terminal->reported = reported;
    terminal_refresh(terminal);
}

/* A reply that came after we left would be typed into the shell. */
static void await_replies(struct terminal *terminal)
{
    if (!terminal->keyboard.decoder.awaits_attributes)
        return;
    tty_send(&terminal->tty);
    keyboard_drain(&terminal->keyboard, fileno(terminal->tty.keyboard), clock_now() + REPLY_TIMEOUT);
    terminal->keyboard.decoder.awaits_attributes = false;
}

/* Few terminfo entries tell of the reports, but a terminal that speaks ANSI ignores a mode that it lacks. */
static void switch_modes(const struct terminal *terminal, struct buffer *output, bool on)
{
    static const char *const modes[][2] = {{"sgr0", "sgr0"}, {"cnorm", "civis"}, {"rmkx", "smkx"}, {"rmcup", "smcup"}};
    if (window_title_is_supported())
        buffer_append_text(output, on ? WINDOW_TITLE_SAVE : WINDOW_TITLE_RESTORE);
    for (int index = 0; index < COUNT_OF(modes); index++)
        terminfo_append(output, modes[index][on], 0, 0);
    if (terminal->mouse && terminfo_string("kmous") != NULL)
        buffer_append_text(output, on ? "\033[?1006h\033[?1000h" : "\033[?1000l\033[?1006l");
    if (text_has_prefix_nocase(terminfo_string("cup"), "\033["))
        buffer_append_text(output, on ? REPORTS_ON : REPORTS_OFF);
}

void terminal_enter(struct terminal *terminal)
{
    struct buffer reset = {0};
    switch_modes(terminal, &reset, false);
    buffer_append(&reset, "", 1);
    tty_enter((const char *)reset.data);
    buffer_free(&reset);
    switch_modes(terminal, &terminal->tty.unsent, true);
    ask_background(terminal);
    tty_send(&terminal->tty);
    terminal->is_entered = true;
    terminal->keyboard.decoder.has_lost_focus = false;
    terminal->title[0] = '\0';
    terminal_refresh(terminal);
}

void terminal_leave(struct terminal *terminal)
{
    if (!terminal->is_entered)
        return;
    await_replies(terminal);
    /* Where there is no second screen to leave, the shell goes on from the last line. */
    terminfo_append(&terminal->tty.unsent, "cup", terminal->height - 1, 0);
    terminfo_append(&terminal->tty.unsent, "el", 0, 0);
    tty_leave(&terminal->tty);
    terminal->is_entered = false;
}

struct terminal *terminal_open(const struct appearance *appearance, bool mouse, struct failure *failure)
{
    struct terminal *terminal = memory_allocate(1, sizeof *terminal);
    terminal->appearance = appearance;
    terminal->mouse = mouse;
    if (!tty_open(&terminal->tty, failure)) {
        free(terminal);
        return NULL;
    }
    const char *type = getenv("TERM");
    int error = 0;
    /* A type that this machine has never heard of is a new terminal, and those all speak xterm's language. */
    if (type != NULL &&
        (setupterm(type, STDOUT_FILENO, &error) == OK || setupterm("xterm-256color", STDOUT_FILENO, &error) == OK) &&
        terminfo_string("cup") != NULL) {
        keyboard_learn_terminfo(&terminal->keyboard);
        terminal_enter(terminal);
        return terminal;
    }
    fail(failure, _("a terminal of type \"%s\" cannot show the screen; --no-ui plays without it"),
         type != NULL ? type : "");
    terminal_close(terminal);
    return NULL;
}

void terminal_close(struct terminal *terminal)
{
    terminal_leave(terminal);
    tty_close(&terminal->tty);
    painter_close(terminal->painter);
    del_curterm(cur_term);
    free(terminal);
}

bool terminal_is_ready(const struct terminal *terminal)
{
    return terminal->tty.unsent.size == 0;
}

bool terminal_has_focus(const struct terminal *terminal)
{
    return !terminal->keyboard.decoder.has_lost_focus;
}

void terminal_begin_frame(const struct terminal *terminal, struct canvas *canvas)
{
    canvas_begin_frame(canvas, terminal->width, terminal->height);
}

void terminal_show(struct terminal *terminal, const struct canvas *canvas)
{
    if (terminal->painter == NULL)
        terminal->painter = painter_open(&terminal->tty.unsent, terminal->width, terminal->height, terminal->appearance,
                                         terminal->reported);
    painter_show(terminal->painter, canvas);
    show_title(terminal, canvas);
    tty_send(&terminal->tty);
}

bool terminal_wait(struct terminal *terminal, const struct waker *waker, nanoseconds deadline, bool *has_news)
{
    struct tty *tty = &terminal->tty;
    struct pollfd watched[] = {
        {.fd = tty->has_keyboard ? fileno(tty->keyboard) : -1, .events = POLLIN},
        {.fd = STDOUT_FILENO, .events = tty->unsent.size > 0 ? POLLOUT : 0},
        {.fd = waker->listening, .events = POLLIN},
    };
    deadline = clock_earlier(deadline, keyboard_deadline(&terminal->keyboard));
    const int ready = poll(watched, COUNT_OF(watched), clock_timeout(deadline));
    *has_news |= ready != 0 || has_backlog(&terminal->keyboard);
    if (ready < 0)
        return !tty->broken;
    if (watched[2].revents != 0)
        waker_clear(waker);
    if ((watched[1].revents & POLLOUT) != 0)
        tty_send(tty);
    if (watched[0].revents == 0)
        keyboard_note_silence(&terminal->keyboard);
    else if (!keyboard_receive(&terminal->keyboard, watched[0].fd))
        return false;
    return !tty->broken && (watched[1].revents & (POLLHUP | POLLERR | POLLNVAL)) == 0;
}

bool terminal_read(struct terminal *terminal, struct input *input)
{
    while (keyboard_next(&terminal->keyboard, input))
        if (terminal->mouse || input->key < KEYS_CLICK)
            return true;
    follow_background(terminal);
    return false;
}
