#include "analysis/song_stats.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* This runs between two frames, so it takes samples where there is much to read. */
enum { PROBES_A_POINT = 64, PROBED_TICKS = 4096 };

enum { FULL_HEIGHT = 128, BIN_COUNT = 256, POWERS_A_BIN = FULL_HEIGHT * SOUNDING_FULL_VOLUME / BIN_COUNT };

/* In thousandths of all that sounds. */
enum { STRAY_SHARE = 2, RARE_SHARE = 20, QUIETER_SHARE = 850 };

struct histogram {
    int total;
    int bins[BIN_COUNT];
};

static void tally(struct histogram *histogram, int bin)
{
    histogram->bins[clamp_int(bin, 0, BIN_COUNT - 1)]++;
    histogram->total++;
}

static int quantile(const struct histogram *histogram, int thousandths)
{
    int left = (int)((int64_t)(histogram->total - 1) * thousandths / 1000);
    int bin = 0;
    while (bin < BIN_COUNT - 1 && left >= histogram->bins[bin])
        left -= histogram->bins[bin++];
    return bin;
}

static uint8_t height_between(const struct song_sample *sample, uint64_t first, uint64_t end)
{
    int height = 0;
    for (uint64_t frame = first; frame < end && frame < sample->length; frame += 1 + (end - first) / PROBES_A_POINT)
        height = max_int(height, abs(sample->data[frame]));
    return (uint8_t)height;
}

/* A point spans at least a whole cycle of a low note, or it would follow the wave instead. */
static struct envelope envelope_of(const struct song_sample *sample)
{
    enum { SHORTEST_SPAN = 256 };
    struct envelope envelope = {.length = sample->data != NULL ? sample->length : 0};
    const uint64_t span = envelope.length / SONG_STATS_ENVELOPE_POINTS + SHORTEST_SPAN;
    const uint64_t latest = envelope.length > span ? envelope.length - span : 0;
    for (int point = 0; point < SONG_STATS_ENVELOPE_POINTS && envelope.length > 0; point++) {
        const uint64_t first = latest * (uint64_t)point / (SONG_STATS_ENVELOPE_POINTS - 1);
        envelope.heights[point] = height_between(sample, first, first + span);
    }
    return envelope;
}

static int power_of(const struct song_stats *stats, const struct sounding *sounding)
{
    const int index = sounding->sample - 1;
    if (index < 0 || index >= stats->envelope_count || stats->envelopes[index].length == 0)
        return sounding->volume * FULL_HEIGHT;
    const struct envelope *envelope = &stats->envelopes[index];
    const size_t point = (size_t)((uint64_t)sounding->offset * SONG_STATS_ENVELOPE_POINTS / envelope->length);
    return sounding->volume * envelope->heights[min_size(point, SONG_STATS_ENVELOPE_POINTS - 1)];
}

int song_stats_notes(const struct song_stats *stats, const struct sounding *sounding, float notes[MUSIC_CHORD_NOTES])
{
    if (stats->music == NULL) {
        notes[0] = sounding->pitch;
        return 1;
    }
    const int count = music_heard_notes(stats->music, sounding, notes);
    const float bend = sounding->pitch - (float)sounding->note;
    for (int index = 0; index < count; index++)
        notes[index] = roundf(notes[index] - bend) + bend;
    return count;
}

enum sample_role song_stats_unpitched_role(const struct song_stats *stats, const struct sounding *sounding)
{
    const enum sample_role role = music_timbre(stats->music, sounding->sample)->role;
    return sample_role_is_drum(role) || role == SAMPLE_EFFECT ? role : SAMPLE_UNKNOWN;
}

static void measure_notes(struct song_stats *stats, const struct transcript *transcript)
{
    struct histogram notes = {0};
    struct histogram powers = {0};
    const int stride = 1 + transcript->tick_count / PROBED_TICKS;
    /* A steady stride could keep meeting the same tick of a row, and so one note of each arpeggio. */
    for (int tick = 0, step = 0; tick < transcript->tick_count; tick += stride + (stride > 1 && ++step % 7 == 0)) {
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            const int power = power_of(stats, sounding);
            if (power == 0)
                continue;
            float pitches[MUSIC_CHORD_NOTES];
            for (int index = song_stats_notes(stats, sounding, pitches); index-- > 0;)
                tally(&notes, (int)lrintf(pitches[index]));
            tally(&powers, power / POWERS_A_BIN);
        }
    }
    if (notes.total == 0)
        tally(&notes, SOUNDING_MIDDLE_NOTE);
    stats->notes = (struct span){quantile(&notes, STRAY_SHARE), quantile(&notes, 1000 - STRAY_SHARE) + 1};
    stats->usual_notes = (struct span){quantile(&notes, RARE_SHARE), quantile(&notes, 1000 - RARE_SHARE) + 1};
    stats->loud_power = (quantile(&powers, QUIETER_SHARE) + 1) * POWERS_A_BIN;
}

static void list_sounds(struct song_stats *stats, const struct transcript *transcript)
{
    bool heard[SONG_STATS_SOUND_LIMIT] = {0};
    for (size_t index = 0; index < transcript->sounding_count; index++)
        if (transcript->soundings[index].sound < SONG_STATS_SOUND_LIMIT)
            heard[transcript->soundings[index].sound] = true;
    for (int sound = 1; sound < SONG_STATS_SOUND_LIMIT; sound++)
        if (heard[sound])
            stats->sounds[stats->sound_count++] = (uint8_t)sound;
}

/* The median, since a song may rest on one row for seconds. */
static nanoseconds usual_row_length(const struct transcript *transcript)
{
    const nanoseconds bin_width = 5 * MILLISECOND;
    struct histogram lengths = {0};
    for (int index = 1; index < transcript->row_count; index++) {
        const struct transcript_row *row = &transcript->rows[index];
        const nanoseconds length = transcript->ticks[row->first_tick].time - transcript->ticks[row[-1].first_tick].time;
        if (row->part == row[-1].part)
            tally(&lengths, (int)((length + bin_width / 2) / bin_width));
    }
    return max_int(1, quantile(&lengths, 500)) * bin_width;
}

struct song_stats *song_stats_of(const struct analysis *analysis)
{
    const int count = analysis->samples != NULL ? analysis->sample_count : 0;
    struct song_stats *stats = memory_allocate(1, sizeof *stats + (size_t)count * sizeof(struct envelope));
    stats->envelope_count = count;
    for (int index = 0; index < count; index++)
        stats->envelopes[index] = envelope_of(&analysis->samples[index]);
    measure_notes(stats, analysis->transcript);
    list_sounds(stats, analysis->transcript);
    stats->row_length = usual_row_length(analysis->transcript);
    return stats;
}

void song_stats_set_music(struct song_stats *stats, const struct transcript *transcript, const struct music *music)
{
    stats->music = music;
    measure_notes(stats, transcript);
    memset(stats->has_unpitched, 0, sizeof stats->has_unpitched);
    for (size_t index = 0; index < transcript->sounding_count; index++) {
        const struct sounding *sounding = &transcript->soundings[index];
        float notes[MUSIC_CHORD_NOTES];
        if (sounding->starts && song_stats_notes(stats, sounding, notes) == 0)
            stats->has_unpitched[song_stats_unpitched_role(stats, sounding)] = true;
    }
}

int song_stats_loudness(const struct song_stats *stats, const struct sounding *sounding)
{
    return min_int(SONG_STATS_LOUD, divide_rounding_up(power_of(stats, sounding) * SONG_STATS_LOUD, stats->loud_power));
}
