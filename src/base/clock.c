#include "base/clock.h"

#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

nanoseconds clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

int clock_timeout(nanoseconds deadline)
{
    if (deadline == NEVER)
        return -1;
    const int64_t milliseconds = (deadline - clock_now() + MILLISECOND - 1) / MILLISECOND;
    return milliseconds < 0 ? 0 : (int)clock_earlier(milliseconds, INT_MAX);
}

int64_t clock_to_frames(nanoseconds time, int rate)
{
    return time / SECOND * rate + time % SECOND * rate / SECOND;
}

nanoseconds clock_from_frames(int64_t frames, int rate)
{
    return frames / rate * SECOND + frames % rate * SECOND / rate;
}

double clock_to_seconds(nanoseconds time)
{
    return (double)time / SECOND;
}

struct clock_text clock_format(nanoseconds time)
{
    const long seconds = (long)(time / SECOND);
    struct clock_text result = {""};
    if (seconds >= 3600)
        text_format(result.text, sizeof result.text, "%ld:%02ld:%02ld", seconds / 3600, seconds / 60 % 60,
                    seconds % 60);
    else
        text_format(result.text, sizeof result.text, "%ld:%02ld", seconds / 60, seconds % 60);
    return result;
}

static double seconds_per(char unit)
{
    if (unit == 'h')
        return 3600;
    return unit == 'm' ? 60 : 1;
}

bool clock_parse(const char *text, nanoseconds *time)
{
    const double longest = 1e7;
    double seconds = 0;
    do {
        char *end = NULL;
        const double number = strtod(text, &end);
        if (end == text || end != text + strspn(text, "0123456789.") || strchr("hms:", *end) == NULL)
            return false;
        seconds = *end == ':' ? (seconds + number) * 60 : seconds + number * seconds_per(*end);
        text = *end == '\0' ? end : end + 1;
    } while (*text != '\0');
    if (seconds > longest)
        return false;
    *time = (nanoseconds)(seconds * SECOND + 0.5);
    return true;
}
