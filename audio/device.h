/* A PortAudio stream. Any of these calls can hang with the sound server, so only the output thread makes them. */
#ifndef AUDIO_DEVICE_H
#define AUDIO_DEVICE_H

#include "audio/frame_queue.h"

#include <stdbool.h>

#define SILENT_DEVICE "none"

enum { DEVICE_NAME_SIZE = 256 };

/* Fills the frames, on PortAudio's thread. `delay` is the time until the first is heard. */
typedef void device_callback(void *context, struct frame *frames, int count, nanoseconds delay, bool underflowed);

/* The caller sets the first three fields, and zeroes the rest. */
struct device {
    const char *name; /* or part of one; NULL: the default */
    device_callback *callback;
    void *context;

    bool initialised;
    void *stream;
    int rate;
    nanoseconds latency;
    int index;
    char sounded_on[DEVICE_NAME_SIZE]; /* once a stream has started, no other device will do */
    bool has_twin;                     /* another card had the same name but for its number */
};

enum device_result { DEVICE_OPENED, DEVICE_UNAVAILABLE, DEVICE_UNKNOWN };

/* Opens at `rate`, or else at one that the device accepts. */
enum device_result device_open(struct device *device, int rate, nanoseconds period);
bool device_start(struct device *device);
bool device_is_active(const struct device *device);
/* Closes the stream, but keeps the list of devices for a quick return. */
void device_stop(struct device *device);
void device_close(struct device *device);

void device_list(void (*take)(const char *name, const char *system, bool is_default));

#endif
