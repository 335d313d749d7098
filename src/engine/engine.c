#include "engine/engine.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "engine/backend.h"
#include "engine/level.h"
#include "engine/silence.h"
#include "engine/song_end.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Short enough to leave a drum its attack. */
enum { CROSSFADES_A_SECOND = 500 };

static bool is_before(struct spot one, struct spot other)
{
    return one.position != other.position ? one.position < other.position : one.row < other.row;
}

struct row_loop loop_between(struct spot one, struct spot other)
{
    return is_before(other, one) ? (struct row_loop){true, other, one} : (struct row_loop){true, one, other};
}

bool loop_holds(const struct row_loop *loop, struct spot spot)
{
    return loop->is_on && !is_before(spot, loop->first) && !is_before(loop->last, spot);
}

static void begin_crossfade(struct crossfade *crossfade, int rate)
{
    memcpy(crossfade->held, crossfade->latest, sizeof crossfade->held);
    crossfade->length = crossfade->frames_left = rate / CROSSFADES_A_SECOND;
}

/* Takes all stereo frames that are played, and fades those of a new pass in from where the old one ended. */
static void apply_crossfade(struct crossfade *crossfade, int16_t *frames, int count)
{
    for (int frame = 0; frame < count && crossfade->frames_left > 0; frame++, crossfade->frames_left--)
        for (int side = 0; side < 2; side++) {
            const int fresh = frames[2 * frame + side];
            frames[2 * frame + side] =
                (int16_t)(fresh + (crossfade->held[side] - fresh) * crossfade->frames_left / crossfade->length);
        }
    if (count > 0)
        memcpy(crossfade->latest, frames + 2 * (size_t)(count - 1), sizeof crossfade->latest);
}

const char *const model_words[] = {"auto", "a500", "a1200", "clean", NULL};

bool engine_check_cue(const struct song *song, const struct cue *cue, struct failure *failure)
{
    if (cue->subsong >= song->subsong_count)
        return fail(failure, PLURAL("it has only %d subsong", "it has only %d subsongs", song->subsong_count),
                    song->subsong_count);
    return !cue->has_spot || song_check_spot(song, cue->spot, failure);
}

struct engine *engine_open(struct song *song, const struct engine_settings *settings, const struct cue *cue,
                           struct failure *failure)
{
    struct engine *engine =
        engine_check_cue(song, cue, failure) ? song->operations->open_engine(song, settings, failure) : NULL;
    if (engine == NULL)
        return NULL;
    engine->length_limit = cue->length;
    if (cue->subsong > 0)
        engine_select_subsong(engine, cue->subsong);
    if (cue->has_spot)
        engine_seek_spot(engine, cue->spot);
    if (cue->time > 0)
        engine_seek_time(engine, cue->time);
    song_end_open(engine);
    return engine;
}

struct engine *engine_open_audition(struct song *song, const struct engine_settings *settings, int sample, int note)
{
    if (song->operations->open_audition == NULL || sample < 1 || sample > song->sample_count)
        return NULL;
    return song->operations->open_audition(song, settings, sample, note);
}

bool engine_can_copy(const struct engine *engine)
{
    return engine->operations->copy != NULL;
}

struct engine *engine_copy(const struct engine *engine)
{
    struct engine *copy = engine->operations->copy(engine);
    song_retain(copy->song);
    level_retain(copy->level);
    silence_retain(copy->silence);
    copy->song_end = song_end_copy(engine);
    return copy;
}

void engine_close(struct engine *engine)
{
    if (engine == NULL)
        return;
    engine->operations->close(engine);
    song_end_close(engine);
    level_release(engine->level);
    silence_release(engine->silence);
    song_release(engine->song);
    free(engine);
}

static void start_loop_over(struct engine *engine)
{
    engine_seek_spot(engine, engine->settings.loop.first);
    begin_crossfade(&engine->crossfade, engine->settings.rate);
}

/* Rendering runs ahead of what is heard, so it may be past the end that the user has just marked. */
static void enter_loop(struct engine *engine)
{
    struct report report;
    engine_report(engine, &report);
    if (!loop_holds(&engine->settings.loop, report.spot))
        start_loop_over(engine);
}

void engine_configure(struct engine *engine, const struct engine_settings *settings)
{
    const struct engine_settings before = engine->settings;
    engine->settings = *settings;
    engine->frames_rendered = engine->frames_rendered * settings->rate / before.rate;
    engine->limit_start = engine->limit_start * settings->rate / before.rate;
    engine->operations->configure(engine, &before);
    song_end_note_settings(engine, &before);
    if (settings->loop.is_on && !before.loop.is_on)
        enter_loop(engine);
}

static int render_in_loop(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    int count = engine->operations->render(engine, frames, most, report);
    if (count == 0 && engine->at_loop_end && !engine->settings.is_offline) {
        start_loop_over(engine);
        count = engine->operations->render(engine, frames, most, report);
    }
    apply_crossfade(&engine->crossfade, frames, count);
    return count;
}

static uint8_t peak_of_side(const int16_t *frames, int count, int side)
{
    int peak = 0;
    for (int frame = 0; frame < count; frame++)
        peak = max_int(peak, abs(frames[2 * frame + side]));
    return (uint8_t)min_int(peak * UINT8_MAX / INT16_MAX, UINT8_MAX);
}

static int64_t frames_allowed(const struct engine *engine)
{
    const int64_t played = engine->frames_rendered - engine->limit_start;
    return engine->length_limit > 0 ? clock_to_frames(engine->length_limit, engine->settings.rate) - played : INT64_MAX;
}

static int render_subsong(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    const int64_t left = frames_allowed(engine);
    most = min_int(left < most ? (int)left : most, ENGINE_FRAME_LIMIT);
    const int count = most > 0 && !silence_ends_subsong(engine) ? render_in_loop(engine, frames, most, report) : 0;
    silence_note_frames(engine, frames, count, report);
    engine_fade_out(frames, count, left, engine->settings.rate / END_FADES_A_SECOND);
    song_end_fade(engine, frames, count, left);
    return count;
}

int engine_render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    int count = render_subsong(engine, frames, most, report);
    for (int tries = 0; count == 0 && most > 0 && tries < engine->song->subsong_count && song_end_next_subsong(engine);
         tries++)
        count = render_subsong(engine, frames, most, report);
    for (int side = 0; report != NULL && side < 2; side++)
        report->master[side] = peak_of_side(frames, count, side);
    engine->frames_rendered += count;
    return count;
}

void engine_report(struct engine *engine, struct report *report)
{
    memset(report, 0, sizeof *report);
    engine->operations->report(engine, report);
}

void engine_select_subsong(struct engine *engine, int subsong)
{
    engine->at_loop_end = false;
    engine->operations->select_subsong(engine, clamp_int(subsong, 0, engine->song->subsong_count - 1));
    song_end_note_subsong(engine);
    silence_note_jump(engine);
}

void engine_seek_time(struct engine *engine, nanoseconds time)
{
    engine->at_loop_end = false;
    engine->operations->seek_time(engine, time > 0 ? time : 0);
    song_end_note_jump(engine);
    silence_note_jump(engine);
}

void engine_seek_spot(struct engine *engine, struct spot spot)
{
    const struct song *song = engine->song;
    const int playable = song->position_count + (song->abilities.unused_patterns_play ? song->unused_count : 0);
    spot.position = clamp_int(spot.position, 0, playable - 1);
    spot.row = clamp_int(spot.row, 0, song->positions[spot.position].row_count - 1);
    engine->at_loop_end = false;
    engine->operations->seek_spot(engine, spot);
    song_end_note_jump(engine);
    silence_note_jump(engine);
}

bool engine_prepare(struct engine *engine)
{
    return engine->operations->prepare != NULL && engine->operations->prepare(engine);
}

static bool trace_subsong(struct engine *engine, struct traced_tick *tick)
{
    return frames_allowed(engine) > 0 && engine->operations->trace != NULL && engine->operations->trace(engine, tick);
}

bool engine_trace(struct engine *engine, struct traced_tick *tick)
{
    if (!trace_subsong(engine, tick) && !(song_end_next_subsong(engine) && trace_subsong(engine, tick)))
        return false;
    engine->frames_rendered += tick->frame_count;
    return true;
}

static double glide_to(struct glide *glide, double wanted)
{
    glide->gain = glide->gain < 0 ? wanted : fmax(glide->gain - glide->step, fmin(glide->gain + glide->step, wanted));
    return glide->gain;
}

void engine_fade_gliding(int16_t *frames, int count, double frames_left, double length, struct glide *glide)
{
    if (frames_left - count >= length && (glide == NULL || glide->gain == 1))
        return;
    for (int frame = 0; frame < count; frame++) {
        const double left = fmax(0, fmin(length, frames_left - frame - 1));
        /* Without a glide the division comes last, which makes the result exact. */
        const double factor = glide != NULL ? glide_to(glide, left / length) : left;
        const double divisor = glide != NULL ? 1 : length;
        for (int side = 0; side < 2; side++)
            frames[2 * frame + side] = (int16_t)(frames[2 * frame + side] * factor / divisor);
    }
}

void engine_fade_out(int16_t *frames, int count, int64_t frames_left, int64_t length)
{
    engine_fade_gliding(frames, count, (double)frames_left, (double)length, NULL);
}

int engine_tempo(const struct engine_settings *settings)
{
    return settings->tempo != 0 ? settings->tempo : NORMAL_TEMPO;
}

nanoseconds engine_song_time(const struct engine_settings *settings, int frames)
{
    return clock_from_frames(frames, settings->rate) * engine_tempo(settings) / NORMAL_TEMPO;
}

double engine_pitch_factor(const struct engine_settings *settings)
{
    return exp2(settings->transpose / 12.0);
}

enum model engine_model(const struct song *song, enum model wanted)
{
    if (wanted != MODEL_AUTO)
        return wanted;
    return song->from_amiga ? MODEL_A1200 : MODEL_CLEAN;
}
