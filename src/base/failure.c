#include "base/failure.h"

#include "base/text.h"

#include <string.h>

bool fail(struct failure *failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    failure->unrecognised = failure->names_format = failure->timed_out = false;
    return false;
}

bool fail_with_errno(struct failure *failure, int number)
{
    return fail(failure, "%s", strerror(number));
}

bool fail_unrecognised(struct failure *failure, const char *message)
{
    fail(failure, "%s", message);
    failure->unrecognised = true;
    return false;
}
