#include "audio/replayer.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"
#include "engine/level.h"
#include "engine/polyphony.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Where a mute is heard only after all that is queued, the queue is as short as it can safely be. */
#define SHALLOWEST_QUEUE (30 * MILLISECOND)
#define DEEPEST_QUEUE (400 * MILLISECOND)
/* An engine that can be copied mixes this much at a time, and as much again ahead. A change mixes it anew from a copy.
 */
#define BATCH (120 * MILLISECOND)

/* Stepping lets a paused song sound up to the start of its next row or tick. */

/* A held key asks for steps faster than they sound, and play must not run on for long once it is let go. */
enum { STEPPER_BACKLOG = 3, STEPPER_EDGE_LIMIT = 256 };

struct stepper_edge {
    int64_t frame;
    enum edge kind;
};

/* All zero has taken no step. */
struct stepper {
    struct stepper_edge edges[STEPPER_EDGE_LIMIT]; /* a ring of the latest that were mixed */
    int next_edge;
    enum edge pending[STEPPER_BACKLOG]; /* steps whose end has yet to be mixed */
    int pending_count;
    int64_t end; /* the frame at which the last step before those ends */
};

static void stepper_note_edge(struct stepper *stepper, int64_t frame, enum edge kind)
{
    if (kind == EDGE_NONE)
        return;
    stepper->edges[stepper->next_edge] = (struct stepper_edge){frame, kind};
    stepper->next_edge = (stepper->next_edge + 1) % STEPPER_EDGE_LIMIT;
}

/* The step begins where the one before it ends, or at the frame `earliest` if that is later. */
static void stepper_ask(struct stepper *stepper, enum edge unit, int64_t earliest)
{
    if (stepper->pending_count == 0 && stepper->end < earliest)
        stepper->end = earliest;
    if (stepper->pending_count < STEPPER_BACKLOG)
        stepper->pending[stepper->pending_count++] = unit;
}

static void stepper_cancel(struct stepper *stepper, struct frame_queue *queue)
{
    stepper->pending_count = 0;
    stepper->end = 0;
    atomic_store(&queue->step_end, 0);
}

static bool find_next_end(struct stepper *stepper)
{
    for (int index = 0; index < STEPPER_EDGE_LIMIT; index++) {
        const struct stepper_edge edge = stepper->edges[(stepper->next_edge + index) % STEPPER_EDGE_LIMIT];
        if (edge.frame > stepper->end && edge.kind >= stepper->pending[0]) {
            stepper->end = edge.frame;
            return true;
        }
    }
    return false;
}

/* Tells the output how far it may play. Returns whether that has changed. */
static bool stepper_release(struct stepper *stepper, struct frame_queue *queue, bool song_is_over)
{
    if (stepper->pending_count == 0)
        return false;
    while (stepper->pending_count > 0 && find_next_end(stepper))
        memmove(stepper->pending, stepper->pending + 1, (size_t)--stepper->pending_count * sizeof *stepper->pending);
    const int64_t mixed = ring_written(&queue->ring);
    if (stepper->pending_count > 0 && song_is_over) {
        /* The event that tells of the end lies just past the last frame. */
        stepper->end = mixed + 1;
        stepper->pending_count = 0;
    }
    const int64_t end = stepper->pending_count > 0 ? mixed : stepper->end;
    return atomic_exchange(&queue->step_end, end) != end;
}

/* Whether a step was taken so recently that another is likely. */
static bool stepper_is_in_use(const struct stepper *stepper, const struct frame_queue *queue)
{
    return stepper->pending_count > 0 ||
           (stepper->end > 0 && ring_consumed(&queue->ring) < stepper->end + FRAME_QUEUE_CAPACITY);
}

struct numbered_engine {
    struct engine *engine;
    uint32_t number;
};

/* The source as it stood before it mixed a frame. */
struct snapshot {
    int64_t frame;
    struct engine *engine;
    struct leveller leveller;
    int levelled_subsong;
};

enum { SNAPSHOT_LIMIT = 8 };

struct source {
    struct frame_queue *queue;
    struct ring *events;
    struct numbered_engine track;
    bool over;
    bool end_announced;
    int64_t pending_cut; /* -1: none */
    struct stepper stepper;
    struct leveller leveller;
    int levelled_subsong;
    struct snapshot snapshots[SNAPSHOT_LIMIT]; /* oldest first, and all since the last change */
    int snapshot_count;
    int64_t remixed_from; /* for the pending cut */
};

struct replayer {
    struct queues *queues;
    pthread_t thread;
    struct source sources[SOURCE_COUNT];
    struct numbered_engine next;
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
        atomic_store(&event->is_void, false);
        event->signal_count = 0;
    }
    return event;
}

/* Tells the interface where the source stands, without any sound. False if there was no room for the event. */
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

static void drop_snapshots(struct source *source, int count)
{
    for (int index = 0; index < count; index++)
        engine_close(source->snapshots[index].engine);
    source->snapshot_count -= count;
    memmove(source->snapshots, source->snapshots + count, (size_t)source->snapshot_count * sizeof *source->snapshots);
}

/* Has the queued frames dropped, but only once new ones have been mixed to follow them. */
static void restart(struct source *source)
{
    source->pending_cut = ring_written(&source->queue->ring);
    source->remixed_from = INT64_MAX;
    drop_snapshots(source, source->snapshot_count);
    stepper_cancel(&source->stepper, source->queue);
    source->over = source->track.engine == NULL;
    source->end_announced = source->over;
}

/* Queued frames that are about to be dropped do not count. */
static int frames_ahead(const struct source *source)
{
    return source->pending_cut >= 0 ? (int)(ring_written(&source->queue->ring) - source->pending_cut)
                                    : frame_queue_queued(source->queue);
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
    const struct leveller_target target = {engine->level != NULL ? level_gain(engine->level, source->levelled_subsong)
                                                                 : 0,
                                           atomic_load(&replayer->queues->volume) / 100.0, engine->settings.rate};
    if (target.gain > 0)
        leveller_apply(&source->leveller, target, (int16_t *)frames, count);
}

/* Of those at or before the next frame to be played, only the last is of use. Returns that frame. */
static int64_t drop_played_snapshots(struct source *source)
{
    const int64_t next = ring_written(&source->queue->ring) - frames_ahead(source);
    while (source->snapshot_count > 1 && source->snapshots[1].frame <= next)
        drop_snapshots(source, 1);
    return next;
}

static void take_snapshot(struct source *source)
{
    drop_played_snapshots(source);
    if (source->snapshot_count < SNAPSHOT_LIMIT)
        source->snapshots[source->snapshot_count++] =
            (struct snapshot){ring_written(&source->queue->ring), engine_copy(source->track.engine), source->leveller,
                              source->levelled_subsong};
}

/* Takes the source back to the next frame to be played, or as near as it can go, and drops what it had mixed from
 * there. */
static void rewind_source(const struct replayer *replayer, struct source *source)
{
    const int64_t unplayed = drop_played_snapshots(source);
    struct snapshot *snapshot = source->snapshots;
    if (source->snapshot_count == 0)
        return;
    const int64_t next = unplayed > snapshot->frame ? unplayed : snapshot->frame;
    engine_close(source->track.engine);
    source->track.engine = snapshot->engine;
    source->leveller = snapshot->leveller;
    source->levelled_subsong = snapshot->levelled_subsong;
    snapshot->engine = NULL;
    struct frame frames[ENGINE_FRAME_LIMIT];
    for (int count = 1, left = (int)(next - snapshot->frame); left > 0 && count > 0; left -= count) {
        count = engine_render(source->track.engine, (int16_t *)frames, left, NULL);
        apply_level(replayer, source, frames, count);
    }
    struct event *events = (struct event *)source->events->elements;
    for (int index = 0; index < source->events->capacity; index++)
        if (events[index].frame >= next && events[index].frame > 0)
            atomic_store(&events[index].is_void, true);
    restart(source);
    source->remixed_from = next;
}

/* A new rate or model takes over at the moment that the output has reached. */
static void reconfigure(struct replayer *replayer, struct source *source, struct engine_settings settings)
{
    rewind_source(replayer, source);
    struct engine *engine = source->track.engine;
    const struct engine_settings before = engine->settings;
    struct report report;
    engine_report(engine, &report);
    settings.rate = atomic_load(&replayer->queues->rate);
    engine_configure(engine, &settings);
    if (source != &replayer->sources[SOURCE_SONG] || source->over ||
        (before.rate == settings.rate && before.model == settings.model))
        return;
    const int queued = frames_ahead(source);
    /* An unused pattern has no time of its own. */
    if (report.spot.position >= engine->song->position_count)
        engine_seek_spot(engine, report.spot);
    else
        engine_seek_time(engine, report.time - engine_song_time(&before, queued));
    restart(source);
}

static void load(struct source *source, struct numbered_engine track)
{
    drop_snapshots(source, source->snapshot_count);
    engine_close(source->track.engine);
    source->track = track;
    source->leveller = (struct leveller){0};
    source->levelled_subsong = 0;
    source->over = source->end_announced = track.engine == NULL;
}

static void set_next(struct replayer *replayer, struct numbered_engine track)
{
    engine_close(replayer->next.engine);
    replayer->next = track;
}

/* The queued song was opened before any changes made during this one, so it inherits them. */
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
    replayer->next = (struct numbered_engine){0};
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
    const int queued = frames_ahead(source);
    stepper_ask(&source->stepper, unit, ring_written(&source->queue->ring) - queued);
}

static void handle_song_request(struct replayer *replayer, const struct request *request)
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

/* A new note starts after the queued frames, so that the notes already sounding go on unbroken. */
static void handle_key_request(struct source *source, const struct request *request)
{
    const bool is_sounding = !source->over && polyphony_is(source->track.engine);
    if (request->kind == REQUEST_HOLD) {
        if (is_sounding)
            polyphony_hold(source->track.engine);
        return;
    }
    if (!is_sounding) {
        load(source, (struct numbered_engine){polyphony_open(request->engine), request->track});
        restart(source);
    }
    polyphony_strike(source->track.engine, request->engine, request->note);
}

static void handle_request(struct replayer *replayer, const struct request *request)
{
    const struct numbered_engine track = {request->engine, request->track};
    replayer->jump = request->jump;
    replayer->wants_signal = request->wants_signal;
    if (request->kind == REQUEST_QUEUE) {
        set_next(replayer, track);
    } else if (request->kind == REQUEST_STRIKE || request->kind == REQUEST_HOLD) {
        handle_key_request(&replayer->sources[SOURCE_AUDITION], request);
    } else if (request->kind == REQUEST_AUDITION) {
        load(&replayer->sources[SOURCE_AUDITION], track);
        restart(&replayer->sources[SOURCE_AUDITION]);
    } else {
        if (request->kind == REQUEST_PLAY) {
            set_next(replayer, (struct numbered_engine){0});
            load(&replayer->sources[SOURCE_SONG], track);
            restart(&replayer->sources[SOURCE_SONG]);
        } else if (request->kind == REQUEST_ADVANCE && replayer->next.number == request->track) {
            take_next(replayer);
        }
        handle_song_request(replayer, request);
    }
}

static void handle_requests(struct replayer *replayer)
{
    struct ring *requests = &replayer->queues->requests;
    for (; ring_available(requests) > 0; ring_consume(requests, 1)) {
        const struct request *request = ring_peek(requests, 0);
        const struct request *following = ring_available(requests) > 1 ? ring_peek(requests, 1) : NULL;
        const bool is_seek = request->kind == REQUEST_SEEK_TIME || request->kind == REQUEST_SEEK_SPOT;
        /* Under a key that is held down, only the last seek matters. */
        if (!is_seek || following == NULL || following->kind != request->kind)
            handle_request(replayer, request);
    }
}

static void follow_device_rate(struct replayer *replayer)
{
    const int rate = atomic_load(&replayer->queues->rate);
    for (struct source *source = replayer->sources; source < replayer->sources + SOURCE_COUNT; source++)
        if (source->track.engine != NULL && source->track.engine->settings.rate != rate)
            reconfigure(replayer, source, source->track.engine->settings);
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

static bool has_next(const struct replayer *replayer, const struct source *source)
{
    return source == &replayer->sources[SOURCE_SONG] && replayer->next.engine != NULL;
}

static bool owes_end(const struct replayer *replayer, const struct source *source)
{
    return source->over && !source->end_announced && !has_next(replayer, source);
}

static int as_queue_length(const struct replayer *replayer, nanoseconds time)
{
    const struct queues *queues = replayer->queues;
    const int frames =
        max_int((int)clock_to_frames(time, atomic_load(&queues->rate)), 2 * atomic_load(&queues->largest_pull));
    return min_int(frames, FRAME_QUEUE_CAPACITY / 2);
}

/* The next song waits until it must follow, since nothing can be taken back once it has. */
static void mix_least(struct replayer *replayer, struct source *source)
{
    const int least = as_queue_length(replayer, replayer->depth);
    do {
        const bool must_follow =
            source->snapshot_count == 0 || source->stepper.pending_count > 0 || frames_ahead(source) <= least;
        if (source->over && has_next(replayer, source) && must_follow)
            take_next(replayer);
        if (!source->over && source->snapshot_count == 0 && engine_can_copy(source->track.engine))
            take_snapshot(source);
    } while (!source->over && (source->stepper.pending_count > 0 || !frame_queue_is_held(source->queue)) &&
             mix_some(replayer, source, least - frames_ahead(source)));
}

/* Returns how few frames may be queued before there is more to do. Events that find no room would be lost. */
static int mix_ahead(struct replayer *replayer, struct source *source)
{
    if (source->over || source->snapshot_count == 0)
        return INT_MAX;
    const int low = as_queue_length(replayer, replayer->depth + BATCH) * 3 / 4;
    const int high = as_queue_length(replayer, replayer->depth + 2 * BATCH);
    const bool is_due = frames_ahead(source) < low && !frame_queue_is_held(source->queue);
    if (is_due)
        take_snapshot(source);
    while (is_due && !source->over && ring_available(source->events) < source->events->capacity / 2 &&
           mix_some(replayer, source, high - frames_ahead(source)))
        continue;
    return source->over ? INT_MAX : max_int(low, as_queue_length(replayer, replayer->depth));
}

static void refill(struct replayer *replayer, struct source *source)
{
    mix_least(replayer, source);
    atomic_store(&source->queue->refill_below, mix_ahead(replayer, source));
    if (source->pending_cut >= 0) {
        atomic_store(&source->queue->remixed_from, source->remixed_from);
        atomic_store(&source->queue->cut, source->pending_cut);
    }
    source->pending_cut = -1;
    if (stepper_release(&source->stepper, source->queue, source->over)) {
        waker_ring(&replayer->queues->output_waker);
        waker_ring(&replayer->queues->interface_waker);
    }
    /* The output may be asleep unless frames were flowing already. A short song is over before they ever are. */
    if (!atomic_exchange(&source->queue->flowing, !source->over || has_next(replayer, source)) &&
        frame_queue_is_busy(source->queue))
        waker_ring(&replayer->queues->output_waker);
    if (owes_end(replayer, source))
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
    handle_requests(replayer);
    follow_device_rate(replayer);
    bool has_work_left = false;
    for (struct source *source = replayer->sources; source < replayer->sources + SOURCE_COUNT; source++) {
        refill(replayer, source);
        has_work_left |= owes_end(replayer, source) || source->stepper.pending_count > 0;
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
        load(&replayer->sources[source], (struct numbered_engine){0});
    engine_close(replayer->next.engine);
    free(replayer);
}
