/* The thread that obeys orders and keeps the feeds topped up with mixed frames. */
#ifndef AUDIO_REPLAYER_H
#define AUDIO_REPLAYER_H

#include "audio/stage.h"

struct replayer;

struct replayer *replayer_open(struct stage *stage);
/* Call once the stage is closing. Closes the engines that it holds. */
void replayer_close(struct replayer *replayer);

#endif
