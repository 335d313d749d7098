/* Turns rows into register writes, a tick at a time. A plain value: a copy carries on as the original would. */
#ifndef REPLAY_SEQUENCER_H
#define REPLAY_SEQUENCER_H

#include "replay/channel.h"
#include "replay/flow.h"

struct sequencer {
    struct flow flow;
    struct registers registers;
    struct channel channels[MODULE_CHANNEL_LIMIT];
};

/* Stands just before the first tick of `position`. The module must outlive it. */
void sequencer_start(struct sequencer *sequencer, const struct module *module, struct timebase timebase, int position);
void sequencer_tick(struct sequencer *sequencer);

/* Where a channel sits until an effect moves it: left, right, right, left. */
uint8_t sequencer_default_pan(int channel);

#endif
