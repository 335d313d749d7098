#include "analysis/voice_lookup.h"

#include "engine/sampler.h"
#include "mixer/scope.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TICKS_BETWEEN_REPORTS = 4 };

static bool is_same_row(const struct transcript_tick *first, const struct transcript_tick *second)
{
    return spots_match(first->spot, second->spot) && first->time < second->time;
}

/* The song's clock is used only to choose among the times that a row is played, so its drift does no harm. */
struct voice_lookup voice_lookup_locate(const struct analysis *analysis, const struct report *report)
{
    const struct transcript *transcript = analysis->transcript;
    const int row = transcript_find_row(transcript, report->spot, report->subsong, report->time - report->time_in_row);
    if (row == NOT_TRANSCRIBED || transcript->parts[transcript->rows[row].part].subsong != report->subsong)
        return (struct voice_lookup){NOT_TRANSCRIBED, 0};
    const struct transcript_tick *ticks = transcript->ticks;
    int tick = transcript->rows[row].first_tick;
    const nanoseconds time = ticks[tick].time + report->time_in_row;
    while (tick + 1 < transcript->tick_count && is_same_row(&ticks[tick], &ticks[tick + 1]) &&
           ticks[tick + 1].time <= time)
        tick++;
    return (struct voice_lookup){tick, time - ticks[tick].time};
}

static int64_t distance_from(const struct song_sample *sample, double position, uint32_t offset)
{
    return llabs((int64_t)sampler_offset(sample, position) - offset);
}

/* An offset does not say which way a bouncing loop is going, but the next tick's does. */
static double unfold(const struct transcript *transcript, int tick, int channel, struct sampler_note note)
{
    const struct song_sample *sample = note.sample;
    const uint32_t offset = transcript_sounding(transcript, tick, channel)->offset;
    const uint32_t loop_end = sample->loop_start + sample->loop_length;
    if (!sample->loop_bounces || offset < sample->loop_start || offset >= loop_end ||
        tick + 1 == transcript->tick_count)
        return offset;
    const uint32_t next = transcript_sounding(transcript, tick + 1, channel)->offset;
    const nanoseconds length = transcript->ticks[tick + 1].time - transcript->ticks[tick].time;
    const double travel = note.rate * clock_to_seconds(length > 0 ? length : 0);
    const double returning = 2.0 * loop_end - 1 - offset;
    return distance_from(sample, returning + travel, next) < distance_from(sample, offset + travel, next) ? returning
                                                                                                          : offset;
}

static struct sampler_note note_at(const struct analysis *analysis, struct voice_lookup now, int channel)
{
    const struct sounding *sounding = transcript_sounding(analysis->transcript, now.tick, channel);
    struct sampler_note note = sampler_strike(&analysis->samples[sounding->sample - 1], sounding->pitch);
    note.position = unfold(analysis->transcript, now.tick, channel, note) + note.rate * clock_to_seconds(now.elapsed);
    return note;
}

static bool is_silent(const struct analysis *analysis, struct voice_lookup now, int channel)
{
    return now.tick == NOT_TRANSCRIBED || transcript_sounding(analysis->transcript, now.tick, channel)->sound == 0;
}

struct sounding voice_lookup_sounding(const struct analysis *analysis, struct voice_lookup now, int earlier_tick,
                                      int channel)
{
    if (is_silent(analysis, now, channel))
        return (struct sounding){0};
    struct sounding sounding = *transcript_sounding(analysis->transcript, now.tick, channel);
    const struct sampler_note note = note_at(analysis, now, channel);
    const uint32_t offset = sampler_offset(note.sample, note.position);
    sounding.offset = offset < note.sample->length ? offset : note.sample->length - 1;
    sounding.starts = sounding.starts && now.tick != earlier_tick;
    if (now.tick - earlier_tick <= MOST_TICKS_BETWEEN_REPORTS)
        for (int tick = earlier_tick + 1; tick < now.tick; tick++)
            sounding.starts |= transcript_sounding(analysis->transcript, tick, channel)->starts;
    return sounding;
}

static int frames_to_trigger(struct sampler_note note)
{
    int8_t frames[TRIGGER_SIGNAL_LIMIT];
    const int length = trigger_length(note.rate);
    for (int index = 0; index < length; index++) {
        const uint32_t offset = sampler_offset(note.sample, note.position + index);
        frames[index] = (int8_t)(offset < note.sample->length ? note.sample->data[offset] : 0);
    }
    return trigger_find(frames, note.rate);
}

void voice_lookup_scope(const struct analysis *analysis, struct voice_lookup now, int channel, double pitch_factor,
                        int8_t points[SCOPE_POINTS])
{
    memset(points, 0, SCOPE_POINTS);
    if (is_silent(analysis, now, channel))
        return;
    const int volume = transcript_sounding(analysis->transcript, now.tick, channel)->volume;
    struct sampler_note note = note_at(analysis, now, channel);
    note.rate *= pitch_factor;
    const int64_t start = (int64_t)note.position + frames_to_trigger(note);
    for (int point = 0; point < SCOPE_POINTS; point++) {
        const int value = sampler_value(note.sample, (double)start + point * note.rate / SCOPE_POINTS_A_SECOND);
        points[point] = (int8_t)(value * volume / (256 * SOUNDING_FULL_VOLUME));
    }
}
