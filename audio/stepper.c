#include "audio/stepper.h"

#include <string.h>

void stepper_note_edge(struct stepper *stepper, int64_t frame, enum edge kind)
{
    if (kind == EDGE_NONE)
        return;
    stepper->edges[stepper->next_edge] = (struct stepper_edge){frame, kind};
    stepper->next_edge = (stepper->next_edge + 1) % STEPPER_EDGE_LIMIT;
}

void stepper_ask(struct stepper *stepper, enum edge unit, int64_t earliest)
{
    if (stepper->owed_count == 0 && stepper->end < earliest)
        stepper->end = earliest;
    if (stepper->owed_count < STEPPER_BACKLOG)
        stepper->owed[stepper->owed_count++] = unit;
}

void stepper_cancel(struct stepper *stepper, struct frame_queue *queue)
{
    stepper->owed_count = 0;
    stepper->end = 0;
    atomic_store(&queue->step_end, 0);
}

static bool find_next_end(struct stepper *stepper)
{
    for (int index = 0; index < STEPPER_EDGE_LIMIT; index++) {
        const struct stepper_edge edge = stepper->edges[(stepper->next_edge + index) % STEPPER_EDGE_LIMIT];
        if (edge.frame > stepper->end && edge.kind >= stepper->owed[0]) {
            stepper->end = edge.frame;
            return true;
        }
    }
    return false;
}

bool stepper_release(struct stepper *stepper, struct frame_queue *queue, bool song_is_over)
{
    if (stepper->owed_count == 0)
        return false;
    while (stepper->owed_count > 0 && find_next_end(stepper))
        memmove(stepper->owed, stepper->owed + 1, (size_t)--stepper->owed_count * sizeof *stepper->owed);
    const int64_t mixed = ring_written(&queue->ring);
    if (stepper->owed_count > 0 && song_is_over) {
        /* The event that tells of the end lies just past the last frame. */
        stepper->end = mixed + 1;
        stepper->owed_count = 0;
    }
    const int64_t end = stepper->owed_count > 0 ? mixed : stepper->end;
    return atomic_exchange(&queue->step_end, end) != end;
}

bool stepper_is_in_use(const struct stepper *stepper, const struct frame_queue *queue)
{
    return stepper->owed_count > 0 ||
           (stepper->end > 0 && ring_consumed(&queue->ring) < stepper->end + FRAME_QUEUE_CAPACITY);
}
