#include "audio/frame_queue.h"

#include "base/numbers.h"

#include <limits.h>
#include <math.h>

/* A step may be a single tick, of which the usual fade would swallow a quarter. */
enum { FADES_A_SECOND = 200, STEP_FADES_A_SECOND = 1000 };

void frame_queue_open(struct frame_queue *queue)
{
    ring_open(&queue->ring, FRAME_QUEUE_CAPACITY, sizeof(struct frame));
    queue->at_rest = true;
    atomic_init(&queue->remixed_from, INT64_MAX);
    atomic_init(&queue->refill_below, INT_MAX);
}

void frame_queue_close(struct frame_queue *queue)
{
    ring_close(&queue->ring);
}

static int fade_length(int rate)
{
    return min_int(rate / FADES_A_SECOND, FRAME_QUEUE_LONGEST_FADE);
}

/* Lets the next `available` frames die away, and holds the last where they run out. What follows fades in. */
static void fade_away(struct frame_queue *queue, int available, int rate)
{
    const int length = fade_length(rate);
    for (int index = 0; index < length && queue->gain > 0; index++) {
        if (index < available)
            queue->last = *(const struct frame *)ring_peek(&queue->ring, index);
        const float gain = queue->gain * (float)(length - index) / (float)length;
        for (int side = 0; side < 2; side++)
            queue->fading[(queue->fading_start + index) % FRAME_QUEUE_LONGEST_FADE][side] +=
                gain * (float)queue->last.sides[side];
        queue->fading_left = length;
    }
    queue->gain = 0;
    queue->last = (struct frame){{0, 0}};
}

static void add_fading(struct frame_queue *queue, struct frame *frames, int count)
{
    for (int index = 0; index < count && queue->fading_left > 0; index++, queue->fading_left--) {
        float *fading = queue->fading[queue->fading_start];
        for (int side = 0; side < 2; side++) {
            frames[index].sides[side] = saturate_16(frames[index].sides[side] + (int)fading[side]);
            fading[side] = 0;
        }
        queue->fading_start = (queue->fading_start + 1) % FRAME_QUEUE_LONGEST_FADE;
    }
}

/* Returns how many frames it took: fewer than `count` once a pause has faded out. */
static int add_queued(struct frame_queue *queue, const struct pull *pull, bool paused, struct frame *frames, int count)
{
    const float target = paused ? 0 : pull->volume;
    const struct frame *queued = (const struct frame *)queue->ring.elements;
    const int64_t first = ring_consumed(&queue->ring);
    const bool steps = first < atomic_load(&queue->step_end);
    const int fade = steps ? pull->rate / STEP_FADES_A_SECOND : fade_length(pull->rate);
    const float step = 1.0F / (float)fade;
    float gain = queue->at_rest ? target : queue->gain;
    int index = 0;
    for (; index < count && !(paused && gain == 0); index++) {
        if (gain != target)
            gain = gain < target ? fminf(gain + step, target) : fmaxf(gain - step, target);
        queue->last = queued[(first + index) % FRAME_QUEUE_CAPACITY];
        for (int side = 0; side < 2; side++)
            frames[index].sides[side] =
                saturate_16(frames[index].sides[side] + (int)(gain * (float)queue->last.sides[side]));
    }
    queue->gain = index > 0 ? gain : queue->gain;
    queue->at_rest &= index == 0;
    return index;
}

void frame_queue_pull(struct frame_queue *queue, const struct pull *pull, struct frame *frames)
{
    const bool paused = atomic_load(&queue->paused);
    const bool flowing = atomic_load(&queue->flowing);
    const int64_t stale = atomic_load(&queue->cut) - ring_consumed(&queue->ring);
    if (stale > 0) {
        /* Some of the old mix may have been played while the new one was made. */
        const int64_t played = ring_consumed(&queue->ring) - atomic_load(&queue->remixed_from);
        fade_away(queue, (int)stale, pull->rate);
        ring_consume(&queue->ring, min_int((int)(stale + (played > 0 ? played : 0)), ring_available(&queue->ring)));
    }

    const int64_t step_left = paused ? atomic_load(&queue->step_end) - ring_consumed(&queue->ring) : 0;
    const int wanted = step_left > 0 && step_left < pull->count ? (int)step_left : pull->count;
    const int taken =
        add_queued(queue, pull, paused && step_left <= 0, frames, min_int(wanted, ring_available(&queue->ring)));
    add_fading(queue, frames, taken);
    if (taken > 0)
        atomic_store(&queue->origin, pull->heard_at - clock_from_frames(ring_consumed(&queue->ring), pull->rate));
    ring_consume(&queue->ring, taken);

    /* A step that ends with the block must not fade out over the frames of the next. */
    if (taken < pull->count || taken == step_left) {
        if (flowing && !paused && !queue->at_rest)
            atomic_fetch_add(&queue->underruns, 1);
        fade_away(queue, 0, pull->rate);
        add_fading(queue, frames + taken, pull->count - taken);
    }
}

int frame_queue_queued(const struct frame_queue *queue)
{
    const int64_t cut = atomic_load(&queue->cut);
    const int64_t consumed = ring_consumed(&queue->ring);
    return (int)(ring_written(&queue->ring) - (cut > consumed ? cut : consumed));
}

bool frame_queue_is_held(const struct frame_queue *queue)
{
    return atomic_load(&queue->paused) && ring_consumed(&queue->ring) >= atomic_load(&queue->step_end);
}

/* Frames that are cut count too: the events behind them fall due only once the output has dropped them. */
bool frame_queue_is_busy(const struct frame_queue *queue)
{
    return !frame_queue_is_held(queue) && (atomic_load(&queue->flowing) || ring_available(&queue->ring) > 0);
}

int64_t frame_queue_heard(const struct frame_queue *queue, int rate, nanoseconds now)
{
    const int64_t delivered = ring_consumed(&queue->ring);
    const int64_t by_the_clock = clock_to_frames(now - atomic_load(&queue->origin), rate);
    return by_the_clock < delivered ? by_the_clock : delivered;
}

nanoseconds frame_queue_time_of(const struct frame_queue *queue, int rate, int64_t frame)
{
    return atomic_load(&queue->origin) + clock_from_frames(frame, rate);
}
