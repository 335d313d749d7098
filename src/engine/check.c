#include "engine/check.h"

#include "base/hash_set.h"
#include "base/memory.h"
#include "base/text.h"
#include "engine/backend.h"

#include <stdlib.h>
#include <string.h>

/* Keeps the findings sorted by kind, and within a kind in the order in which they were found. */
void check_add(struct check *check, struct finding finding)
{
    check->findings = memory_grow(check->findings, (size_t)check->count, sizeof finding);
    int index = check->count++;
    for (; index > 0 && check->findings[index - 1].kind > finding.kind; index--)
        check->findings[index] = check->findings[index - 1];
    check->findings[index] = finding;
}

void check_free(struct check *check)
{
    free(check->findings);
    free(check->unused_samples);
    free(check->unused_patterns);
    *check = (struct check){0};
}

struct check_walk {
    const struct song *song;
    struct check *check;
    struct hash_set rows_seen; /* by pattern and row */
    struct finding *effects;   /* one for each of the song's, in that order */
};

static void count_effect(struct check_walk *walk, const char *digits, struct spot spot, int channel)
{
    const struct effect_summary *effects = walk->song->effects;
    for (int index = 0; effects != NULL && effects[index].digits != NULL; index++) {
        if (strncmp(effects[index].digits, digits, strcspn(effects[index].digits, "xy")) != 0)
            continue;
        struct finding *use = &walk->effects[index];
        if (use->count == 0) {
            *use =
                (struct finding){FINDING_EFFECT, .spot = spot, .channel = channel, .meaning = effects[index].meaning};
            text_copy(use->effect, sizeof use->effect, effects[index].digits);
        }
        use->count++;
        return;
    }
}

/* A cell that names a sample needs it for its volume, even if none of it is heard. */
static void read_row(struct check_walk *walk, struct spot spot, int subsong, nanoseconds time)
{
    enum { MARK_LIMIT = 10000 };
    const struct song *song = walk->song;
    const int pattern = song->positions[spot.position].pattern;
    if (pattern < 0 || pattern >= song->pattern_count)
        return;
    const bool is_new = hash_set_add(&walk->rows_seen, (uint64_t)pattern << 32 | (uint32_t)spot.row);
    walk->check->unused_patterns[pattern] = false;
    for (int channel = 0; channel < song->channel_count && (is_new || song->abilities.periods); channel++) {
        const struct cell_text cell = song_cell(song, spot, channel);
        struct finding mark = {FINDING_MARK, subsong + 1, .spot = spot, .channel = channel, .time = time};
        memcpy(mark.effect, cell.effect, sizeof mark.effect);
        if (song->instrument_count == 0 && cell.sample_number > 0 && cell.sample_number <= song->sample_count)
            walk->check->unused_samples[cell.sample_number - 1] = false;
        if (is_new && cell.effect[0] != '\0')
            count_effect(walk, cell.effect, spot, channel);
        if (song->abilities.periods && walk->check->count < MARK_LIMIT &&
            (cell.effect[0] == '8' || strncmp(cell.effect, "E8", 2) == 0))
            check_add(walk->check, mark);
    }
}

static void read_part(struct check_walk *walk, const struct transcript *transcript, const struct transcript_part *part)
{
    const struct song *song = walk->song;
    for (int index = part->first_row; index < part->first_row + part->row_count; index++) {
        const struct transcript_row *row = &transcript->rows[index];
        read_row(walk, row->spot, part->subsong, transcript->ticks[row->first_tick].time);
        for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
            if (song->timing == TIMING_CIA && transcript->ticks[tick].bpm != DEFAULT_BPM)
                walk->check->timing = TIMING_CIA;
            for (int channel = 0; channel < song->channel_count; channel++) {
                const int sample = transcript_sounding(transcript, tick, channel)->sample;
                if (sample > 0 && sample <= song->sample_count)
                    walk->check->unused_samples[sample - 1] = false;
            }
        }
    }
}

static void read_transcript(struct check *check, const struct song *song, const struct transcript *transcript)
{
    size_t effect_count = 0;
    while (song->effects != NULL && song->effects[effect_count].digits != NULL)
        effect_count++;
    struct check_walk walk = {song, check, {0}, memory_allocate(effect_count, sizeof *walk.effects)};
    /* What a cut transcript lacks may yet play. */
    memset(check->unused_samples, !transcript->is_cut, (size_t)song->sample_count);
    memset(check->unused_patterns, !transcript->is_cut, (size_t)song->pattern_count);
    for (int part = 0; part < transcript->part_count; part++)
        if (transcript->parts[part].subsong >= 0)
            read_part(&walk, transcript, &transcript->parts[part]);
    for (size_t index = 0; index < effect_count; index++)
        if (walk.effects[index].count > 0)
            check_add(check, walk.effects[index]);
    hash_set_free(&walk.rows_seen);
    free(walk.effects);
}

static void measure_samples(struct check *check, const struct analysis *analysis)
{
    for (int index = 0; index < analysis->song->sample_count; index++) {
        const bool is_known = analysis->samples != NULL && index < analysis->sample_count;
        const struct song_sample sample = is_known ? analysis->samples[index] : (struct song_sample){0};
        const size_t bytes = sample.synthesis != NULL ? 0 : (size_t)sample.length * (sample.wide_data != NULL ? 2 : 1);
        check->sample_bytes += bytes;
        /* Trackers store an empty slot as one word. */
        check->unused_samples[index] &= sample.length > 2;
        if (check->unused_samples[index])
            check_add(check, (struct finding){FINDING_UNUSED_SAMPLE, index + 1, .bytes = bytes});
    }
}

/* Only those that the song has a place for: a format may leave gaps in its numbers. */
static void list_unused_patterns(struct check *check, const struct song *song)
{
    for (int pattern = 0; pattern < song->pattern_count; pattern++) {
        int position = 0;
        while (position < song->position_count + song->unused_count && song->positions[position].pattern != pattern)
            position++;
        if (check->unused_patterns[pattern] && position < song->position_count + song->unused_count)
            check_add(check, (struct finding){FINDING_UNUSED_PATTERN, pattern, .bytes = check->pattern_size,
                                              .spot = {position, 0}});
    }
}

struct check check_song(const struct analysis *analysis, const struct cancel_token *cancel)
{
    const struct song *song = analysis->song;
    struct check check = {.timing = song->timing != TIMING_AUTO ? TIMING_VBLANK : TIMING_AUTO,
                          .unused_samples = memory_allocate((size_t)song->sample_count, sizeof(bool)),
                          .unused_patterns = memory_allocate((size_t)song->pattern_count, sizeof(bool))};
    if (analysis->transcript != NULL)
        read_transcript(&check, song, analysis->transcript);
    measure_samples(&check, analysis);
    if (song->operations->check != NULL)
        song->operations->check(song, cancel, &check);
    list_unused_patterns(&check, song);
    return check;
}
