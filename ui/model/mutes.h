/* Muting and soloing. A solo remembers the mutes from before it. */
#ifndef UI_MODEL_MUTES_H
#define UI_MODEL_MUTES_H

#include "base/channels.h"

/* All zero: no solo. */
struct solo {
    bool active;
    int channel;
    channel_set earlier_mutes;
};

/* These return the new mutes. */
channel_set mutes_toggle(struct solo *solo, channel_set muted, int channel);
channel_set mutes_toggle_solo(struct solo *solo, channel_set muted, int channel);

#endif
