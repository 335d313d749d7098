#include "base/error_log.h"

#include "base/unicode.h"

void error_log_remark(FILE *stream, const char *subject, const char *message)
{
    struct buffer line = {0};
    buffer_append_text(&line, PACKAGE ": ");
    if (subject != NULL) {
        unicode_append_printable(&line, subject, stream);
        buffer_append_text(&line, ": ");
    }
    unicode_append_printable(&line, message, stream);
    buffer_append_text(&line, "\n");
    fwrite(line.data, 1, line.size, stream);
    buffer_free(&line);
}

void error_log_add(struct error_log *errors, const char *subject, const char *message)
{
    atomic_fetch_add(&errors->count, 1);
    error_log_remark(errors->stream, subject, message);
}
