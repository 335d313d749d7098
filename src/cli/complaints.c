#include "cli/complaints.h"

#include "base/unicode.h"

void complaints_remark(FILE *stream, const char *subject, const char *message)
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

void complaints_add(struct complaints *complaints, const char *subject, const char *message)
{
    atomic_fetch_add(&complaints->count, 1);
    complaints_remark(complaints->stream, subject, message);
}
