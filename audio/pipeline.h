/* The interface thread's end of the audio threads. Nothing here ever waits for them, until pipeline_close(). */
#ifndef AUDIO_PIPELINE_H
#define AUDIO_PIPELINE_H

#include "audio/output.h"

struct pipeline {
    struct queues *queues;
    struct replayer *replayer;
    struct output *output;
    uint32_t jump;
    bool wants_signal;
};

void pipeline_open(struct pipeline *pipeline, const char *device_name, int rate, int volume);
void pipeline_close(struct pipeline *pipeline);

/* Fills in the request's `jump` and `wants_signal`. Returns false, and closes any engine, if too many are waiting. */
bool pipeline_send(struct pipeline *pipeline, struct request request);
void pipeline_set_paused(const struct pipeline *pipeline, bool paused);
void pipeline_set_volume(const struct pipeline *pipeline, int percent);
/* Keeps the device open through silence, so that the next sound need not wait for it. */
void pipeline_keep_awake(const struct pipeline *pipeline, bool awake);
int pipeline_rate(const struct pipeline *pipeline);

/* The oldest event that has been heard by now, or NULL. It stays valid until pipeline_drop_event(). */
const struct event *pipeline_heard_event(const struct pipeline *pipeline, enum source_kind source, nanoseconds now);
void pipeline_drop_event(const struct pipeline *pipeline, enum source_kind source);
/* Whether some of a step has yet to be heard. */
bool pipeline_is_stepping(const struct pipeline *pipeline, nanoseconds now);
/* When play will be heard to leave this row, if that has been mixed yet; otherwise NEVER. */
nanoseconds pipeline_row_change_time(const struct pipeline *pipeline, struct spot spot);

#endif
