#include "export/midi_route.h"

#include "base/i18n.h"
#include "base/numbers.h"

enum { SEAM_BLOCK_LIMIT = 1 << 14 };

/* A analysis has one pass of each subsong. Speed and ringing notes carry into the next, so we write down real play. */
static void record_route(struct midi_route *route, struct engine *engine, nanoseconds limit)
{
    struct transcript *transcript = transcript_open(engine->song->channel_count);
    struct report report;
    struct traced_tick traced;
    nanoseconds time = 0;
    transcript_begin_part(transcript, NO_SUBSONG, 0);
    for (; !transcript->is_cut; time += traced.length) {
        engine_report(engine, &report);
        if (!engine_trace(engine, &traced) || (traced.begins_row && time > limit))
            break;
        struct sounding soundings[CHANNEL_LIMIT];
        for (int channel = 0; channel < CHANNEL_LIMIT; channel++)
            soundings[channel] = report.channels[channel].sounding;
        const struct transcript_tick tick = {traced.spot, traced.tick, traced.speed, traced.bpm, time};
        transcript_add(transcript, &tick, traced.begins_row || time == 0, soundings);
    }
    transcript->parts[0].duration = time;
    transcript_finish(transcript);
    *route = (struct midi_route){transcript, transcript, .last_row = transcript->row_count - 1, .passes = 1};
}

/* A transcript does not say where a song goes after its end, so the engine plays across that seam. */
static int find_row_after_end(struct engine *engine, const struct transcript *transcript, int last)
{
    const struct transcript_row *end = &transcript->rows[last];
    const struct transcript_part *part = &transcript->parts[end->part];
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    bool has_reached_end = false;
    engine_seek_time(engine, transcript->ticks[transcript->rows[max_int(part->first_row, last - 1)].first_tick].time);
    for (int block = 0; block < SEAM_BLOCK_LIMIT && engine_render(engine, frames, ENGINE_FRAME_LIMIT, &report) > 0;
         block++) {
        const bool is_at_end = report.spot.position == end->spot.position && report.spot.row == end->spot.row;
        if (has_reached_end && !is_at_end) {
            const int row = transcript_find_row(transcript, report.spot, part->subsong, 0);
            return row >= part->first_row && row <= last ? row : part->first_row;
        }
        has_reached_end = is_at_end;
    }
    return part->first_row;
}

static bool look_up_route(struct midi_route *route, struct engine *engine, const struct transcript *transcript,
                          const struct cue *cue)
{
    struct report start;
    engine_report(engine, &start);
    const int first = transcript_find_row(transcript, start.spot, start.subsong, start.time);
    if (first == NOT_TRANSCRIBED)
        return false;
    const struct transcript_part *part = &transcript->parts[transcript->rows[first].part];
    const int last = part->first_row + part->row_count - 1;
    const int passes = engine_passes(engine);
    const int loop = passes != 1 ? find_row_after_end(engine, transcript, last) : first;
    *route = (struct midi_route){transcript, NULL, first, last, loop, passes};
    return cue->has_spot || part->subsong == cue->subsong;
}

bool midi_route_find(struct midi_route *route, const struct analysis *analysis, const struct engine_settings *settings,
                     const struct cue *cue, struct failure *failure)
{
    struct engine_settings as_written = *settings;
    struct cue endless = *cue;
    as_written.tempo = NORMAL_TEMPO;
    as_written.transpose = 0;
    as_written.min_time = settings->min_time / NORMAL_TEMPO * engine_tempo(settings);
    as_written.all_subsongs = false;
    endless.length = 0;
    struct engine *engine = engine_open(analysis->song, &as_written, &endless, failure);
    if (engine == NULL)
        return false;
    bool is_found = true;
    if (analysis->song->abilities.trace)
        record_route(route, engine,
                     cue->length > 0 ? (cue->length / NORMAL_TEMPO + 1) * engine_tempo(settings) : NEVER);
    else
        is_found = look_up_route(route, engine, analysis->transcript, cue);
    engine_close(engine);
    return is_found || fail(failure, _("this song's notes are not known from that place"));
}
