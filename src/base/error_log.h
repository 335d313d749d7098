/* Tells the user what has failed, and counts it for the exit status. Any thread. */
#ifndef BASE_ERROR_LOG_H
#define BASE_ERROR_LOG_H

#include <stdatomic.h>
#include <stdio.h>

struct error_log {
    FILE *stream; /* unbuffered: each line is then one write, and programs that share a log cannot garble it */
    atomic_int count;
};

/* "modscope: SUBJECT: MESSAGE". `subject` may be NULL. */
void error_log_add(struct error_log *errors, const char *subject, const char *message);
/* The same line, for what is no failure. */
void error_log_remark(FILE *stream, const char *subject, const char *message);

#endif
