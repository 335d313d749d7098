/* The thread that carries out requests and keeps the frame queues filled. It must do nothing slow. */
#ifndef AUDIO_REPLAYER_H
#define AUDIO_REPLAYER_H

#include "audio/queues.h"

struct replayer;

struct replayer *replayer_open(struct queues *queues);
/* Call once the queues are closing. Closes the engines that it holds. */
void replayer_close(struct replayer *replayer);

#endif
