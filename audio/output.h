/* The thread that keeps the sound device open, finds it again when it goes, and stands in for it if there is none. */
#ifndef AUDIO_OUTPUT_H
#define AUDIO_OUTPUT_H

#include "audio/queues.h"

enum output_state {
    OUTPUT_OPENING,
    OUTPUT_SOUNDING,
    OUTPUT_RESTING,   /* closed for as long as nothing plays */
    OUTPUT_SILENT,    /* by request: songs play in real time, unheard */
    OUTPUT_NO_DEVICE, /* likewise, until one turns up */
    OUTPUT_LOST,      /* the device has stopped, and the song waits for it */
    OUTPUT_UNKNOWN_DEVICE,
};

struct output;

/* `device_name` is NULL for the default, and must last as long as the program. */
struct output *output_open(struct queues *queues, const char *device_name);
enum output_state output_state(const struct output *output);
/*
 * Call once the queues are closing. Returns false if the thread hangs in the sound server: it is then abandoned,
 * and the queues must not be freed.
 */
bool output_close(struct output *output);

#endif
