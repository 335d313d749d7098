#include "base/thread.h"

#include "base/fatal.h"
#include "base/i18n.h"

#include <signal.h>
#include <string.h>

static int create(pthread_t *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    const int error = pthread_create(thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return error;
}

pthread_t thread_start(void *(*run)(void *), void *argument)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    /* A blocked fault would kill the program without the handler that restores the terminal. */
    for (size_t index = 0; index < sizeof faults / sizeof faults[0]; index++)
        sigdelset(&blocked, faults[index]);

    pthread_t thread;
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    const int error = create(&thread, run, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error != 0)
        fatal_error(_("cannot start a thread: %s"), strerror(error));
    return thread;
}
