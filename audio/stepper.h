/* Lets a paused song sound up to the start of its next row or tick. For the replayer thread. */
#ifndef AUDIO_STEPPER_H
#define AUDIO_STEPPER_H

#include "audio/frame_queue.h"
#include "engine/engine.h"

/* A held key asks for steps faster than they sound, and play must not run on for long once it is let go. */
enum { STEPPER_BACKLOG = 3, STEPPER_EDGE_LIMIT = 256 };

struct stepper_edge {
    int64_t frame;
    enum edge kind;
};

/* All zero has taken no step. */
struct stepper {
    struct stepper_edge edges[STEPPER_EDGE_LIMIT]; /* a ring of the latest that were mixed */
    int next_edge;
    enum edge owed[STEPPER_BACKLOG]; /* steps whose end has yet to be mixed */
    int owed_count;
    int64_t end; /* of the step before those */
};

void stepper_note_edge(struct stepper *stepper, int64_t frame, enum edge kind);
/* The step begins where the one before it ends, or at the frame `earliest` if that is later. */
void stepper_ask(struct stepper *stepper, enum edge unit, int64_t earliest);
void stepper_cancel(struct stepper *stepper, struct frame_queue *queue);
/* Tells the output how far it may play. Returns whether that has changed. */
bool stepper_release(struct stepper *stepper, struct frame_queue *queue, bool song_is_over);
/* Whether play is still so near a step that the next may well follow. */
bool stepper_is_in_use(const struct stepper *stepper, const struct frame_queue *queue);

#endif
