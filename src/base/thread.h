/* Starts threads that take no signals, so that those always reach the main thread. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <pthread.h>

/* Threads that the new one starts, such as PortAudio's, inherit its mask. Ends the program on failure. */
pthread_t thread_start(void *(*run)(void *), void *argument);

#endif
