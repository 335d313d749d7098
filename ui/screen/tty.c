#include "ui/screen/tty.h"

#include "base/clock.h"
#include "base/fatal.h"
#include "base/numbers.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* What the handler of fatal signals needs to restore the terminal. */
static struct {
    volatile sig_atomic_t entered;
    struct termios modes;
    char reset_sequence[160];
} rescue;

static FILE *open_keyboard(void)
{
    /* Standard input may be the song. */
    if (isatty(STDIN_FILENO))
        return fdopen(dup(STDIN_FILENO), "r");
#ifdef __APPLE__
    /* There poll() refuses /dev/tty, but takes the same terminal under its own name. */
    const char *name = ttyname(STDOUT_FILENO);
    return name != NULL ? fopen(name, "r") : NULL;
#else
    return fopen("/dev/tty", "r");
#endif
}

bool tty_open(struct tty *tty, struct failure *failure)
{
    *tty = (struct tty){.keyboard = open_keyboard()};
    tty->has_keyboard = tty->keyboard != NULL;
    if (!tty->has_keyboard)
        tty->keyboard = fopen("/dev/null", "r");
    return tty->keyboard != NULL || fail_with_errno(failure, errno);
}

void tty_close(struct tty *tty)
{
    fclose(tty->keyboard);
    buffer_free(&tty->unsent);
}

/* Standard output is shared with the shell, so it is non-blocking only for the length of the call. */
static ssize_t write_without_waiting(const void *data, size_t size)
{
    const int flags = fcntl(STDOUT_FILENO, F_GETFL);
    fcntl(STDOUT_FILENO, F_SETFL, flags | O_NONBLOCK);
    const ssize_t count = write(STDOUT_FILENO, data, size);
    const int error = errno;
    fcntl(STDOUT_FILENO, F_SETFL, flags);
    errno = error;
    return count;
}

static void restore_abruptly(void)
{
    tcflush(STDOUT_FILENO, TCOFLUSH);
    write_without_waiting(rescue.reset_sequence, strlen(rescue.reset_sequence));
    tcsetattr(STDOUT_FILENO, TCSANOW, &rescue.modes);
}

/* Only once: a second flush would discard a fatal error's message. */
static void restore_before_dying(void)
{
    if (rescue.entered)
        restore_abruptly();
    rescue.entered = false;
}

static void on_fatal_signal(int number)
{
    restore_before_dying();
    raise(number);
}

static void catch_fatal_signals(void)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU, SIGXFSZ};
    struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    sigemptyset(&action.sa_mask);
    for (int index = 0; index < COUNT_OF(fatal); index++) {
        struct sigaction before;
        if (sigaction(fatal[index], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(fatal[index], &action, NULL);
    }
}

void tty_enter(const char *reset_sequence)
{
    text_copy(rescue.reset_sequence, sizeof rescue.reset_sequence, reset_sequence);
    if (!rescue.entered && tcgetattr(STDOUT_FILENO, &rescue.modes) != 0)
        return;
    rescue.entered = true;
    catch_fatal_signals();
    fatal_set_cleanup(restore_before_dying);

    struct termios modes = rescue.modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | IEXTEN);
    modes.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IXON);
    modes.c_oflag &= ~(tcflag_t)OPOST;
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
}

void tty_leave(struct tty *tty)
{
    const nanoseconds deadline = clock_now() + 300 * MILLISECOND;
    buffer_append_text(&tty->unsent, rescue.reset_sequence);
    while (!tty_send(tty) && clock_now() < deadline)
        poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, clock_timeout(deadline));
    if (!rescue.entered)
        return;
    if (tty->unsent.size > 0)
        restore_abruptly();
    else
        tcsetattr(STDOUT_FILENO, TCSANOW, &rescue.modes);
    tty->unsent.size = 0;
    rescue.entered = false;
}

bool tty_send(struct tty *tty)
{
    struct buffer *unsent = &tty->unsent;
    const ssize_t count = unsent->size > 0 ? write_without_waiting(unsent->data, unsent->size) : 0;
    if (count > 0) {
        unsent->size -= (size_t)count;
        memmove(unsent->data, unsent->data + count, unsent->size);
    } else if (count < 0 && errno != EAGAIN && errno != EINTR) {
        tty->broken = true;
        unsent->size = 0;
    }
    return unsent->size == 0;
}

void tty_measure(int *width, int *height)
{
    enum { LARGEST = 1000 };
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *width = size.ws_col > 0 ? min_int(size.ws_col, LARGEST) : 80;
    *height = size.ws_row > 0 ? min_int(size.ws_row, LARGEST) : 24;
}
