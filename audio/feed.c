#include "audio/feed.h"

#include "base/numbers.h"

#include <math.h>

enum { FADES_A_SECOND = 200 };

void feed_open(struct feed *feed)
{
    ring_open(&feed->frames, FEED_CAPACITY, sizeof(struct frame));
    feed->at_rest = true;
}

void feed_close(struct feed *feed)
{
    ring_close(&feed->frames);
}

static int fade_length(int rate)
{
    return min_int(rate / FADES_A_SECOND, FEED_LONGEST_FADE);
}

/* Lets the next `available` frames die away, and holds the last where they run out. What follows fades in. */
static void fade_away(struct feed *feed, int available, int rate)
{
    const int length = fade_length(rate);
    for (int index = 0; index < length && feed->gain > 0; index++) {
        if (index < available)
            feed->last = *(const struct frame *)ring_peek(&feed->frames, index);
        const float gain = feed->gain * (float)(length - index) / (float)length;
        for (int side = 0; side < 2; side++)
            feed->fading[(feed->fading_start + index) % FEED_LONGEST_FADE][side] +=
                gain * (float)feed->last.sides[side];
        feed->fading_left = length;
    }
    feed->gain = 0;
    feed->last = (struct frame){{0, 0}};
}

static void add_fading(struct feed *feed, struct frame *frames, int count)
{
    for (int index = 0; index < count && feed->fading_left > 0; index++, feed->fading_left--) {
        float *fading = feed->fading[feed->fading_start];
        for (int side = 0; side < 2; side++) {
            frames[index].sides[side] = saturate_16(frames[index].sides[side] + (int)fading[side]);
            fading[side] = 0;
        }
        feed->fading_start = (feed->fading_start + 1) % FEED_LONGEST_FADE;
    }
}

/* Returns how many frames it took: fewer than `count` once a pause has faded out. */
static int add_queued(struct feed *feed, const struct pull *pull, bool paused, struct frame *frames, int count)
{
    const float target = paused ? 0 : pull->volume;
    const float step = 1.0F / (float)fade_length(pull->rate);
    const struct frame *queue = (const struct frame *)feed->frames.elements;
    const int64_t first = ring_consumed(&feed->frames);
    float gain = feed->at_rest ? target : feed->gain;
    int index = 0;
    for (; index < count && !(paused && gain == 0); index++) {
        if (gain != target)
            gain = gain < target ? fminf(gain + step, target) : fmaxf(gain - step, target);
        feed->last = queue[(first + index) % FEED_CAPACITY];
        for (int side = 0; side < 2; side++)
            frames[index].sides[side] =
                saturate_16(frames[index].sides[side] + (int)(gain * (float)feed->last.sides[side]));
    }
    feed->gain = index > 0 ? gain : feed->gain;
    feed->at_rest &= index == 0;
    return index;
}

void feed_pull(struct feed *feed, const struct pull *pull, struct frame *frames)
{
    const bool paused = atomic_load(&feed->paused);
    const bool flowing = atomic_load(&feed->flowing);
    const int64_t stale = atomic_load(&feed->cut) - ring_consumed(&feed->frames);
    if (stale > 0) {
        fade_away(feed, (int)stale, pull->rate);
        ring_consume(&feed->frames, (int)stale);
    }

    const int taken = add_queued(feed, pull, paused, frames, min_int(pull->count, ring_available(&feed->frames)));
    add_fading(feed, frames, taken);
    if (taken > 0)
        atomic_store(&feed->origin, pull->heard_at - clock_from_frames(ring_consumed(&feed->frames), pull->rate));
    ring_consume(&feed->frames, taken);

    if (taken < pull->count) {
        if (flowing && !paused && !feed->at_rest)
            atomic_fetch_add(&feed->underruns, 1);
        fade_away(feed, 0, pull->rate);
        add_fading(feed, frames + taken, pull->count - taken);
    }
}

int feed_queued(const struct feed *feed)
{
    const int64_t cut = atomic_load(&feed->cut);
    const int64_t consumed = ring_consumed(&feed->frames);
    return (int)(ring_written(&feed->frames) - (cut > consumed ? cut : consumed));
}

bool feed_is_busy(const struct feed *feed)
{
    return !atomic_load(&feed->paused) && (atomic_load(&feed->flowing) || feed_queued(feed) > 0);
}

int64_t feed_heard(const struct feed *feed, int rate, nanoseconds now)
{
    const int64_t delivered = ring_consumed(&feed->frames);
    const int64_t by_the_clock = clock_to_frames(now - atomic_load(&feed->origin), rate);
    return by_the_clock < delivered ? by_the_clock : delivered;
}

nanoseconds feed_time_of(const struct feed *feed, int rate, int64_t frame)
{
    return atomic_load(&feed->origin) + clock_from_frames(frame, rate);
}
