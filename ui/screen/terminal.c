#include "ui/screen/terminal.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/inks.h"
#include "ui/screen/keyboard.h"
#include "ui/screen/tty.h"
#include "ui/screen/window_title.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define BRACKETED_PASTE_ON "\033[?2004h"
#define BRACKETED_PASTE_OFF "\033[?2004l"
#define ASK_BACKGROUND "\033]11;?\033\\"
#define ASK_ATTRIBUTES "\033[c"
#define REPLY_PATIENCE (60 * MILLISECOND)

struct terminal {
    struct tty tty;
    const struct look *look;
    bool mouse;
    bool has_title; /* the window's own is saved, and must be given back */
    SCREEN *screen; /* NULL while we have left */
    enum background reported;
    struct inks inks;
    struct canvas shown; /* what curses has been given */
    struct keyboard keyboard;
};

void terminal_refresh(struct terminal *terminal)
{
    int width = 0;
    int height = 0;
    tty_measure(&width, &height);
    resize_term(height, width);
    inks_mix(&terminal->inks, terminal->look, terminal->reported);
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

static void borrow_title(struct terminal *terminal)
{
    terminal->has_title = window_title_is_supported();
    terminal->shown.title[0] = '\0';
    if (terminal->has_title)
        fputs(WINDOW_TITLE_SAVE, terminal->tty.spool);
    fflush(terminal->tty.spool);
}

static void return_title(struct terminal *terminal)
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
    const bool is_heard = tty->has_keyboard && tcgetsid(fileno(tty->keyboard)) == tcgetsid(STDOUT_FILENO);
    if (terminal->look->background != BACKGROUND_AUTO || !has_colors() || !window_title_is_supported() || !is_heard)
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
    keyboard_drain(&terminal->keyboard, fileno(terminal->tty.keyboard), clock_now() + REPLY_PATIENCE);
    terminal->keyboard.decoder.awaits_attributes = false;
}

static void enter_tty(const struct terminal *terminal)
{
    static const char *const undoings[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    char farewell[160] = "";
    if (window_title_is_supported())
        text_append(farewell, sizeof farewell, WINDOW_TITLE_RESTORE);
    for (int index = 0; index < COUNT_OF(undoings); index++)
        if (capability(undoings[index]) != NULL)
            text_append(farewell, sizeof farewell, "%s", capability(undoings[index]));
    if (terminal->mouse && capability("kmous") != NULL)
        text_append(farewell, sizeof farewell, "\033[?1000l\033[?1006l");
    if (speaks_ansi())
        text_append(farewell, sizeof farewell, BRACKETED_PASTE_OFF);
    tty_enter(farewell);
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
    /* Curses reads no keys, but the spellings in terminfo hold only in this mode. */
    keypad(stdscr, true);
    keyboard_learn_terminfo(&terminal->keyboard);
    switch_paste(terminal, BRACKETED_PASTE_ON);
    borrow_title(terminal);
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
    return_title(terminal);
    switch_paste(terminal, BRACKETED_PASTE_OFF);
    endwin();
    delscreen(terminal->screen);
    terminal->screen = NULL;
    tty_leave(&terminal->tty);
}

struct terminal *terminal_open(const struct look *look, bool mouse, struct failure *failure)
{
    struct terminal *terminal = memory_allocate(1, sizeof *terminal);
    terminal->look = look;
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

/* Curses scrolls only lines that match as a whole, and the pattern shares its lines. So it gets the scroll alone. */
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
        inks_draw(&terminal->inks, x, y, glyphs[x]);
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
