#include "engine/transcript.h"

#include "base/memory.h"

#include <stdlib.h>

/* Which channels sound in a tick. Only their soundings are kept, since wide songs are mostly silence. */
struct transcript_channels {
    channel_set channels;
    size_t first;
};

/* The rows again, sorted by spot. */
struct transcript_row_key {
    struct spot spot;
    int row;
};

static int compare_spots(struct spot first, struct spot second)
{
    return first.position != second.position ? first.position - second.position : first.row - second.row;
}

static int compare_row_keys(const void *first, const void *second)
{
    const struct transcript_row_key *one = first;
    const struct transcript_row_key *other = second;
    const int order = compare_spots(one->spot, other->spot);
    return order != 0 ? order : one->row - other->row;
}

struct transcript *transcript_open(int channel_count)
{
    struct transcript *transcript = memory_allocate(1, sizeof *transcript);
    transcript->channel_count = channel_count;
    return transcript;
}

void transcript_begin_part(struct transcript *transcript, int subsong, nanoseconds duration)
{
    transcript->parts = memory_grow(transcript->parts, (size_t)transcript->part_count, sizeof *transcript->parts);
    transcript->parts[transcript->part_count++] =
        (struct transcript_part){.subsong = subsong, .first_row = transcript->row_count, .duration = duration};
}

static void add_row(struct transcript *transcript, struct spot spot)
{
    const int part = transcript->part_count - 1;
    transcript->rows = memory_grow(transcript->rows, (size_t)transcript->row_count, sizeof *transcript->rows);
    transcript->rows[transcript->row_count++] = (struct transcript_row){spot, part, transcript->tick_count, 0};
    transcript->parts[part].row_count++;
}

static struct transcript_channels add_soundings(struct transcript *transcript, const struct sounding *soundings)
{
    struct transcript_channels active = {.first = transcript->sounding_count};
    for (int channel = 0; channel < transcript->channel_count; channel++) {
        if (soundings[channel].sound == 0)
            continue;
        transcript->soundings = memory_grow(transcript->soundings, transcript->sounding_count, sizeof *soundings);
        transcript->soundings[transcript->sounding_count++] = soundings[channel];
        active.channels |= channel_only(channel);
    }
    return active;
}

bool transcript_add(struct transcript *transcript, const struct transcript_tick *tick, bool begins_row,
                    const struct sounding *soundings)
{
    const size_t count = (size_t)transcript->tick_count;
    transcript->is_cut = count >= TRANSCRIPT_TICK_LIMIT || transcript->sounding_count >= TRANSCRIPT_SOUNDING_LIMIT;
    if (transcript->is_cut)
        return false;
    if (begins_row || transcript->parts[transcript->part_count - 1].row_count == 0 ||
        compare_spots(tick->spot, transcript->ticks[count - 1].spot) != 0)
        add_row(transcript, tick->spot);
    transcript->ticks = memory_grow(transcript->ticks, count, sizeof *transcript->ticks);
    transcript->active_channels = memory_grow(transcript->active_channels, count, sizeof *transcript->active_channels);
    transcript->ticks[count] = *tick;
    transcript->active_channels[count] = add_soundings(transcript, soundings);
    transcript->tick_count++;
    transcript->rows[transcript->row_count - 1].tick_count++;
    return true;
}

void transcript_finish(struct transcript *transcript)
{
    transcript->row_index = memory_allocate((size_t)transcript->row_count, sizeof *transcript->row_index);
    for (int row = 0; row < transcript->row_count; row++)
        transcript->row_index[row] = (struct transcript_row_key){transcript->rows[row].spot, row};
    qsort(transcript->row_index, (size_t)transcript->row_count, sizeof *transcript->row_index, compare_row_keys);
}

void transcript_close(struct transcript *transcript)
{
    if (transcript == NULL)
        return;
    free(transcript->parts);
    free(transcript->rows);
    free(transcript->ticks);
    free(transcript->active_channels);
    free(transcript->soundings);
    free(transcript->row_index);
    free(transcript);
}

size_t transcript_size(const struct transcript *transcript)
{
    return (size_t)transcript->tick_count * (sizeof *transcript->ticks + sizeof *transcript->active_channels) +
           (size_t)transcript->row_count * (sizeof *transcript->rows + sizeof *transcript->row_index) +
           transcript->sounding_count * sizeof *transcript->soundings;
}

const struct sounding *transcript_sounding(const struct transcript *transcript, int tick, int channel)
{
    static const struct sounding silence;
    const struct transcript_channels *active = &transcript->active_channels[tick];
    if (!channel_is_in(active->channels, channel))
        return &silence;
    const int before = __builtin_popcountll(active->channels & (channel_only(channel) - 1));
    return &transcript->soundings[active->first + (size_t)before];
}

/* The first one at or after that spot. */
static int first_row_key(const struct transcript *transcript, struct spot spot)
{
    int low = 0;
    for (int high = transcript->row_count; low < high;) {
        const int middle = (low + high) / 2;
        if (compare_spots(transcript->row_index[middle].spot, spot) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static nanoseconds distance_to_row(const struct transcript *transcript, int index, int subsong, nanoseconds time)
{
    const struct transcript_row *row = &transcript->rows[index];
    const nanoseconds first = transcript->ticks[row->first_tick].time;
    const nanoseconds last = transcript->ticks[row->first_tick + row->tick_count - 1].time;
    if (transcript->parts[row->part].subsong != subsong)
        return NEVER;
    if (time < first)
        return first - time;
    return time > last ? time - last : 0;
}

int transcript_find_row(const struct transcript *transcript, struct spot spot, int subsong, nanoseconds time)
{
    int best = NOT_TRANSCRIBED;
    nanoseconds least = NEVER;
    for (int index = first_row_key(transcript, spot);
         index < transcript->row_count && compare_spots(transcript->row_index[index].spot, spot) == 0; index++) {
        const nanoseconds distance = distance_to_row(transcript, transcript->row_index[index].row, subsong, time);
        if (best == NOT_TRANSCRIBED || distance < least) {
            best = transcript->row_index[index].row;
            least = distance;
        }
    }
    return best;
}

int transcript_find_tick(const struct transcript *transcript, struct spot spot, int tick, int subsong, nanoseconds time)
{
    const int row = transcript_find_row(transcript, spot, subsong, time);
    if (row == NOT_TRANSCRIBED)
        return NOT_TRANSCRIBED;
    const int end = transcript->rows[row].first_tick + transcript->rows[row].tick_count;
    int best = NOT_TRANSCRIBED;
    for (int index = transcript->rows[row].first_tick; index < end; index++)
        if (transcript->ticks[index].tick == tick &&
            (best == NOT_TRANSCRIBED ||
             llabs(transcript->ticks[index].time - time) < llabs(transcript->ticks[best].time - time)))
            best = index;
    return best != NOT_TRANSCRIBED ? best : end - 1;
}

static int tick_in_part(const struct transcript *transcript, const struct transcript_part *part, nanoseconds time)
{
    const struct transcript_row *last = &transcript->rows[part->first_row + part->row_count - 1];
    int low = transcript->rows[part->first_row].first_tick;
    for (int high = last->first_tick + last->tick_count - 1; low < high;) {
        const int middle = (low + high + 1) / 2;
        if (transcript->ticks[middle].time <= time)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

int transcript_tick_at(const struct transcript *transcript, int subsong, nanoseconds time)
{
    for (int index = 0; index < transcript->part_count; index++) {
        const struct transcript_part *part = &transcript->parts[index];
        if (part->subsong != subsong || part->row_count == 0 || time < 0 || time >= part->duration)
            continue;
        const int tick = tick_in_part(transcript, part, time);
        return transcript->is_cut && tick == transcript->tick_count - 1 ? NOT_TRANSCRIBED : tick;
    }
    return NOT_TRANSCRIBED;
}
