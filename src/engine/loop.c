#include "engine/loop.h"

#include <string.h>

/* Short enough to leave a drum its attack. */
enum { SEAMS_A_SECOND = 500 };

static bool is_before(struct spot one, struct spot other)
{
    return one.position != other.position ? one.position < other.position : one.row < other.row;
}

struct row_loop loop_between(struct spot one, struct spot other)
{
    return is_before(other, one) ? (struct row_loop){true, other, one} : (struct row_loop){true, one, other};
}

bool loop_holds(const struct row_loop *loop, struct spot spot)
{
    return loop->is_on && !is_before(spot, loop->first) && !is_before(loop->last, spot);
}

void seam_begin(struct seam *seam, int rate)
{
    memcpy(seam->held, seam->latest, sizeof seam->held);
    seam->length = seam->frames_left = rate / SEAMS_A_SECOND;
}

void seam_smooth(struct seam *seam, int16_t *frames, int count)
{
    for (int frame = 0; frame < count && seam->frames_left > 0; frame++, seam->frames_left--)
        for (int side = 0; side < 2; side++) {
            const int fresh = frames[2 * frame + side];
            frames[2 * frame + side] = (int16_t)(fresh + (seam->held[side] - fresh) * seam->frames_left / seam->length);
        }
    if (count > 0)
        memcpy(seam->latest, frames + 2 * (size_t)(count - 1), sizeof seam->latest);
}
