#include "engine/native/checkpoints.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_CHECKPOINTS = 127 };

void checkpoints_clear(struct checkpoints *checkpoints)
{
    free(checkpoints->points);
    free(checkpoints->inversions);
    memset(checkpoints, 0, sizeof *checkpoints);
}

static void add_point(struct checkpoints *checkpoints, const struct playhead *playhead)
{
    checkpoints->points = memory_grow(checkpoints->points, checkpoints->count, sizeof *checkpoints->points);
    checkpoints->points[checkpoints->count++] = (struct checkpoint){*playhead, checkpoints->inversion_count};
}

static void log_inversions(struct checkpoints *checkpoints, const struct registers *registers)
{
    for (int index = 0; index < registers->inversion_count; index++) {
        checkpoints->inversions = memory_grow(checkpoints->inversions, checkpoints->inversion_count, sizeof(uint32_t));
        checkpoints->inversions[checkpoints->inversion_count++] = registers->inversions[index];
    }
}

static void turn_to(struct checkpoints *checkpoints, const struct course *course, int section)
{
    if (checkpoints->count > 0 && checkpoints->section == section)
        return;
    checkpoints_clear(checkpoints);
    checkpoints->section = section;
    struct playhead start;
    playhead_start(&start, course, section);
    add_point(checkpoints, &start);
}

bool checkpoints_extend(struct checkpoints *checkpoints, const struct course *course, int section)
{
    turn_to(checkpoints, course, section);
    const nanoseconds even_share = course->timeline->sections[section].duration / MOST_CHECKPOINTS;
    struct playhead scout = checkpoints->points[checkpoints->count - 1].playhead;
    const nanoseconds goal = scout.time + (even_share > 5 * SECOND ? even_share : 5 * SECOND);
    while (!checkpoints->complete && scout.time < goal) {
        checkpoints->complete = playhead_on_last_tick(&scout, course);
        log_inversions(checkpoints, &scout.sequencer.registers);
        playhead_skip_tick(&scout, course->module->sample_memory);
        playhead_next_tick(&scout, course);
    }
    if (!checkpoints->complete)
        add_point(checkpoints, &scout);
    return !checkpoints->complete;
}

const struct checkpoint *checkpoints_find(struct checkpoints *checkpoints, const struct course *course, int section,
                                          nanoseconds time)
{
    turn_to(checkpoints, course, section);
    while (checkpoints->points[checkpoints->count - 1].playhead.time < time &&
           checkpoints_extend(checkpoints, course, section))
        continue;
    size_t index = checkpoints->count - 1;
    while (index > 0 && checkpoints->points[index].playhead.time > time)
        index--;
    return &checkpoints->points[index];
}
