#include "engine/ensemble.h"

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
    int64_t struck_at;   /* in the ensemble's frames */
    int64_t frames_left; /* INT64_MAX until it is damped */
};

struct ensemble {
    struct engine engine;
    struct member members[ENSEMBLE_LIMIT]; /* the newest first */
    int count;
    struct report member_report;
};

static struct ensemble *ensemble_of(struct engine *engine)
{
    return (struct ensemble *)engine;
}

static void dismiss(struct ensemble *ensemble, int index)
{
    struct member *member = &ensemble->members[index];
    engine_close(member->audition);
    ensemble->count--;
    memmove(member, member + 1, (size_t)(ensemble->count - index) * sizeof *member);
}

static void close_ensemble(struct engine *engine)
{
    while (ensemble_of(engine)->count > 0)
        dismiss(ensemble_of(engine), 0);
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
    for (int index = 0; index < ensemble_of(engine)->count; index++)
        match_rate(engine, ensemble_of(engine)->members[index].audition);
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
    struct ensemble *ensemble = ensemble_of(engine);
    int longest = 0;
    memset(frames, 0, 2 * sizeof *frames * (size_t)most);
    if (report != NULL)
        memset(report->channels, 0, ENSEMBLE_LIMIT * sizeof *report->channels);
    for (int index = ensemble->count - 1; index >= 0; index--) {
        const int count = add_member(&ensemble->members[index], frames, most, &ensemble->member_report);
        longest = max_int(longest, count);
        if (report != NULL && count > 0) {
            report->channels[index] = ensemble->member_report.channels[0];
            report->channels[index].sounding.note = (uint8_t)ensemble->members[index].note;
        }
        if (count < most)
            dismiss(ensemble, index);
    }
    return longest;
}

static const struct engine_operations operations = {
    .close = close_ensemble, .configure = configure, .render = render, .report = report_place};

struct engine *ensemble_open(const struct engine *audition)
{
    struct ensemble *ensemble = memory_allocate(1, sizeof *ensemble);
    ensemble->engine =
        (struct engine){.operations = &operations, .song = song_retain(audition->song), .settings = audition->settings};
    return &ensemble->engine;
}

bool ensemble_is(const struct engine *engine)
{
    return engine != NULL && engine->operations == &operations;
}

static void make_way(struct ensemble *ensemble, int note)
{
    const int fade_length = ensemble->engine.settings.rate / END_FADES_A_SECOND;
    if (ensemble->count == ENSEMBLE_LIMIT)
        dismiss(ensemble, ENSEMBLE_LIMIT - 1);
    for (int index = 0; index < ensemble->count; index++) {
        struct member *member = &ensemble->members[index];
        if ((member->note == note || index >= RINGING_LIMIT - 1) && member->frames_left > fade_length)
            member->frames_left = fade_length;
    }
}

void ensemble_strike(struct engine *engine, struct engine *audition, int note)
{
    struct ensemble *ensemble = ensemble_of(engine);
    make_way(ensemble, note);
    match_rate(engine, audition);
    audition->operations->hold(audition, FIRST_HOLD);
    memmove(ensemble->members + 1, ensemble->members, (size_t)ensemble->count++ * sizeof *ensemble->members);
    ensemble->members[0] = (struct member){audition, note, engine->frames_rendered, INT64_MAX};
}

/* Of several keys that are down, a keyboard repeats only the last. */
void ensemble_hold(struct engine *engine)
{
    const struct ensemble *ensemble = ensemble_of(engine);
    const int64_t since = ensemble->members[0].struck_at - clock_to_frames(CHORD_SPREAD, engine->settings.rate);
    for (int index = 0; index < ensemble->count && ensemble->members[index].struck_at >= since; index++) {
        struct engine *audition = ensemble->members[index].audition;
        audition->operations->hold(audition, FURTHER_HOLD);
    }
}
