/* An error as a value. The message is translated, and says what is wrong without naming the file. */
#ifndef BASE_FAILURE_H
#define BASE_FAILURE_H

#include <stdbool.h>

enum { FAILURE_MESSAGE_SIZE = 320 };

struct failure {
    /* The input is no module, rather than a damaged one. Searches of folders and archives skip it silently. */
    bool unrecognised;
    bool names_format; /* the message names the format of the unrecognised input */
    bool timed_out;    /* so another try may succeed */
    char message[FAILURE_MESSAGE_SIZE];
};

/* Each returns false, so that `return fail(...)` ends a function that reports success. */
bool fail(struct failure *failure, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fail_with_errno(struct failure *failure, int number);
bool fail_unrecognised(struct failure *failure, const char *message);

#endif
