/*
 * What the player and modscope-helper say to each other, over a socket that is the helper's standard input and output:
 * one request, then one reply, each a header and `size` bytes. Both ends are one build, so numbers are the machine's.
 */
#ifndef HELPER_PROTOCOL_H
#define HELPER_PROTOCOL_H

#include <stdint.h>

enum {
    HELPER_MAGIC = 0x4D534801, /* the last byte counts changes to the protocol */
    HELPER_NAME_SIZE = 48,
    HELPER_SIZE_LIMIT = 64 << 20, /* of a request or a reply */
    HELPER_SECONDS = 10,
};

enum helper_request {
    HELPER_UNCRUNCH, /* a crunched file, for what it holds */
    HELPER_CONVERT,  /* a packed ProTracker module, for a plain one and the packer's name */
    HELPER_INSPECT,  /* a song, for what inspection.h describes */
    HELPER_IDENTIFY, /* nothing, for bytes that change when its libraries do */
    HELPER_RECORD,   /* a song, for what score.h describes and the name of its format */
};

enum helper_status {
    HELPER_DONE,
    HELPER_UNRECOGNISED,
    HELPER_DAMAGED,
    HELPER_TOO_LARGE,
    HELPER_UNAVAILABLE, /* there is no helper, or it lacks the library */
    /* Only the client concludes these. */
    HELPER_CRASHED,
    HELPER_TIMED_OUT,
};

struct helper_header {
    uint32_t magic;
    uint32_t code; /* an enum helper_request, or in a reply an enum helper_status */
    uint32_t size;
    char name[HELPER_NAME_SIZE]; /* in a reply: printable ASCII, perhaps empty */
};

#endif
