/* The loader's task that finds a song's level in the background. */
#ifndef AUDIO_LEVEL_TASK_H
#define AUDIO_LEVEL_TASK_H

#include "collection/loader.h"
#include "engine/engine.h"

/* Gives the engine a level, which is a guess until the task is done. Closing the engine cancels the task. */
void level_task_start(struct loader *loader, struct engine *engine);

#endif
