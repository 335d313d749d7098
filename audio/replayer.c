#include "audio/replayer.h"

#include "audio/stepper.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"
#include "engine/ensemble.h"
#include "engine/level.h"
#include "engine/leveller.h"

#include <stdlib.h>

/* A mute is heard only after all that is queued, so the queue is as short as it can safely be. */
#define SHALLOWEST_QUEUE (30 * MILLISECOND)
#define DEEPEST_QUEUE (400 * MILLISECOND)

struct track {
    struct engine *engine;
    uint32_t number;
};

struct source {
    struct frame_queue *queue;
    struct ring *events;
    struct track track;
    bool over;
    bool end_announced;
    int64_t pending_cut; /* -1: none */
    struct stepper stepper;
    struct leveller leveller;
    int levelled_subsong;
};

struct replayer {
    struct queues *queues;
    pthread_t thread;
    struct source sources[SOURCE_COUNT];
    struct track next;
    uint32_t jump;
    bool wants_signal;
    nanoseconds depth;
    int underruns_seen;
};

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

/* Says where the source stands, without any sound. Returns whether there was room to. */
static bool announce(const struct replayer *replayer, const struct source *source, int64_t frame)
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

/* The cut is made only once frames stand ready behind it. */
static void restart(struct source *source)
{
    source->pending_cut = ring_written(&source->queue->ring);
    stepper_cancel(&source->stepper, source->queue);
    source->over = source->track.engine == NULL;
    source->end_announced = source->over;
}

/* A new rate or model takes over at the moment that the output has reached. */
static void reconfigure(struct replayer *replayer, struct source *source, struct engine_settings settings)
{
    struct engine *engine = source->track.engine;
    const struct engine_settings before = engine->settings;
    struct report report;
    engine_report(engine, &report);
    settings.rate = atomic_load(&replayer->queues->rate);
    engine_configure(engine, &settings);
    if (source != &replayer->sources[SOURCE_SONG] || source->over ||
        (before.rate == settings.rate && before.model == settings.model))
        return;
    const int queued = source->pending_cut < 0 ? frame_queue_queued(source->queue) : 0;
    /* An unused pattern has no time of its own. */
    if (report.spot.position >= engine->song->position_count)
        engine_seek_spot(engine, report.spot);
    else
        engine_seek_time(engine, report.time - engine_song_time(&before, queued));
    restart(source);
}

static void load(struct source *source, struct track track)
{
    engine_close(source->track.engine);
    source->track = track;
    source->leveller = (struct leveller){0};
    source->levelled_subsong = 0;
    source->over = source->end_announced = track.engine == NULL;
}

static void set_next(struct replayer *replayer, struct track track)
{
    engine_close(replayer->next.engine);
    replayer->next = track;
}

/* It was opened a whole song ago, and takes over how that has come to sound. */
static void take_next(struct replayer *replayer)
{
    struct source *source = &replayer->sources[SOURCE_SONG];
    struct engine_settings settings = replayer->next.engine->settings;
    if (source->track.engine != NULL) {
        settings.model = source->track.engine->settings.model;
        settings.separation = source->track.engine->settings.separation;
        settings.tempo = source->track.engine->settings.tempo;
        settings.transpose = source->track.engine->settings.transpose;
    }
    settings.rate = atomic_load(&replayer->queues->rate);
    load(source, replayer->next);
    replayer->next = (struct track){0};
    engine_configure(source->track.engine, &settings);
}

static void seek(struct engine *engine, const struct request *request)
{
    if (request->kind == REQUEST_SEEK_TIME)
        engine_seek_time(engine, request->time);
    else if (request->kind == REQUEST_SEEK_SPOT)
        engine_seek_spot(engine, request->spot);
    else
        engine_select_subsong(engine, request->subsong);
}

static void ask_for_step(struct source *source, enum edge unit)
{
    const int queued = source->pending_cut < 0 ? frame_queue_queued(source->queue) : 0;
    stepper_ask(&source->stepper, unit, ring_written(&source->queue->ring) - queued);
}

static void obey_for_song(struct replayer *replayer, const struct request *request)
{
    struct source *source = &replayer->sources[SOURCE_SONG];
    if (source->track.engine == NULL || source->track.number != request->track)
        return;
    if (request->kind == REQUEST_CONFIGURE) {
        reconfigure(replayer, source, request->settings);
        return;
    }
    if (request->kind == REQUEST_STEP) {
        ask_for_step(source, request->edge);
        return;
    }
    if (request->kind != REQUEST_PLAY && request->kind != REQUEST_ADVANCE)
        seek(source->track.engine, request);
    restart(source);
    /* Stamped as due at once: a paused player shows where it has jumped to. */
    announce(replayer, source, 0);
}

/* A note joins those that sound behind what is queued of them, so that they go on unbroken. */
static void obey_key(struct source *source, const struct request *request)
{
    const bool is_sounding = !source->over && ensemble_is(source->track.engine);
    if (request->kind == REQUEST_HOLD) {
        if (is_sounding)
            ensemble_hold(source->track.engine);
        return;
    }
    if (!is_sounding) {
        load(source, (struct track){ensemble_open(request->engine), request->track});
        restart(source);
    }
    ensemble_strike(source->track.engine, request->engine, request->note);
}

static void obey(struct replayer *replayer, const struct request *request)
{
    const struct track track = {request->engine, request->track};
    replayer->jump = request->jump;
    replayer->wants_signal = request->wants_signal;
    if (request->kind == REQUEST_QUEUE) {
        set_next(replayer, track);
    } else if (request->kind == REQUEST_STRIKE || request->kind == REQUEST_HOLD) {
        obey_key(&replayer->sources[SOURCE_AUDITION], request);
    } else if (request->kind == REQUEST_AUDITION) {
        load(&replayer->sources[SOURCE_AUDITION], track);
        restart(&replayer->sources[SOURCE_AUDITION]);
    } else {
        if (request->kind == REQUEST_PLAY) {
            set_next(replayer, (struct track){0});
            load(&replayer->sources[SOURCE_SONG], track);
            restart(&replayer->sources[SOURCE_SONG]);
        } else if (request->kind == REQUEST_ADVANCE && replayer->next.number == request->track) {
            take_next(replayer);
        }
        obey_for_song(replayer, request);
    }
}

static void obey_requests(struct replayer *replayer)
{
    struct ring *requests = &replayer->queues->requests;
    for (; ring_available(requests) > 0; ring_consume(requests, 1)) {
        const struct request *request = ring_peek(requests, 0);
        const struct request *following = ring_available(requests) > 1 ? ring_peek(requests, 1) : NULL;
        const bool is_seek = request->kind == REQUEST_SEEK_TIME || request->kind == REQUEST_SEEK_SPOT;
        /* Under a key that is held down, only the last seek matters. */
        if (!is_seek || following == NULL || following->kind != request->kind)
            obey(replayer, request);
    }
}

static void follow_device_rate(struct replayer *replayer)
{
    const int rate = atomic_load(&replayer->queues->rate);
    for (struct source *source = replayer->sources; source < replayer->sources + SOURCE_COUNT; source++)
        if (source->track.engine != NULL && source->track.engine->settings.rate != rate)
            reconfigure(replayer, source, source->track.engine->settings);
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
        take_next(replayer);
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
    if (atomic_exchange(&source->queue->flowing, !source->over) == source->over)
        waker_ring(&replayer->queues->output_waker);
    if (source->over && !source->end_announced)
        source->end_announced = announce(replayer, source, ring_written(&source->queue->ring));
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
    obey_requests(replayer);
    follow_device_rate(replayer);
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
        replayer->sources[source] =
            (struct source){&queues->frames[source], &queues->events[source], {0}, true, true, -1, {.end = 0}};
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
