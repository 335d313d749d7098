#include "base/error_log.h"

#include "base/unicode.h"

void error_log_remark(FILE *stream, const char *subject, const char *message)
{
    flockfile(stream);
    fputs(PACKAGE ": ", stream);
    if (subject != NULL) {
        unicode_print(stream, subject);
        fputs(": ", stream);
    }
    unicode_print(stream, message);
    fputc('\n', stream);
    fflush(stream);
    funlockfile(stream);
}

void error_log_add(struct error_log *errors, const char *subject, const char *message)
{
    atomic_fetch_add(&errors->count, 1);
    error_log_remark(errors->stream, subject, message);
}
