#include "audio/replayer.h"

#include "audio/replayer_state.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"
#include "engine/level.h"

#include <stdlib.h>

/* A mute is heard only after all that is queued, so the queue is as short as it can safely be. */
#define SHALLOWEST_QUEUE (30 * MILLISECOND)
#define DEEPEST_QUEUE (400 * MILLISECOND)

static struct event *begin_event(const struct replayer *replayer, const struct source *source, int64_t frame)
{
    int room = 0;
    struct event *event = ring_reserve(source->events, &room);
    if (event != NULL) {
        event->frame = frame;
        event->track = source->track.number;
        event->jump = replayer->jump;
        event->over = false;
        event->signal_count = 0;
    }
    return event;
}

bool replayer_announce(const struct replayer *replayer, const struct source *source, int64_t frame)
{
    struct event *event = begin_event(replayer, source, frame);
    if (event == NULL)
        return false;
    event->over = source->over;
    engine_report(source->track.engine, &event->report);
    ring_publish(source->events, 1);
    waker_ring(&replayer->queues->interface_waker);
    return true;
}

/* A subsong has its own gain from its first frame, as a song does. */
static void note_subsong(struct source *source, int subsong)
{
    if (subsong == NO_SUBSONG || subsong == source->levelled_subsong)
        return;
    source->levelled_subsong = subsong;
    source->leveller = (struct leveller){0};
}

static void apply_level(const struct replayer *replayer, struct source *source, struct frame *frames, int count)
{
    const struct engine *engine = source->track.engine;
    const struct leveller_aim aim = {engine->level != NULL ? level_gain(engine->level, source->levelled_subsong) : 0,
                                     atomic_load(&replayer->queues->volume) / 100.0, engine->settings.rate};
    if (aim.gain > 0)
        leveller_apply(&source->leveller, aim, (int16_t *)frames, count);
}

/* Returns false if none are wanted, or the ring is full. */
static bool mix_some(struct replayer *replayer, struct source *source, int wanted)
{
    int room = 0;
    struct frame *frames = ring_reserve(&source->queue->ring, &room);
    if (frames == NULL || wanted <= 0)
        return false;
    struct event *event = begin_event(replayer, source, ring_written(&source->queue->ring));
    source->track.engine->is_stepping = stepper_is_in_use(&source->stepper, source->queue);
    const int count = engine_render(source->track.engine, (int16_t *)frames, min_int(room, wanted),
                                    event != NULL ? &event->report : NULL);
    source->over = count == 0;
    if (count > 0)
        stepper_note_edge(&source->stepper, ring_written(&source->queue->ring), source->track.engine->edge);
    if (event != NULL && count > 0) {
        note_subsong(source, event->report.subsong);
        event->signal_count = replayer->wants_signal ? count : 0;
        for (int index = 0; index < event->signal_count; index++)
            event->signal[index] = (int16_t)((frames[index].sides[0] + frames[index].sides[1]) / 2);
        ring_publish(source->events, 1);
    }
    apply_level(replayer, source, frames, count);
    ring_publish(&source->queue->ring, count);
    return true;
}

static void go_on_to_next(struct replayer *replayer, const struct source *source)
{
    if (source->over && source == &replayer->sources[SOURCE_SONG] && replayer->next.engine != NULL)
        replayer_take_next(replayer);
}

static int missing_frames(const struct replayer *replayer, const struct source *source)
{
    const struct queues *queues = replayer->queues;
    const int depth = max_int((int)clock_to_frames(replayer->depth, atomic_load(&queues->rate)),
                              2 * atomic_load(&queues->largest_pull));
    const int queued = source->pending_cut >= 0 ? (int)(ring_written(&source->queue->ring) - source->pending_cut)
                                                : frame_queue_queued(source->queue);
    return min_int(depth, FRAME_QUEUE_CAPACITY / 2) - queued;
}

static void top_up(struct replayer *replayer, struct source *source)
{
    go_on_to_next(replayer, source);
    while (!source->over && (source->stepper.owed_count > 0 || !frame_queue_is_held(source->queue)) &&
           mix_some(replayer, source, missing_frames(replayer, source)))
        go_on_to_next(replayer, source);

    if (source->pending_cut >= 0)
        atomic_store(&source->queue->cut, source->pending_cut);
    source->pending_cut = -1;
    if (stepper_release(&source->stepper, source->queue, source->over)) {
        waker_ring(&replayer->queues->output_waker);
        waker_ring(&replayer->queues->interface_waker);
    }
    /* The output may be asleep unless frames were flowing already. A short song is over before they ever are. */
    if (!atomic_exchange(&source->queue->flowing, !source->over) && frame_queue_is_busy(source->queue))
        waker_ring(&replayer->queues->output_waker);
    if (source->over && !source->end_announced)
        source->end_announced = replayer_announce(replayer, source, ring_written(&source->queue->ring));
}

static void deepen_after_underruns(struct replayer *replayer)
{
    const int underruns = atomic_load(&replayer->sources[SOURCE_SONG].queue->underruns);
    if (underruns != replayer->underruns_seen)
        replayer->depth = clock_earlier(replayer->depth * 3 / 2, DEEPEST_QUEUE);
    replayer->underruns_seen = underruns;
}

/* Returns when there may next be something to do, short of being woken. */
static nanoseconds work(struct replayer *replayer)
{
    struct queues *queues = replayer->queues;
    const int rate = atomic_load(&queues->rate);
    deepen_after_underruns(replayer);
    replayer_obey_requests(replayer);
    replayer_follow_device_rate(replayer);
    bool has_work_left = false;
    for (struct source *source = replayer->sources; source < replayer->sources + SOURCE_COUNT; source++) {
        top_up(replayer, source);
        has_work_left |= (source->over && !source->end_announced) || source->stepper.owed_count > 0;
    }
    atomic_store(&queues->mixed_rate, rate);

    struct engine *engine = replayer->sources[SOURCE_SONG].track.engine;
    if (engine != NULL && engine_prepare(engine))
        return clock_now() + MILLISECOND;
    return has_work_left ? clock_now() + 20 * MILLISECOND : NEVER;
}

static void *run(void *argument)
{
    struct replayer *replayer = argument;
    while (!atomic_load(&replayer->queues->closing))
        waker_wait(&replayer->queues->replayer_waker, work(replayer));
    return NULL;
}

struct replayer *replayer_open(struct queues *queues)
{
    struct replayer *replayer = memory_allocate(1, sizeof *replayer);
    replayer->queues = queues;
    replayer->depth = SHALLOWEST_QUEUE;
    for (int source = 0; source < SOURCE_COUNT; source++)
        replayer->sources[source] = (struct source){.queue = &queues->frames[source],
                                                    .events = &queues->events[source],
                                                    .over = true,
                                                    .end_announced = true,
                                                    .pending_cut = -1};
    replayer->thread = thread_start(run, replayer);
    return replayer;
}

void replayer_close(struct replayer *replayer)
{
    struct ring *requests = &replayer->queues->requests;
    waker_ring(&replayer->queues->replayer_waker);
    pthread_join(replayer->thread, NULL);
    for (; ring_available(requests) > 0; ring_consume(requests, 1))
        engine_close(((const struct request *)ring_peek(requests, 0))->engine);
    for (int source = 0; source < SOURCE_COUNT; source++)
        engine_close(replayer->sources[source].track.engine);
    engine_close(replayer->next.engine);
    free(replayer);
}
