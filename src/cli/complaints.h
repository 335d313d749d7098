/* Tells the user what has failed, and counts it for the exit status. Any thread. */
#ifndef CLI_COMPLAINTS_H
#define CLI_COMPLAINTS_H

#include <stdatomic.h>
#include <stdio.h>

struct complaints {
    FILE *stream;
    atomic_int count;
};

/* "modscope: SUBJECT: MESSAGE". `subject` may be NULL. */
void complaints_add(struct complaints *complaints, const char *subject, const char *message);
/* The same line, for what is no failure. */
void complaints_remark(FILE *stream, const char *subject, const char *message);

#endif
