/* Deals out MIDI channels to notes. A bend moves every note of its channel, so a note that bends gets one to itself. */
#ifndef EXPORT_MIDI_CHANNELS_H
#define EXPORT_MIDI_CHANNELS_H

#include "export/midi_track.h"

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

/* Never the drum channel, nor one where this key is down. NO_MIDI_CHANNEL if none will do. */
int midi_channels_take(struct midi_channels *channels, int sample, int key, bool bends);
void midi_channels_release(struct midi_channels *channels, int channel, int key);

#endif
