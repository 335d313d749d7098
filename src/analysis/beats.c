#include "analysis/beats.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* Every length of beat that is tried divides CYCLE_ROWS. Swing evens out over SWING_ROWS. */
enum { CYCLE_ROWS = 192, SWING_ROWS = 4, USUAL_BPM = 120 };

/* One playing of a position. */
struct visit {
    int first_row;
    int row_count;
    double row_seconds; /* the median */
};

/* What the visits of one speed have in common. Arrays go by a row's place in its visit, modulo CYCLE_ROWS. */
struct rhythm {
    double rows[CYCLE_ROWS];
    double onsets[CYCLE_ROWS];
    double snares[CYCLE_ROWS];
    double lengths[CYCLE_ROWS]; /* rows in the visits that are so long */
    double row_seconds;
    int tracker_bpm;
};

static double row_seconds(const struct transcript *transcript, const struct transcript_row *row)
{
    /* The last row of a part has no next one to tell by. */
    const int last = row->first_tick + row->tick_count - 1;
    const struct transcript_tick *ticks = transcript->ticks;
    if (last + 1 < transcript->tick_count && ticks[last + 1].time > ticks[last].time)
        return clock_to_seconds(ticks[last + 1].time - ticks[row->first_tick].time);
    return row->tick_count * 2.5 / max_int(1, ticks[last].bpm);
}

static int compare_doubles(const void *first, const void *second)
{
    return (*(const double *)first > *(const double *)second) - (*(const double *)first < *(const double *)second);
}

static int compare_speeds(const void *first, const void *second)
{
    return compare_doubles(&((const struct visit *)first)->row_seconds, &((const struct visit *)second)->row_seconds);
}

static struct visit visit_at(const struct transcript *transcript, int first_row)
{
    const struct transcript_row *rows = &transcript->rows[first_row];
    double spans[CYCLE_ROWS] = {0};
    int count = 1;
    while (first_row + count < transcript->row_count && rows[count].part == rows->part &&
           rows[count].spot.position == rows->spot.position)
        count++;
    const int span = min_int(count, SWING_ROWS);
    const int span_count = min_int(count / span, CYCLE_ROWS);
    for (int row = 0; row < span_count * span; row++)
        spans[row / span] += row_seconds(transcript, &rows[row]) / span;
    qsort(spans, (size_t)span_count, sizeof *spans, compare_doubles);
    return (struct visit){first_row, count, spans[span_count / 2]};
}

static void add_visit(const struct music *music, const struct visit *visit, struct rhythm *rhythm)
{
    const struct transcript *transcript = music->analysis->transcript;
    rhythm->lengths[visit->row_count % CYCLE_ROWS] += visit->row_count;
    for (int place = 0; place < visit->row_count; place++) {
        const int tick = transcript->rows[visit->first_row + place].first_tick;
        rhythm->rows[place % CYCLE_ROWS]++;
        rhythm->tracker_bpm = transcript->ticks[tick].bpm;
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            const enum sample_role role = music_timbre(music, sounding->sample)->role;
            const int volume = sounding->starts ? sounding->volume : 0;
            rhythm->onsets[place % CYCLE_ROWS] += volume * (role == SAMPLE_KICK || role == SAMPLE_SNARE ? 3 : 1);
            rhythm->snares[place % CYCLE_ROWS] += role == SAMPLE_SNARE ? volume : 0;
        }
    }
}

/* The share of the whole that falls on every `step`th place from `first`. */
static double share(const double values[CYCLE_ROWS], int first, int step)
{
    double part = 0;
    double whole = 0;
    for (int place = 0; place < CYCLE_ROWS; place++) {
        whole += values[place];
        part += place % step == first ? values[place] : 0;
    }
    return whole > 0 ? part / whole : 0;
}

/* A beat or a bar should start with an accent, and go evenly into the patterns. */
static double fit(const struct rhythm *rhythm, int rows)
{
    const double accent = share(rhythm->onsets, 0, rows) / share(rhythm->rows, 0, rows);
    return log2(fmax(accent, 0.5)) / 2 + share(rhythm->lengths, 0, rows);
}

/* Besides, a beat is likely near 120 BPM, at the tempo that the tracker shows, and with the snare on every second. */
static int choose_beat_rows(const struct rhythm *rhythm)
{
    static const int choices[] = {4, 8, 2, 16, 1, 6, 3, 12, 24, 32};
    int best = choices[0];
    double best_score = -HUGE_VAL;
    for (int index = 0; index < COUNT_OF(choices); index++) {
        const int rows = choices[index];
        const double bpm = 60 / (rows * rhythm->row_seconds);
        const double score = fit(rhythm, rows) - 2 * pow(log2(bpm / USUAL_BPM), 2) +
                             (fabs(bpm - rhythm->tracker_bpm) < 1 ? 0.3 : 0) +
                             0.7 * share(rhythm->snares, rows, 2 * rows);
        best = score > best_score ? rows : best;
        best_score = fmax(score, best_score);
    }
    return best;
}

/* Visits of one speed share a beat, so that a quiet one is counted like the rest. The commonest sets the metre. */
static void choose_beats(struct music *music, struct visit *visits, int count, int *beat_rows)
{
    int most_rows = 0;
    qsort(visits, (size_t)count, sizeof *visits, compare_speeds);
    for (int first = 0, end = 0; first < count; first = end) {
        struct rhythm rhythm = {0};
        int row_count = 0;
        for (; end < count && visits[end].row_seconds <= visits[first].row_seconds * 1.005; end++) {
            add_visit(music, &visits[end], &rhythm);
            row_count += visits[end].row_count;
        }
        rhythm.row_seconds = visits[(first + end) / 2].row_seconds;
        const int rows = choose_beat_rows(&rhythm);
        for (int index = first; index < end; index++)
            beat_rows[visits[index].first_row] = rows;
        if (row_count > most_rows) {
            most_rows = row_count;
            music->bpm = 60 / (rows * rhythm.row_seconds);
            music->beats_per_bar =
                share(rhythm.lengths, 0, 3 * rows) > 0.5 && fit(&rhythm, 3 * rows) > fit(&rhythm, 4 * rows) ? 3 : 4;
        }
    }
}

void beats_find(struct music *music)
{
    const struct transcript *transcript = music->analysis->transcript;
    struct visit *visits = memory_allocate((size_t)transcript->row_count + 1, sizeof *visits);
    int *beat_rows = memory_allocate((size_t)transcript->row_count + 1, sizeof *beat_rows); /* 0 within a visit */
    int count = 0;
    for (int row = 0; row < transcript->row_count; row += visits[count++].row_count)
        visits[count] = visit_at(transcript, row);
    music->bpm = USUAL_BPM;
    music->beats_per_bar = 4;
    choose_beats(music, visits, count, beat_rows);
    for (int row = 0, first = 0; row < transcript->row_count; row++) {
        first = beat_rows[row] > 0 ? row : first;
        if ((row - first) % beat_rows[first] != 0)
            continue;
        music->beats = memory_grow(music->beats, (size_t)music->beat_count, sizeof *music->beats);
        music->beats[music->beat_count++] =
            (struct beat){.first_row = row, .begins_bar = (row - first) / beat_rows[first] % music->beats_per_bar == 0};
    }
    free(beat_rows);
    free(visits);
}
