/* A set of channels, such as those that are muted. Channels count from 0. */
#ifndef BASE_CHANNEL_SET_H
#define BASE_CHANNEL_SET_H

#include <stdbool.h>
#include <stdint.h>

enum { CHANNEL_LIMIT = 64 };

typedef uint64_t channel_set;

static inline channel_set channel_only(int channel)
{
    return (channel_set)1 << channel;
}

static inline bool channel_is_in(channel_set set, int channel)
{
    return (set & channel_only(channel)) != 0;
}

#endif
