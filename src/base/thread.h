/* Starts threads that have the same stack everywhere, and leave all signals to the main thread. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <pthread.h>

/*
 * Left to itself, musl gives a thread 128 KiB and macOS 512 KiB. The Ogg encoder alone needs 160 KiB, and a walk
 * recurses once for each of the 2,000 folders that a path can hold, in frames that the sanitizers enlarge. This is what
 * Linux gives a main thread, which libopenmpt and SQLite are used to. Only the pages that are touched cost memory.
 */
enum { THREAD_STACK_SIZE = 8 << 20 };

/* Threads that the new one starts, such as PortAudio's, inherit its mask. Ends the program on failure. */
pthread_t thread_start(void *(*run)(void *), void *argument);

#endif
