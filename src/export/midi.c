#include "export/midi.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/midi_file.h"

#include <math.h>
#include <stdlib.h>

/* ---- Which rows of the transcript are exported, and in what order. */

struct midi_rows {
    const struct transcript *transcript;
    struct transcript *own; /* the same, if it was recorded for this export and must be closed; else NULL */
    int first_row;
    int last_row;
    int loop_row; /* where later passes begin */
    int passes;   /* or PLAY_FOREVER */
};

enum { END_BLOCK_LIMIT = 1 << 14 };

/* The analysis has one pass of each subsong, but speed and held notes carry into the next: transcribe actual play. */
static void record_rows(struct midi_rows *rows, struct engine *engine, nanoseconds limit)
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
    *rows = (struct midi_rows){transcript, transcript, .last_row = transcript->row_count - 1, .passes = 1};
}

/* A transcript does not say where a song goes after its end, so the engine plays past the end to find out. */
static int find_row_after_end(struct engine *engine, const struct transcript *transcript, int last)
{
    const struct transcript_row *end = &transcript->rows[last];
    const struct transcript_part *part = &transcript->parts[end->part];
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    bool has_reached_end = false;
    engine_seek_time(engine, transcript->ticks[transcript->rows[max_int(part->first_row, last - 1)].first_tick].time);
    for (int block = 0; block < END_BLOCK_LIMIT && engine_render(engine, frames, ENGINE_FRAME_LIMIT, &report) > 0;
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

static bool look_up_rows(struct midi_rows *rows, struct engine *engine, const struct transcript *transcript,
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
    *rows = (struct midi_rows){transcript, NULL, first, last, loop, passes};
    return cue->has_spot || part->subsong == cue->subsong;
}

/* The analysis must have a transcript, and outlive `rows`. */
static bool find_rows(struct midi_rows *rows, const struct analysis *analysis, const struct engine_settings *settings,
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
        record_rows(rows, engine, cue->length > 0 ? (cue->length / NORMAL_TEMPO + 1) * engine_tempo(settings) : NEVER);
    else
        is_found = look_up_rows(rows, engine, analysis->transcript, cue);
    engine_close(engine);
    if (!is_found)
        fail(failure, _("this song's notes are not known from that place"));
    return is_found;
}

/* ---- The beat grid: a row is a sixteenth note, and tempo changes give it its length. */

/* Where one tick of the song falls in the MIDI file. */
struct grid_point {
    int tick;  /* in the transcript */
    int pulse; /* at least 2 before the next point's, and before the end */
};

/* All zero is empty. The owner frees `points`. */
struct midi_grid {
    struct grid_point *points;
    int count;
    int end;
};

enum { STEPS_A_BEAT = 4, PULSES_A_STEP = MIDI_PULSES_A_BEAT / STEPS_A_BEAT, MOST_TICKS_A_STEP = 60, LEAST_GAP = 2 };
enum { POINT_LIMIT = 8 * TRANSCRIPT_TICK_LIMIT };

struct grid_builder {
    struct midi_grid *grid;
    struct midi_track *conductor;
    const struct transcript *transcript;
    double stretch;   /* microseconds of the file in a nanosecond of the song */
    double time_left; /* in microseconds */
    int beat_microseconds;
};

static nanoseconds row_time(const struct transcript *transcript, int row)
{
    return transcript->ticks[transcript->rows[row].first_tick].time;
}

static nanoseconds row_length(const struct transcript *transcript, int row)
{
    const struct transcript_part *part = &transcript->parts[transcript->rows[row].part];
    const nanoseconds end =
        row + 1 < part->first_row + part->row_count ? row_time(transcript, row + 1) : part->duration;
    return end - row_time(transcript, row);
}

/* A delayed row takes a step for each repeat. One too slow for any tempo, or too full of ticks, takes more. */
static int count_steps(const struct transcript *transcript, const struct transcript_row *row, double microseconds)
{
    int steps = max_int(1, row->tick_count / max_int(1, transcript->ticks[row->first_tick].speed));
    while (microseconds * STEPS_A_BEAT / steps > MIDI_BEAT_MICROSECONDS_LIMIT ||
           row->tick_count > steps * MOST_TICKS_A_STEP)
        steps *= 2;
    return steps;
}

/* A difference of 1 comes of rounding. */
static void set_tempo(struct grid_builder *builder, int beat_microseconds)
{
    if (abs(beat_microseconds - builder->beat_microseconds) <= 1)
        return;
    builder->beat_microseconds = beat_microseconds;
    midi_track_tempo(builder->conductor, builder->grid->end, beat_microseconds);
}

static void add_point(struct midi_grid *grid, struct grid_point point)
{
    if (point.pulse + LEAST_GAP > grid->end)
        return;
    if (grid->count > 0 && grid->points[grid->count - 1].pulse + LEAST_GAP > point.pulse)
        return;
    grid->points = memory_grow(grid->points, (size_t)grid->count, sizeof *grid->points);
    grid->points[grid->count++] = point;
}

static void add_row(struct grid_builder *builder, int index)
{
    const struct transcript *transcript = builder->transcript;
    const struct transcript_row *row = &transcript->rows[index];
    const double length = fmax(1, (double)row_length(transcript, index) * builder->stretch);
    const int steps = count_steps(transcript, row, length);
    const double pulses_a_microsecond = steps * PULSES_A_STEP / length;
    const int start = builder->grid->end;
    set_tempo(builder, (int)lrint(length * STEPS_A_BEAT / steps));
    builder->grid->end += (int)lrint(fmin(length, builder->time_left) * pulses_a_microsecond);
    builder->time_left -= length;
    for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
        const double offset = (double)(transcript->ticks[tick].time - row_time(transcript, index)) * builder->stretch;
        add_point(builder->grid, (struct grid_point){tick, start + (int)lrint(offset * pulses_a_microsecond)});
    }
}

static bool has_room_for(const struct grid_builder *builder, int row)
{
    const bool is_cut_short = builder->transcript->is_cut && row == builder->transcript->row_count - 1;
    return !is_cut_short && builder->grid->count < POINT_LIMIT && builder->grid->end < MIDI_PULSE_LIMIT / 2;
}

/* Adds the changes of tempo to `conductor`. */
static bool build_grid(struct midi_grid *grid, struct midi_track *conductor, const struct midi_rows *rows,
                       const struct engine_settings *settings, const struct cue *cue, struct failure *failure)
{
    struct grid_builder builder = {.grid = grid,
                                   .conductor = conductor,
                                   .transcript = rows->transcript,
                                   .stretch = 1e-3 * NORMAL_TEMPO / engine_tempo(settings),
                                   .time_left = cue->length > 0 ? (double)cue->length * 1e-3 : INFINITY};
    for (int pass = 0; (rows->passes == PLAY_FOREVER || pass < rows->passes) && builder.time_left >= 1; pass++)
        for (int row = pass == 0 ? rows->first_row : rows->loop_row; row <= rows->last_row && builder.time_left >= 1;
             row++) {
            if (!has_room_for(&builder, row))
                return fail(failure, _("too long to be written as MIDI; --duration takes a part of it"));
            add_row(&builder, row);
        }
    return true;
}

/* ---- Channel allocation. A bend moves every note of its channel, so a note that bends gets one to itself. */

enum { NO_MIDI_CHANNEL = -1 };

struct midi_channel {
    bool keys[MIDI_KEY_COUNT];
    int note_count;
    bool bends;
    int sample; /* of its latest note; 0: never used */
};

/* All zero is all free. */
struct midi_channels {
    bool are_scarce; /* more notes may sound at once than there are channels */
    struct midi_channel at[MIDI_CHANNEL_COUNT];
};

/* Where channels are scarce: how many never bend, and how many steady notes try to leave empty for those that do. */
enum { KEPT_STEADY = 2, KEPT_EMPTY = 8 };

/* From worst to best. A sample keeps to its own channels if it can, so that each can be given an instrument. */
enum channel_fit { UNFIT, LAST_RESORT, SHARED_WITH_OTHERS, LEFT_BY_OTHERS, UNUSED, OWN };

static enum channel_fit fit_of(const struct midi_channel *channel, int sample, int key, bool bends, bool spares_empty)
{
    if (channel->note_count > 0) {
        if (bends || channel->bends || channel->keys[key])
            return UNFIT;
        return channel->sample == sample ? OWN : SHARED_WITH_OTHERS;
    }
    if (spares_empty && !bends)
        return LAST_RESORT;
    if (channel->sample == sample)
        return OWN;
    return channel->sample == 0 ? UNUSED : LEFT_BY_OTHERS;
}

static int choose_channel(const struct midi_channels *channels, int sample, int key, bool bends)
{
    int empty = 0;
    int steady = 0;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        empty += index != MIDI_DRUM_CHANNEL && channels->at[index].note_count == 0;
        steady += index != MIDI_DRUM_CHANNEL && !channels->at[index].bends;
    }
    if (channels->are_scarce && bends && steady <= KEPT_STEADY)
        return NO_MIDI_CHANNEL;
    int chosen = NO_MIDI_CHANNEL;
    enum channel_fit best = UNFIT;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        const enum channel_fit fit =
            fit_of(&channels->at[index], sample, key, bends, channels->are_scarce && empty <= KEPT_EMPTY);
        if (index != MIDI_DRUM_CHANNEL && fit > best) {
            chosen = index;
            best = fit;
        }
    }
    return chosen;
}

/* Never the drum channel, nor one where this key is down. NO_MIDI_CHANNEL if none will do. */
static int take_channel(struct midi_channels *channels, int sample, int key, bool bends)
{
    const int chosen = choose_channel(channels, sample, key, bends);
    if (chosen == NO_MIDI_CHANNEL)
        return chosen;
    struct midi_channel *channel = &channels->at[chosen];
    channel->keys[key] = true;
    channel->note_count++;
    channel->bends = bends;
    channel->sample = sample;
    return chosen;
}

static void release_channel(struct midi_channels *channels, int channel, int key)
{
    channels->at[channel].keys[key] = false;
    channels->at[channel].note_count--;
    channels->at[channel].bends = false;
}

/* ---- Notes. */

/* In semitones. Periods are whole numbers, so even a steady note is a little off its key. */
#define IN_TUNE 0.125F

/* What one of the song's channels holds down. */
struct midi_note {
    int sample; /* 0: nothing */
    int key;
    int channel;
    int velocity;
    int end; /* the point at which it no longer sounds */
    bool bends;
    float bend;
};

struct midi_score {
    const struct analysis *analysis;
    const struct engine_settings *settings;
    struct midi_rows rows;
    struct midi_grid grid;
    struct midi_track *tracks; /* the conductor's, and then by the sample's number */
    struct midi_channels channels;
    struct midi_note notes[CHANNEL_LIMIT];
};

static const struct sounding *sounding_at(const struct midi_score *score, int point, int voice)
{
    return transcript_sounding(score->rows.transcript, score->grid.points[point].tick, voice);
}

static float pitch_of(const struct midi_score *score, const struct sounding *sounding)
{
    return fminf(fmaxf(sounding->pitch + (float)score->settings->transpose, 0), MIDI_KEY_COUNT - 1);
}

static bool is_heard(const struct midi_score *score, const struct sounding *sounding, int voice)
{
    return sounding->sample != 0 && sounding->volume > 0 && !channel_is_in(score->settings->muted, voice);
}

/* Follows a note until it falls silent, is cut off, or strays more than `reach` semitones from its key. */
static struct midi_note read_note(const struct midi_score *score, int point, int voice, float reach)
{
    const struct sounding *first = sounding_at(score, point, voice);
    struct midi_note note = {.sample = first->sample, .key = (int)lrintf(pitch_of(score, first))};
    int loudest = 0;
    for (note.end = point; note.end < score->grid.count; note.end++) {
        const struct sounding *sounding = sounding_at(score, note.end, voice);
        const float distance = fabsf(pitch_of(score, sounding) - (float)note.key);
        if (note.end > point &&
            (sounding->starts || sounding->sample != note.sample || sounding->volume == 0 || distance > reach))
            break;
        note.bends |= distance > IN_TUNE;
        loudest = max_int(loudest, sounding->volume);
    }
    /* Not the first tick's volume, or a note that fades in would be lost. */
    note.velocity = min_int(divide_rounding_up(loudest * MIDI_FULL_VELOCITY, SOUNDING_FULL_VOLUME), MIDI_FULL_VELOCITY);
    return note;
}

/* A bending note that gets no channel to itself is split into semitones. One that gets none at all is dropped,
 * as its key already sounds on every channel that it could use. */
static struct midi_note place_note(struct midi_score *score, int point, int voice)
{
    struct midi_note note = read_note(score, point, voice, MIDI_BEND_RANGE);
    note.channel = take_channel(&score->channels, note.sample, note.key, note.bends);
    if (note.channel == NO_MIDI_CHANNEL && note.bends) {
        note = read_note(score, point, voice, 1 - 2 * IN_TUNE);
        note.bends = false;
        note.channel = take_channel(&score->channels, note.sample, note.key, false);
    }
    return note;
}

/* Numbered as the exported samples are. */
static struct midi_track *track_of(struct midi_score *score, int sample)
{
    struct midi_track *track = &score->tracks[sample];
    if (track->events.size == 0) {
        char name[SONG_NAME_SIZE + 8];
        text_format(name, sizeof name, "%02X %s", sample,
                    song_sample_name(score->analysis->song, &score->analysis->samples[sample - 1]));
        midi_track_name(track, text_trim(name));
    }
    return track;
}

static void bend_note(struct midi_score *score, struct midi_note *note, int pulse, float bend)
{
    if (note->bends && bend != note->bend)
        midi_track_bend(track_of(score, note->sample), pulse, note->channel, bend);
    note->bend = bend;
}

static void end_note(struct midi_score *score, struct midi_note *note, int pulse)
{
    if (note->sample != 0 && note->channel != NO_MIDI_CHANNEL) {
        midi_track_note_off(track_of(score, note->sample), pulse, note->channel, note->key);
        bend_note(score, note, pulse, 0);
        release_channel(&score->channels, note->channel, note->key);
    }
    *note = (struct midi_note){0};
}

static void play_voice(struct midi_score *score, int point, int voice)
{
    const struct sounding *sounding = sounding_at(score, point, voice);
    const int pulse = score->grid.points[point].pulse;
    struct midi_note *note = &score->notes[voice];
    const bool begins = note->sample == 0;
    if (!is_heard(score, sounding, voice))
        return;
    if (begins)
        *note = place_note(score, point, voice);
    bend_note(score, note, pulse, pitch_of(score, sounding) - (float)note->key);
    if (begins && note->channel != NO_MIDI_CHANNEL)
        midi_track_note_on(track_of(score, note->sample), pulse, note->channel, note->key, note->velocity);
}

/* Tracks have no order within a pulse, so a note ends one pulse before another can take its channel. */
static void write_notes(struct midi_score *score)
{
    const int voice_count = score->rows.transcript->channel_count;
    score->channels.are_scarce = voice_count >= MIDI_CHANNEL_COUNT;
    for (int point = 0; point < score->grid.count; point++) {
        const int next = point + 1 < score->grid.count ? score->grid.points[point + 1].pulse : score->grid.end;
        for (int voice = 0; voice < voice_count; voice++)
            play_voice(score, point, voice);
        for (int voice = 0; voice < voice_count; voice++)
            if (score->notes[voice].end == point + 1)
                end_note(score, &score->notes[voice], next - 1);
    }
}

static bool write_analysis(const struct analysis *analysis, const struct engine_settings *settings,
                           const struct cue *cue, struct buffer *file, struct failure *failure)
{
    const int track_count = analysis->sample_count + 1;
    struct midi_score score = {.analysis = analysis,
                               .settings = settings,
                               .tracks = memory_allocate((size_t)track_count, sizeof *score.tracks)};
    midi_track_name(&score.tracks[0], analysis->song->title);
    const bool has_grid = find_rows(&score.rows, analysis, settings, cue, failure) &&
                          build_grid(&score.grid, &score.tracks[0], &score.rows, settings, cue, failure);
    if (has_grid)
        write_notes(&score);
    midi_tracks_finish(score.tracks, track_count, score.grid.end, file);
    transcript_close(score.rows.own);
    free(score.grid.points);
    free(score.tracks);
    return has_grid;
}

bool midi_write(struct song *song, const struct engine_settings *settings, const struct cue *cue, struct buffer *file,
                struct failure *failure)
{
    struct analysis *analysis = song_analyse(song, NULL);
    const bool is_written = analysis->transcript != NULL ? write_analysis(analysis, settings, cue, file, failure)
                                                         : fail(failure, "%s", _(analysis->reason));
    analysis_release(analysis);
    return is_written;
}
