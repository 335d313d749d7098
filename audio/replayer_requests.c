/* How the replayer obeys the interface: it changes songs, seeks, steps and takes new settings. */
#include "audio/replayer_state.h"

#include "engine/polyphony.h"

/* The cut is made only once frames stand ready behind it. */
static void restart(struct source *source)
{
    source->pending_cut = ring_written(&source->queue->ring);
    stepper_cancel(&source->stepper, source->queue);
    source->over = source->track.engine == NULL;
    source->end_announced = source->over;
}

/* None of those that are queued, if they are about to be cut. */
static int frames_to_be_heard(const struct source *source)
{
    return source->pending_cut < 0 ? frame_queue_queued(source->queue) : 0;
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
    const int queued = frames_to_be_heard(source);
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
void replayer_take_next(struct replayer *replayer)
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
    const int queued = frames_to_be_heard(source);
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
    replayer_announce(replayer, source, 0);
}

/* A note joins those that sound behind what is queued of them, so that they go on unbroken. */
static void obey_key(struct source *source, const struct request *request)
{
    const bool is_sounding = !source->over && polyphony_is(source->track.engine);
    if (request->kind == REQUEST_HOLD) {
        if (is_sounding)
            polyphony_hold(source->track.engine);
        return;
    }
    if (!is_sounding) {
        load(source, (struct track){polyphony_open(request->engine), request->track});
        restart(source);
    }
    polyphony_strike(source->track.engine, request->engine, request->note);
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
            replayer_take_next(replayer);
        }
        obey_for_song(replayer, request);
    }
}

void replayer_obey_requests(struct replayer *replayer)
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

void replayer_follow_device_rate(struct replayer *replayer)
{
    const int rate = atomic_load(&replayer->queues->rate);
    for (struct source *source = replayer->sources; source < replayer->sources + SOURCE_COUNT; source++)
        if (source->track.engine != NULL && source->track.engine->settings.rate != rate)
            reconfigure(replayer, source, source->track.engine->settings);
}
