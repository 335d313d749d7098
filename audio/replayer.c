#include "audio/replayer.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"

#include <stdlib.h>

/* A mute is heard only after all that is queued, so the queue is as short as it can safely be. */
#define SHALLOWEST_QUEUE (30 * MILLISECOND)
#define DEEPEST_QUEUE (400 * MILLISECOND)

struct track {
    struct engine *engine;
    uint32_t number;
};

struct turntable {
    struct feed *feed;
    struct ring *events;
    struct track track;
    bool over;
    bool end_announced;
    int64_t pending_cut; /* -1: none */
};

struct replayer {
    struct stage *stage;
    pthread_t thread;
    struct turntable decks[DECK_COUNT];
    struct track next;
    uint32_t jump;
    bool wants_signal;
    nanoseconds depth;
    int underruns_seen;
};

static struct event *begin_event(const struct replayer *replayer, const struct turntable *deck, int64_t frame)
{
    int room = 0;
    struct event *event = ring_reserve(deck->events, &room);
    if (event != NULL) {
        event->frame = frame;
        event->track = deck->track.number;
        event->jump = replayer->jump;
        event->over = false;
        event->signal_count = 0;
    }
    return event;
}

/* Says where the deck stands, without any sound. Returns whether there was room to. */
static bool announce(const struct replayer *replayer, const struct turntable *deck, int64_t frame)
{
    struct event *event = begin_event(replayer, deck, frame);
    if (event == NULL)
        return false;
    event->over = deck->over;
    engine_report(deck->track.engine, &event->report);
    ring_publish(deck->events, 1);
    waker_ring(&replayer->stage->interface_waker);
    return true;
}

/* The cut is made only once frames stand ready behind it. */
static void restart(struct turntable *deck)
{
    deck->pending_cut = ring_written(&deck->feed->frames);
    deck->over = deck->track.engine == NULL;
    deck->end_announced = deck->over;
}

/* A new rate or model takes over at the moment that the output has reached. */
static void reconfigure(struct replayer *replayer, struct turntable *deck, struct engine_settings settings)
{
    struct engine *engine = deck->track.engine;
    const struct engine_settings before = engine->settings;
    struct report report;
    engine_report(engine, &report);
    settings.rate = atomic_load(&replayer->stage->rate);
    engine_configure(engine, &settings);
    if (deck != &replayer->decks[DECK_SONG] || deck->over ||
        (before.rate == settings.rate && before.model == settings.model))
        return;
    const int queued = deck->pending_cut < 0 ? feed_queued(deck->feed) : 0;
    /* An unused pattern has no time of its own. */
    if (report.spot.position >= engine->song->position_count)
        engine_seek_spot(engine, report.spot);
    else
        engine_seek_time(engine, report.time - clock_from_frames(queued, before.rate));
    restart(deck);
}

static void load(struct turntable *deck, struct track track)
{
    engine_close(deck->track.engine);
    deck->track = track;
    deck->over = deck->end_announced = track.engine == NULL;
}

static void queue(struct replayer *replayer, struct track track)
{
    engine_close(replayer->next.engine);
    replayer->next = track;
}

static void seek(struct engine *engine, const struct order *order)
{
    if (order->kind == ORDER_SEEK_TIME)
        engine_seek_time(engine, order->time);
    else if (order->kind == ORDER_SEEK_SPOT)
        engine_seek_spot(engine, order->spot);
    else
        engine_select_subsong(engine, order->subsong);
}

static void obey_for_song(struct replayer *replayer, const struct order *order)
{
    struct turntable *deck = &replayer->decks[DECK_SONG];
    if (deck->track.engine == NULL || deck->track.number != order->track)
        return;
    if (order->kind == ORDER_CONFIGURE) {
        reconfigure(replayer, deck, order->settings);
        return;
    }
    if (order->kind != ORDER_PLAY)
        seek(deck->track.engine, order);
    restart(deck);
    /* Stamped as due at once: a paused player shows where it has jumped to. */
    announce(replayer, deck, 0);
}

static void obey(struct replayer *replayer, const struct order *order)
{
    const struct track track = {order->engine, order->track};
    replayer->jump = order->jump;
    replayer->wants_signal = order->wants_signal;
    if (order->kind == ORDER_QUEUE) {
        queue(replayer, track);
    } else if (order->kind == ORDER_AUDITION) {
        load(&replayer->decks[DECK_AUDITION], track);
        restart(&replayer->decks[DECK_AUDITION]);
    } else {
        if (order->kind == ORDER_PLAY) {
            queue(replayer, (struct track){0});
            load(&replayer->decks[DECK_SONG], track);
            restart(&replayer->decks[DECK_SONG]);
        }
        obey_for_song(replayer, order);
    }
}

static void obey_orders(struct replayer *replayer)
{
    struct ring *orders = &replayer->stage->orders;
    for (; ring_available(orders) > 0; ring_consume(orders, 1)) {
        const struct order *order = ring_peek(orders, 0);
        const struct order *following = ring_available(orders) > 1 ? ring_peek(orders, 1) : NULL;
        const bool is_seek = order->kind == ORDER_SEEK_TIME || order->kind == ORDER_SEEK_SPOT;
        /* Under a key that is held down, only the last seek matters. */
        if (!is_seek || following == NULL || following->kind != order->kind)
            obey(replayer, order);
    }
}

static void follow_device_rate(struct replayer *replayer)
{
    const int rate = atomic_load(&replayer->stage->rate);
    for (struct turntable *deck = replayer->decks; deck < replayer->decks + DECK_COUNT; deck++)
        if (deck->track.engine != NULL && deck->track.engine->settings.rate != rate)
            reconfigure(replayer, deck, deck->track.engine->settings);
}

/* Returns false if the ring is full. */
static bool mix_some(struct replayer *replayer, struct turntable *deck, int wanted)
{
    int room = 0;
    struct frame *frames = ring_reserve(&deck->feed->frames, &room);
    if (frames == NULL)
        return false;
    struct event *event = begin_event(replayer, deck, ring_written(&deck->feed->frames));
    const int count = engine_render(deck->track.engine, (int16_t *)frames, min_int(room, wanted),
                                    event != NULL ? &event->report : NULL);
    deck->over = count == 0;
    if (event != NULL && count > 0) {
        event->signal_count = replayer->wants_signal ? count : 0;
        for (int index = 0; index < event->signal_count; index++)
            event->signal[index] = (int16_t)((frames[index].sides[0] + frames[index].sides[1]) / 2);
        ring_publish(deck->events, 1);
    }
    ring_publish(&deck->feed->frames, count);
    return true;
}

static void go_on_to_next(struct replayer *replayer, struct turntable *deck)
{
    if (!deck->over || deck != &replayer->decks[DECK_SONG] || replayer->next.engine == NULL)
        return;
    load(deck, replayer->next);
    replayer->next = (struct track){0};
    struct engine *engine = deck->track.engine;
    struct engine_settings settings = engine->settings;
    settings.rate = atomic_load(&replayer->stage->rate);
    engine_configure(engine, &settings);
}

static int missing_frames(const struct replayer *replayer, const struct turntable *deck)
{
    const struct stage *stage = replayer->stage;
    const int depth = max_int((int)clock_to_frames(replayer->depth, atomic_load(&stage->rate)),
                              2 * atomic_load(&stage->largest_request));
    const int queued =
        deck->pending_cut >= 0 ? (int)(ring_written(&deck->feed->frames) - deck->pending_cut) : feed_queued(deck->feed);
    return min_int(depth, FEED_CAPACITY / 2) - queued;
}

static void top_up(struct replayer *replayer, struct turntable *deck)
{
    go_on_to_next(replayer, deck);
    while (!deck->over && !atomic_load(&deck->feed->paused) && missing_frames(replayer, deck) > 0 &&
           mix_some(replayer, deck, missing_frames(replayer, deck)))
        go_on_to_next(replayer, deck);

    if (deck->pending_cut >= 0)
        atomic_store(&deck->feed->cut, deck->pending_cut);
    deck->pending_cut = -1;
    if (atomic_exchange(&deck->feed->flowing, !deck->over) == deck->over)
        waker_ring(&replayer->stage->output_waker);
    if (deck->over && !deck->end_announced)
        deck->end_announced = announce(replayer, deck, ring_written(&deck->feed->frames));
}

static void deepen_after_underruns(struct replayer *replayer)
{
    const int underruns = atomic_load(&replayer->decks[DECK_SONG].feed->underruns);
    if (underruns != replayer->underruns_seen)
        replayer->depth = clock_earlier(replayer->depth * 3 / 2, DEEPEST_QUEUE);
    replayer->underruns_seen = underruns;
}

/* Returns when there may next be something to do, short of being woken. */
static nanoseconds work(struct replayer *replayer)
{
    struct stage *stage = replayer->stage;
    const int rate = atomic_load(&stage->rate);
    deepen_after_underruns(replayer);
    obey_orders(replayer);
    follow_device_rate(replayer);
    bool announcing = false;
    for (struct turntable *deck = replayer->decks; deck < replayer->decks + DECK_COUNT; deck++) {
        top_up(replayer, deck);
        announcing |= deck->over && !deck->end_announced;
    }
    atomic_store(&stage->mixed_rate, rate);

    struct engine *engine = replayer->decks[DECK_SONG].track.engine;
    if (engine != NULL && engine_prepare(engine))
        return clock_now() + MILLISECOND;
    return announcing ? clock_now() + 20 * MILLISECOND : NEVER;
}

static void *run(void *argument)
{
    struct replayer *replayer = argument;
    while (!atomic_load(&replayer->stage->closing))
        waker_wait(&replayer->stage->replayer_waker, work(replayer));
    return NULL;
}

struct replayer *replayer_open(struct stage *stage)
{
    struct replayer *replayer = memory_allocate(1, sizeof *replayer);
    replayer->stage = stage;
    replayer->depth = SHALLOWEST_QUEUE;
    for (int deck = 0; deck < DECK_COUNT; deck++)
        replayer->decks[deck] = (struct turntable){&stage->feeds[deck], &stage->events[deck], {0}, true, true, -1};
    replayer->thread = thread_start(run, replayer);
    return replayer;
}

void replayer_close(struct replayer *replayer)
{
    struct ring *orders = &replayer->stage->orders;
    waker_ring(&replayer->stage->replayer_waker);
    pthread_join(replayer->thread, NULL);
    for (; ring_available(orders) > 0; ring_consume(orders, 1))
        engine_close(((const struct order *)ring_peek(orders, 0))->engine);
    for (int deck = 0; deck < DECK_COUNT; deck++)
        engine_close(replayer->decks[deck].track.engine);
    engine_close(replayer->next.engine);
    free(replayer);
}
