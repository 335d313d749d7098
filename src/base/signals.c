#include "base/signals.h"

#include "base/numbers.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_int ending_signal;
static atomic_uint caught_signals;
static atomic_int waker_descriptor = -1;

static void note_signal(int number)
{
    atomic_fetch_or(&caught_signals, 1U << number);
    const struct waker waker = {.ringing = atomic_load(&waker_descriptor)};
    if (waker.ringing >= 0)
        waker_ring(&waker);
}

static void note_ending(int number)
{
    atomic_store(&ending_signal, number);
    note_signal(number);
}

/* Without SA_RESTART, so that a signal also ends a wait for a pipe. One that is ignored, as by nohup, stays so. */
static void catch_signal(int number, void (*handler)(int))
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        return;
    action = (struct sigaction){.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signals_catch_endings(const struct waker *waker)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    atomic_store(&waker_descriptor, waker != NULL ? waker->ringing : -1);
    for (int index = 0; index < COUNT_OF(endings); index++)
        catch_signal(endings[index], note_ending);
}

void signals_catch_terminal(void)
{
    catch_signal(SIGTSTP, note_signal);
    catch_signal(SIGCONT, note_signal);
    catch_signal(SIGWINCH, note_signal);
}

void signals_forget_waker(void)
{
    atomic_store(&waker_descriptor, -1);
}

bool signals_ask_to_end(void)
{
    return atomic_load(&ending_signal) != 0;
}

bool signals_take(int number)
{
    return (atomic_fetch_and(&caught_signals, ~(1U << number)) & 1U << number) != 0;
}

void signals_suspend(void)
{
    catch_signal(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    catch_signal(SIGTSTP, note_signal);
}

void signals_pass_on(void)
{
    const int number = atomic_load(&ending_signal);
    if (number == 0)
        return;
    catch_signal(number, SIG_DFL);
    raise(number);
}
