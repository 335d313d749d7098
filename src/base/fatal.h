/* Ends the program on an error that it cannot recover from, and makes sure that the user sees why. Any thread. */
#ifndef BASE_FATAL_H
#define BASE_FATAL_H

/* Runs the cleanup, writes "modscope: MESSAGE" and aborts. Needs no memory from the heap. */
void fatal_error(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));
/* Where the message goes, once descriptor 2 no longer leads to the user. */
void fatal_set_descriptor(int descriptor);
/* What to run first, so that the message lands on a restored terminal. */
void fatal_set_cleanup(void (*cleanup)(void));

#endif
