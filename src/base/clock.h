/* Time, as a count of nanoseconds, and as people write it. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t nanoseconds;

#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define NEVER INT64_MAX

struct clock_text {
    char text[24];
};

/* A monotonic clock. Safe in the audio callback. */
nanoseconds clock_now(void);
/* For poll(): the milliseconds until `deadline`, rounded up, or -1 for NEVER. */
int clock_timeout(nanoseconds deadline);

static inline nanoseconds clock_earlier(nanoseconds first, nanoseconds second)
{
    return first < second ? first : second;
}

int64_t clock_to_frames(nanoseconds time, int rate);
nanoseconds clock_from_frames(int64_t frames, int rate);
double clock_to_seconds(nanoseconds time);

/* "3:42" or "1:03:42". */
struct clock_text clock_format(nanoseconds time);
/* Takes "90", "90.5", "90s", "1m", "1m30", "1:30" or "1h2m3s". */
bool clock_parse(const char *text, nanoseconds *time);

#endif
