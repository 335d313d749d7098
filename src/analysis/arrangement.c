#include "analysis/arrangement.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

struct arrangement {
    int channel_count;
    struct passage passages[][ARRANGEMENT_SLICES]; /* for each channel of each position */
};

/* Boyer and Moore's majority vote, weighted by loudness. Where no sound has a majority, it ends on a frequent one. */
struct vote {
    int sound;
    int lead;
    int total;
    int count;
};

static void add_vote(struct vote *vote, int sound, int loudness)
{
    vote->total += loudness;
    vote->count++;
    vote->lead += sound == vote->sound ? loudness : -loudness;
    if (vote->lead < 0)
        *vote = (struct vote){sound, -vote->lead, vote->total, vote->count};
}

static struct passage result_of(struct vote vote)
{
    if (vote.total == 0)
        return (struct passage){0};
    return (struct passage){(uint8_t)vote.sound, (uint8_t)divide_rounding_up(vote.total, vote.count)};
}

/* A short pattern's row may fill several slices. */
static struct span rows_of_slice(int slice, int row_count)
{
    const int first = slice * row_count / ARRANGEMENT_SLICES;
    return (struct span){first, min_int(row_count, max_int(first + 1, (slice + 1) * row_count / ARRANGEMENT_SLICES))};
}

static void read_cells(const struct song *song, int position, int channel, struct passage *passages)
{
    int sound = 0;
    for (int slice = 0; slice < ARRANGEMENT_SLICES; slice++) {
        const struct span rows = rows_of_slice(slice, song->positions[position].row_count);
        struct vote vote = {0};
        for (int row = rows.first; row < rows.end; row++) {
            const struct cell_text cell = song_cell(song, (struct spot){position, row}, channel);
            sound = cell.sample_number != 0 ? cell.sample_number : sound;
            add_vote(&vote, sound, cell.note[0] >= 'A' && cell.note[0] <= 'G' ? SONG_STATS_LOUD : 0);
        }
        passages[slice] = result_of(vote);
    }
}

/* Two ticks of each row are enough, and keep this quick. */
static void vote_on_row(struct vote *votes, const struct transcript *transcript, const struct song_stats *stats,
                        int index)
{
    const struct transcript_row *row = &transcript->rows[index];
    for (int half = 0; half < 2; half++) {
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding =
                transcript_sounding(transcript, row->first_tick + half * row->tick_count / 2, channel);
            add_vote(&votes[channel], sounding->sound, song_stats_loudness(stats, sounding));
        }
    }
}

/* Returns whether any of the position is played. */
static bool read_transcript(struct passage (*passages)[ARRANGEMENT_SLICES], const struct transcript *transcript,
                            const struct song_stats *stats, struct spot end)
{
    bool is_played = false;
    for (int slice = 0; slice < ARRANGEMENT_SLICES; slice++) {
        const struct span rows = rows_of_slice(slice, end.row);
        struct vote votes[CHANNEL_LIMIT] = {0};
        for (int row = rows.first; row < rows.end; row++) {
            const int index = transcript_find_row(transcript, (struct spot){end.position, row}, 0, 0);
            if (index != NOT_TRANSCRIBED)
                vote_on_row(votes, transcript, stats, index);
            is_played |= index != NOT_TRANSCRIBED;
        }
        for (int channel = 0; channel < transcript->channel_count; channel++)
            passages[channel][slice] = result_of(votes[channel]);
    }
    return is_played;
}

struct arrangement *arrangement_of(const struct song *song, const struct transcript *transcript,
                                   const struct song_stats *stats)
{
    const size_t channels = (size_t)song->channel_count;
    const size_t position_size = channels * sizeof(struct passage[ARRANGEMENT_SLICES]);
    struct arrangement *arrangement =
        memory_allocate(1, sizeof *arrangement + (size_t)song->position_count * position_size);
    arrangement->channel_count = song->channel_count;
    for (int position = 0; position < song->position_count; position++) {
        struct passage(*passages)[ARRANGEMENT_SLICES] = &arrangement->passages[(size_t)position * channels];
        const struct spot end = {position, song->positions[position].row_count};
        if (transcript != NULL && read_transcript(passages, transcript, stats, end))
            continue;
        int first_use = 0;
        while (song->positions[first_use].pattern != song->positions[position].pattern)
            first_use++;
        if (first_use < position && transcript == NULL)
            memcpy(passages, &arrangement->passages[(size_t)first_use * channels], position_size);
        else
            for (int channel = 0; channel < song->channel_count; channel++)
                read_cells(song, position, channel, passages[channel]);
    }
    return arrangement;
}

struct passage arrangement_passage(const struct arrangement *arrangement, int position, channel_set channels,
                                   const struct sound_set *muted, struct span slices)
{
    struct passage loudest = {0};
    for (int channel = 0; channel < arrangement->channel_count; channel++) {
        if (!channel_is_in(channels, channel))
            continue;
        const struct passage *passages = arrangement->passages[position * arrangement->channel_count + channel];
        struct vote vote = {0};
        for (int slice = slices.first; slice < slices.end; slice++)
            add_vote(&vote, passages[slice].sound,
                     sound_is_in(muted, passages[slice].sound) ? 0 : passages[slice].loudness);
        if (result_of(vote).loudness > loudest.loudness)
            loudest = result_of(vote);
    }
    return loudest;
}
