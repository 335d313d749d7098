#include "ui/screen/terminal.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/ascii.h"
#include "ui/screen/key_decoder.h"
#include "ui/screen/tty.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* ---- Styles as curses takes them: attributes, and colour pairs, of which there are only so many ---- */

enum { MOST_PAIRS = 2048 };

struct curses_style {
    struct style style;
    short pair;
};

struct colour_pairs {
    struct curses_style plain[HIGHLIGHT_COUNT][ROLE_COUNT];
    short two_coloured[HIGHLIGHT_COUNT][ROLE_COUNT][ROLE_COUNT]; /* by role and backdrop; 0 until it is first drawn */
    struct style pairs[MOST_PAIRS];
    int pair_count;
    bool on_console; /* Linux's, with its small font */
};

enum { NO_PAIR = -1 };

static attr_t attributes_of(struct style style)
{
    return (style.attributes & ATTRIBUTE_BOLD ? A_BOLD : 0) | (style.attributes & ATTRIBUTE_DIM ? A_DIM : 0) |
           (style.attributes & ATTRIBUTE_UNDERLINE ? A_UNDERLINE : 0) |
           (style.attributes & ATTRIBUTE_REVERSE ? A_REVERSE : 0);
}

static int count_colours(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if (!has_colors() || (no_colour != NULL && no_colour[0] != '\0'))
        return 0;
    /* A direct-colour terminal takes large numbers for red, green and blue, so it gets the basic ones. */
    return COLORS > PALETTE_SIZE ? 8 : COLORS;
}

/* Not alloc_pair(), which when it runs out recolours pairs that are still on the screen. */
static short pair_of(struct colour_pairs *colours, int16_t foreground, int16_t background)
{
    for (int pair = 0; pair < colours->pair_count; pair++)
        if (colours->pairs[pair].foreground == foreground && colours->pairs[pair].background == background)
            return (short)pair;
    const short pair = (short)colours->pair_count;
    if (pair >= min_int(COLOR_PAIRS, MOST_PAIRS) || init_pair(pair, foreground, background) == ERR)
        return NO_PAIR;
    colours->pairs[colours->pair_count++] = (struct style){foreground, background, 0};
    return pair;
}

/* Allocates the pairs anew, so the whole screen must be drawn again. `reported` is what the terminal has said. */
static void allocate_pairs(struct colour_pairs *colours, const struct appearance *appearance, enum background reported)
{
    const char *type = getenv("TERM");
    const int colour_count = count_colours();
    struct appearance resolved = *appearance;
    if (resolved.background == BACKGROUND_AUTO)
        resolved.background = reported;
    if (resolved.background == BACKGROUND_AUTO)
        resolved.background = theme_background_of(getenv("COLORFGBG"));
    colours->on_console = type != NULL && text_has_prefix_nocase(type, "linux");
    colours->pairs[0] = (struct style){DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    colours->pair_count = 1;
    memset(colours->two_coloured, 0, sizeof colours->two_coloured);
    for (enum highlight highlight = 0; highlight < HIGHLIGHT_COUNT; highlight++) {
        for (enum role role = 0; role < ROLE_COUNT; role++) {
            const struct style style = theme_style(&resolved, role, highlight, colour_count);
            const short pair = pair_of(colours, style.foreground, style.background);
            colours->plain[highlight][role] = (struct curses_style){style, (short)max_int(pair, 0)};
        }
    }
}

/* NO_PAIR if there are none left, or the backdrop has no colour. */
static short two_coloured_pair(struct colour_pairs *colours, struct glyph glyph)
{
    const struct curses_style *plain = colours->plain[glyph.highlight];
    const int16_t behind = plain[glyph.backdrop].style.foreground;
    short *pair = &colours->two_coloured[glyph.highlight][glyph.role][glyph.backdrop];
    if (*pair == 0 && behind == DEFAULT_COLOUR)
        *pair = NO_PAIR;
    else if (*pair == 0)
        *pair = pair_of(colours, plain[glyph.role].style.foreground, behind);
    return *pair;
}

static void draw_glyph(struct colour_pairs *colours, int x, int y, struct glyph glyph)
{
    struct curses_style drawn = colours->plain[glyph.highlight][glyph.role];
    uint32_t character = glyph.character;
    if (glyph.backdrop != 0) {
        const short pair = two_coloured_pair(colours, glyph);
        if (pair != NO_PAIR)
            drawn.pair = pair;
        else if (character == U'▀' || character == U'▄')
            character = U'█';
    }
    if (colours->on_console)
        character = ascii_console_stand_in(character);
    cchar_t cell;
    setcchar(&cell, (const wchar_t[]){(wchar_t)character, glyph.accent, 0}, attributes_of(drawn.style), drawn.pair,
             NULL);
    mvadd_wch(y, x, &cell);
}

/* ---- The window's title ---- */

/* Clearing it first serves a terminal that keeps no stack of titles, which then goes back to its own. */
#define WINDOW_TITLE_SAVE "\033[22;2t"
#define WINDOW_TITLE_RESTORE "\033]2;\a\033[23;2t"

/* Whether the terminal that curses has set up is known to take a title. The Linux console, for one, has none. */
static bool window_title_is_supported(void)
{
    const char *status_line = tigetstr("tsl");
    const bool has_status_line = status_line != NULL && (intptr_t)status_line != -1;
    return tigetflag("XT") > 0 || (has_status_line && text_has_prefix_nocase(status_line, "\033]")) ||
           text_has_prefix_nocase(termname(), "xterm") || text_has_prefix_nocase(termname(), "screen");
}

/* Whatever the text holds, it can neither end the sequence nor start another. */
static void window_title_write(FILE *stream, const char *text, bool ascii)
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
    const char *sequence = tigetstr(name);
    if (sequence != NULL && (intptr_t)sequence != -1 && sequence[0] == KEYS_ESCAPE && sequence[1] != '\0')
        key_decoder_learn(&keyboard->decoder, sequence + 1, key);
}

/* Teaches the decoder the sequences of the terminal that curses has open. */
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
    keyboard->decoder.sequences.count = 0;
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

#define BRACKETED_PASTE_ON "\033[?2004h"
#define BRACKETED_PASTE_OFF "\033[?2004l"
#define ASK_BACKGROUND "\033]11;?\033\\"
#define ASK_ATTRIBUTES "\033[c"
#define REPLY_TIMEOUT (60 * MILLISECOND)

struct terminal {
    struct tty tty;
    const struct appearance *appearance;
    bool mouse;
    bool has_title; /* the window's own is saved, and must be given back */
    SCREEN *screen; /* NULL while we have left */
    enum background reported;
    struct colour_pairs colours;
    struct canvas shown; /* what curses has been given */
    struct keyboard keyboard;
};

void terminal_refresh(struct terminal *terminal)
{
    int width = 0;
    int height = 0;
    tty_measure(&width, &height);
    resize_term(height, width);
    allocate_pairs(&terminal->colours, terminal->appearance, terminal->reported);
    canvas_begin_frame(&terminal->shown, width, height);
    memset(terminal->shown.glyphs, 0xFF, (size_t)width * (size_t)height * sizeof(struct glyph));
    clear();
}

/* NULL if the terminal lacks it. */
static const char *capability(const char *name)
{
    const char *value = tigetstr(name);
    return (intptr_t)value == -1 ? NULL : value;
}

static bool speaks_ansi(void)
{
    return capability("cup") != NULL && text_has_prefix_nocase(capability("cup"), "\033[");
}

/* Few terminfo entries tell of bracketed paste, but a terminal that speaks ANSI ignores a mode that it lacks. */
static void switch_paste(struct terminal *terminal, const char *sequence)
{
    if (!speaks_ansi())
        return;
    fputs(sequence, terminal->tty.spool);
    fflush(terminal->tty.spool);
}

static void save_title(struct terminal *terminal)
{
    terminal->has_title = window_title_is_supported();
    terminal->shown.title[0] = '\0';
    if (terminal->has_title)
        fputs(WINDOW_TITLE_SAVE, terminal->tty.spool);
    fflush(terminal->tty.spool);
}

static void restore_title(struct terminal *terminal)
{
    if (terminal->has_title)
        fputs(WINDOW_TITLE_RESTORE, terminal->tty.spool);
    fflush(terminal->tty.spool);
    terminal->has_title = false;
}

static void show_title(struct terminal *terminal, const struct canvas *canvas)
{
    if (!terminal->has_title || strcmp(canvas->title, terminal->shown.title) == 0)
        return;
    text_copy(terminal->shown.title, sizeof terminal->shown.title, canvas->title);
    window_title_write(terminal->tty.spool, canvas->title, canvas->ascii);
}

/*
 * Only terminals that take a title are trusted with another OSC, and only if their reply comes to our keyboard.
 * All of them answer DA1, and in order, so its reply says that no other is on its way.
 */
static void ask_background(struct terminal *terminal)
{
    const struct tty *tty = &terminal->tty;
    const bool can_read_reply = tty->has_keyboard && tcgetsid(fileno(tty->keyboard)) == tcgetsid(STDOUT_FILENO);
    if (terminal->appearance->background != BACKGROUND_AUTO || !has_colors() || !window_title_is_supported() ||
        !can_read_reply)
        return;
    fputs(ASK_BACKGROUND ASK_ATTRIBUTES, tty->spool);
    fflush(tty->spool);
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

static void enter_tty(const struct terminal *terminal)
{
    static const char *const resets[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    char reset_sequence[160] = "";
    if (window_title_is_supported())
        text_append(reset_sequence, sizeof reset_sequence, WINDOW_TITLE_RESTORE);
    for (int index = 0; index < COUNT_OF(resets); index++)
        if (capability(resets[index]) != NULL)
            text_append(reset_sequence, sizeof reset_sequence, "%s", capability(resets[index]));
    if (terminal->mouse && capability("kmous") != NULL)
        text_append(reset_sequence, sizeof reset_sequence, "\033[?1000l\033[?1006l");
    if (speaks_ansi())
        text_append(reset_sequence, sizeof reset_sequence, BRACKETED_PASTE_OFF);
    tty_enter(reset_sequence);
}

bool terminal_enter(struct terminal *terminal)
{
    terminal->screen = newterm(NULL, terminal->tty.spool, terminal->tty.keyboard);
    /* A type that this machine has never heard of is a new terminal, and those all speak xterm's language. */
    if (terminal->screen == NULL && getenv("TERM") != NULL)
        terminal->screen = newterm("xterm-256color", terminal->tty.spool, terminal->tty.keyboard);
    if (terminal->screen == NULL)
        return false;
    if (capability("cup") == NULL) {
        terminal_leave(terminal);
        return false;
    }
    enter_tty(terminal);
    /* Until it has once been suspended, ncurses makes a system call for every move of the cursor. */
    endwin();
    tty_discard(&terminal->tty);
    refresh();
    start_color();
    use_default_colors();
    noecho();
    nonl();
    curs_set(0);
    typeahead(-1);
    /* Curses reads no keys, but the sequences in terminfo hold only in this mode. */
    keypad(stdscr, true);
    keyboard_learn_terminfo(&terminal->keyboard);
    switch_paste(terminal, BRACKETED_PASTE_ON);
    save_title(terminal);
    ask_background(terminal);
    leaveok(stdscr, true);
    if (terminal->mouse)
        mousemask(BUTTON1_PRESSED | BUTTON3_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    terminal_refresh(terminal);
    return true;
}

void terminal_leave(struct terminal *terminal)
{
    if (terminal->screen == NULL)
        return;
    await_replies(terminal);
    restore_title(terminal);
    switch_paste(terminal, BRACKETED_PASTE_OFF);
    endwin();
    delscreen(terminal->screen);
    terminal->screen = NULL;
    tty_leave(&terminal->tty);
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
    if (terminal_enter(terminal))
        return terminal;
    const char *type = getenv("TERM");
    fail(failure, _("a terminal of type \"%s\" cannot show the screen; --no-ui plays without it"),
         type != NULL ? type : "");
    terminal_close(terminal);
    return NULL;
}

void terminal_close(struct terminal *terminal)
{
    terminal_leave(terminal);
    tty_close(&terminal->tty);
    canvas_free(&terminal->shown);
    free(terminal);
}

bool terminal_begin_frame(struct terminal *terminal, struct canvas *canvas)
{
    if (terminal->tty.unsent.size > 0)
        return false;
    canvas_begin_frame(canvas, terminal->shown.width, terminal->shown.height);
    return true;
}

/* Curses detects a scroll only if whole lines match, which the sample panel prevents. So it is sent by itself. */
static void scroll_lines(struct terminal *terminal, struct area area, int count)
{
    const size_t line_size = (size_t)terminal->shown.width * sizeof(struct glyph);
    const int kept = area.height - abs(count);
    struct glyph *target = canvas_at(&terminal->shown, 0, count > 0 ? area.y : area.y - count);
    const struct glyph *source = canvas_at(&terminal->shown, 0, count > 0 ? area.y + count : area.y);
    memmove(target, source, (size_t)kept * line_size);
    memset(canvas_at(&terminal->shown, 0, count > 0 ? area.y + kept : area.y), 0xFF, (size_t)abs(count) * line_size);

    idlok(stdscr, true);
    scrollok(stdscr, true);
    setscrreg(area.y, area.y + area.height - 1);
    scrl(count);
    refresh();
    scrollok(stdscr, false);
    idlok(stdscr, false);
}

static void show_line(struct terminal *terminal, const struct canvas *canvas, int y)
{
    const struct glyph *glyphs = canvas_at(canvas, 0, y);
    struct glyph *shown = canvas_at(&terminal->shown, 0, y);
    const size_t line_size = (size_t)canvas->width * sizeof *glyphs;
    if (memcmp(glyphs, shown, line_size) == 0)
        return;
    for (int x = 0; x < canvas->width; x++) {
        if (glyphs[x].character == 0 || memcmp(&glyphs[x], &shown[x], sizeof *glyphs) == 0)
            continue;
        draw_glyph(&terminal->colours, x, y, glyphs[x]);
    }
    memcpy(shown, glyphs, line_size);
}

void terminal_show(struct terminal *terminal, const struct canvas *canvas)
{
    if (canvas->scrolled_by != 0 && abs(canvas->scrolled_by) < canvas->scrolled.height / 2 && capability("csr") != NULL)
        scroll_lines(terminal, canvas->scrolled, canvas->scrolled_by);
    for (int y = 0; y < canvas->height; y++)
        show_line(terminal, canvas, y);
    refresh();
    show_title(terminal, canvas);
    tty_send(&terminal->tty);
}

bool terminal_wait(struct terminal *terminal, const struct waker *waker, nanoseconds deadline)
{
    struct tty *tty = &terminal->tty;
    struct pollfd watched[] = {
        {.fd = tty->has_keyboard ? fileno(tty->keyboard) : -1, .events = POLLIN},
        {.fd = STDOUT_FILENO, .events = tty->unsent.size > 0 ? POLLOUT : 0},
        {.fd = waker->listening, .events = POLLIN},
    };
    deadline = clock_earlier(deadline, keyboard_deadline(&terminal->keyboard));
    if (poll(watched, COUNT_OF(watched), clock_timeout(deadline)) < 0)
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
