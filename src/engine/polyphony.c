#include "engine/polyphony.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/backend.h"

#include <string.h>

/* A loop must outlast a keyboard's wait for its first repeat, and then the gap between two. */
#define FIRST_HOLD (700 * MILLISECOND)
#define FURTHER_HOLD (120 * MILLISECOND)
#define CHORD_SPREAD (80 * MILLISECOND)

/* The other places are for notes that are being damped. */
enum { RINGING_LIMIT = 8 };

struct member {
    struct engine *audition;
    int note;
    int64_t struck_at;   /* in the polyphony's frames */
    int64_t frames_left; /* INT64_MAX until it is damped */
};

struct polyphony {
    struct engine engine;
    struct member members[POLYPHONY_LIMIT]; /* the newest first */
    int count;
    struct report member_report;
};

static struct polyphony *polyphony_of(struct engine *engine)
{
    return (struct polyphony *)engine;
}

static void dismiss(struct polyphony *polyphony, int index)
{
    struct member *member = &polyphony->members[index];
    engine_close(member->audition);
    polyphony->count--;
    memmove(member, member + 1, (size_t)(polyphony->count - index) * sizeof *member);
}

static void close_polyphony(struct engine *engine)
{
    while (polyphony_of(engine)->count > 0)
        dismiss(polyphony_of(engine), 0);
}

static void match_rate(const struct engine *engine, struct engine *audition)
{
    struct engine_settings settings = audition->settings;
    settings.rate = engine->settings.rate;
    engine_configure(audition, &settings);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    (void)before;
    for (int index = 0; index < polyphony_of(engine)->count; index++)
        match_rate(engine, polyphony_of(engine)->members[index].audition);
}

static void report_place(struct engine *engine, struct report *report)
{
    (void)engine;
    report->subsong = NO_SUBSONG;
}

/* Returns how many frames it added to: fewer than `most` once it has ended. `report` describes the first of them. */
static int add_member(struct member *member, int16_t *frames, int most, struct report *report)
{
    int16_t own[2 * ENGINE_FRAME_LIMIT];
    const int wanted = member->frames_left < most ? (int)member->frames_left : most;
    int count = 0;
    for (int more = 1; more > 0 && count < wanted; count += more)
        more = engine_render(member->audition, &own[(ptrdiff_t)2 * count], wanted - count, count == 0 ? report : NULL);
    engine_fade_out(own, count, member->frames_left, member->audition->settings.rate / END_FADES_A_SECOND);
    member->frames_left -= count;
    for (int index = 0; index < 2 * count; index++)
        frames[index] = saturate_16(frames[index] + own[index]);
    return count;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct polyphony *polyphony = polyphony_of(engine);
    int longest = 0;
    memset(frames, 0, 2 * sizeof *frames * (size_t)most);
    if (report != NULL)
        memset(report->channels, 0, POLYPHONY_LIMIT * sizeof *report->channels);
    for (int index = polyphony->count - 1; index >= 0; index--) {
        const int count = add_member(&polyphony->members[index], frames, most, &polyphony->member_report);
        longest = max_int(longest, count);
        if (report != NULL && count > 0) {
            report->channels[index] = polyphony->member_report.channels[0];
            report->channels[index].sounding.note = (uint8_t)polyphony->members[index].note;
        }
        if (count < most)
            dismiss(polyphony, index);
    }
    return longest;
}

static const struct engine_operations operations = {
    .close = close_polyphony, .configure = configure, .render = render, .report = report_place};

struct engine *polyphony_open(const struct engine *audition)
{
    struct polyphony *polyphony = memory_allocate(1, sizeof *polyphony);
    polyphony->engine =
        (struct engine){.operations = &operations, .song = song_retain(audition->song), .settings = audition->settings};
    return &polyphony->engine;
}

bool polyphony_is(const struct engine *engine)
{
    return engine != NULL && engine->operations == &operations;
}

static void make_way(struct polyphony *polyphony, int note)
{
    const int fade_length = polyphony->engine.settings.rate / END_FADES_A_SECOND;
    if (polyphony->count == POLYPHONY_LIMIT)
        dismiss(polyphony, POLYPHONY_LIMIT - 1);
    for (int index = 0; index < polyphony->count; index++) {
        struct member *member = &polyphony->members[index];
        if ((member->note == note || index >= RINGING_LIMIT - 1) && member->frames_left > fade_length)
            member->frames_left = fade_length;
    }
}

void polyphony_strike(struct engine *engine, struct engine *audition, int note)
{
    struct polyphony *polyphony = polyphony_of(engine);
    make_way(polyphony, note);
    match_rate(engine, audition);
    audition->operations->hold(audition, FIRST_HOLD);
    memmove(polyphony->members + 1, polyphony->members, (size_t)polyphony->count++ * sizeof *polyphony->members);
    polyphony->members[0] = (struct member){audition, note, engine->frames_rendered, INT64_MAX};
}

/* Of several keys that are down, a keyboard repeats only the last. */
void polyphony_hold(struct engine *engine)
{
    const struct polyphony *polyphony = polyphony_of(engine);
    const int64_t since = polyphony->members[0].struck_at - clock_to_frames(CHORD_SPREAD, engine->settings.rate);
    for (int index = 0; index < polyphony->count && polyphony->members[index].struck_at >= since; index++) {
        struct engine *audition = polyphony->members[index].audition;
        audition->operations->hold(audition, FURTHER_HOLD);
    }
}
