#include "export/midi_channels.h"

/* Where channels are scarce: how many never bend, and how many steady notes try to leave empty for those that do. */
enum { KEPT_STEADY = 2, KEPT_EMPTY = 8 };

/* From worst to best. A sample keeps to its own channels if it can, so that each can be given an instrument. */
enum fit { UNFIT, LAST_RESORT, SHARED_WITH_OTHERS, LEFT_BY_OTHERS, UNUSED, OWN };

static enum fit fit_of(const struct midi_channel *channel, int sample, int key, bool bends, bool spares_empty)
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

static int choose(const struct midi_channels *channels, int sample, int key, bool bends)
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
    enum fit best = UNFIT;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        const enum fit fit =
            fit_of(&channels->at[index], sample, key, bends, channels->are_scarce && empty <= KEPT_EMPTY);
        if (index != MIDI_DRUM_CHANNEL && fit > best) {
            chosen = index;
            best = fit;
        }
    }
    return chosen;
}

int midi_channels_take(struct midi_channels *channels, int sample, int key, bool bends)
{
    const int chosen = choose(channels, sample, key, bends);
    if (chosen == NO_MIDI_CHANNEL)
        return chosen;
    struct midi_channel *channel = &channels->at[chosen];
    channel->keys[key] = true;
    channel->note_count++;
    channel->bends = bends;
    channel->sample = sample;
    return chosen;
}

void midi_channels_release(struct midi_channels *channels, int channel, int key)
{
    channels->at[channel].keys[key] = false;
    channels->at[channel].note_count--;
    channels->at[channel].bends = false;
}
