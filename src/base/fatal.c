#include "base/fatal.h"

#include "base/failure.h"
#include "base/text.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Global, as a signal handler's state is: any allocation on any thread may end here. */
static atomic_int message_descriptor = STDERR_FILENO;
static void (*_Atomic cleanup_function)(void);
static atomic_flag is_ending = ATOMIC_FLAG_INIT;

void fatal_error(const char *format, ...)
{
    /* Threads run out of memory together. The first one reports it. */
    while (atomic_flag_test_and_set(&is_ending))
        pause();
    char message[FAILURE_MESSAGE_SIZE];
    char line[sizeof PACKAGE ": \n" + sizeof message];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(message, sizeof message, format, arguments);
    va_end(arguments);
    text_format(line, sizeof line, PACKAGE ": %s\n", message);

    void (*const cleanup)(void) = atomic_load(&cleanup_function);
    if (cleanup != NULL)
        cleanup();
    while (write(atomic_load(&message_descriptor), line, strlen(line)) < 0 && errno == EINTR)
        continue;
    abort();
}

void fatal_set_descriptor(int descriptor)
{
    atomic_store(&message_descriptor, descriptor);
}

void fatal_set_cleanup(void (*cleanup)(void))
{
    atomic_store(&cleanup_function, cleanup);
}
