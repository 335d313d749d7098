#include "base/thread.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    const int error = pthread_create(&thread, NULL, run, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error != 0) {
        fprintf(stderr, "%s: %s\n", PACKAGE, strerror(error));
        abort();
    }
    return thread;
}
