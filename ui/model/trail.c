#include "ui/model/trail.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

void trail_push(struct trail **trail, const char *location, struct items *items, int top)
{
    struct trail *step = memory_allocate(1, sizeof *step);
    *step = (struct trail){text_duplicate(location), *items, top, *trail};
    *items = (struct items){0};
    *trail = step;
}

static bool lies_inside(const char *location, const char *folder)
{
    return location != NULL && strcmp(location, folder) != 0 && path_within(location, folder) != NULL;
}

void trail_cut(struct trail **trail, const char *location)
{
    while (*trail != NULL && !lies_inside(location, (*trail)->location)) {
        struct trail *step = *trail;
        *trail = step->above;
        items_clear(&step->items);
        free(step->location);
        free(step);
    }
}

const struct trail *trail_find(const struct trail *trail, const char *location)
{
    while (trail != NULL && strcmp(trail->location, location) != 0)
        trail = trail->above;
    return trail;
}
