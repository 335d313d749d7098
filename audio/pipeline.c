#include "audio/pipeline.h"

#include "audio/replayer.h"

void pipeline_open(struct pipeline *pipeline, const char *device_name, int rate, int volume)
{
    *pipeline = (struct pipeline){.queues = queues_open(rate, volume)};
    pipeline->output = output_open(pipeline->queues, device_name);
    pipeline->replayer = replayer_open(pipeline->queues);
}

void pipeline_close(struct pipeline *pipeline)
{
    for (int source = 0; source < SOURCE_COUNT; source++)
        atomic_store(&pipeline->queues->frames[source].paused, true);
    atomic_store(&pipeline->queues->closing, true);
    replayer_close(pipeline->replayer);
    if (output_close(pipeline->output))
        queues_close(pipeline->queues);
}

bool pipeline_send(struct pipeline *pipeline, struct request request)
{
    int room = 0;
    struct request *slot = ring_reserve(&pipeline->queues->requests, &room);
    if (slot == NULL) {
        engine_close(request.engine);
        return false;
    }
    const bool is_key = request.kind == REQUEST_STRIKE || request.kind == REQUEST_HOLD;
    pipeline->jump += !is_key && request.kind != REQUEST_QUEUE && request.kind != REQUEST_AUDITION &&
                      request.kind != REQUEST_CONFIGURE && request.kind != REQUEST_STEP;
    request.jump = pipeline->jump;
    request.wants_signal = pipeline->wants_signal;
    *slot = request;
    ring_publish(&pipeline->queues->requests, 1);
    waker_ring(&pipeline->queues->replayer_waker);
    return true;
}

void pipeline_set_paused(const struct pipeline *pipeline, bool paused)
{
    atomic_store(&pipeline->queues->frames[SOURCE_SONG].paused, paused);
    waker_ring(&pipeline->queues->replayer_waker);
    waker_ring(&pipeline->queues->output_waker);
}

void pipeline_set_volume(const struct pipeline *pipeline, int percent)
{
    atomic_store(&pipeline->queues->volume, percent);
}

void pipeline_keep_awake(const struct pipeline *pipeline, bool awake)
{
    if (atomic_exchange(&pipeline->queues->stays_awake, awake) != awake)
        waker_ring(&pipeline->queues->output_waker);
}

int pipeline_rate(const struct pipeline *pipeline)
{
    return atomic_load(&pipeline->queues->rate);
}

const struct event *pipeline_heard_event(const struct pipeline *pipeline, enum source_kind source, nanoseconds now)
{
    struct ring *events = &pipeline->queues->events[source];
    const struct frame_queue *queue = &pipeline->queues->frames[source];
    int64_t heard = frame_queue_heard(queue, pipeline_rate(pipeline), now);
    /* After a step, the tick to show is the one that has sounded. */
    if (heard == atomic_load(&queue->step_end))
        heard--;
    for (; ring_available(events) > 0; ring_consume(events, 1)) {
        const struct event *event = ring_peek(events, 0);
        if ((source != SOURCE_SONG || event->jump == pipeline->jump) && !atomic_load(&event->is_void))
            return event->frame == 0 || event->frame <= heard ? event : NULL;
    }
    return NULL;
}

void pipeline_drop_event(const struct pipeline *pipeline, enum source_kind source)
{
    ring_consume(&pipeline->queues->events[source], 1);
}

bool pipeline_is_stepping(const struct pipeline *pipeline, nanoseconds now)
{
    const struct frame_queue *queue = &pipeline->queues->frames[SOURCE_SONG];
    const int64_t end = atomic_load(&queue->step_end);
    return end > 0 && frame_queue_heard(queue, pipeline_rate(pipeline), now) < end;
}

nanoseconds pipeline_row_change_time(const struct pipeline *pipeline, struct spot spot)
{
    const struct ring *events = &pipeline->queues->events[SOURCE_SONG];
    for (int index = 0; index < ring_available(events); index++) {
        const struct event *event = ring_peek(events, index);
        if (!atomic_load(&event->is_void) && !spots_match(event->report.spot, spot))
            return frame_queue_time_of(&pipeline->queues->frames[SOURCE_SONG], pipeline_rate(pipeline), event->frame);
    }
    return NEVER;
}
