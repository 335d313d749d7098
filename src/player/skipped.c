#include "player/skipped.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* Causes that hold a number may all differ, so only the latest are compared. */
enum { MOST_COMPARED = 16 };

static struct skipped_group *group_for(struct skipped *skipped, const char *cause)
{
    for (int index = max_int(0, skipped->count - MOST_COMPARED); index < skipped->count; index++)
        if (strcmp(skipped->groups[index].cause, cause) == 0)
            return &skipped->groups[index];
    skipped->groups = memory_grow(skipped->groups, (size_t)skipped->count, sizeof *skipped->groups);
    skipped->groups[skipped->count] = (struct skipped_group){.cause = text_duplicate(cause)};
    return &skipped->groups[skipped->count++];
}

void skipped_add(struct skipped *skipped, const char *path, const char *cause)
{
    struct skipped_group *group = group_for(skipped, cause);
    if (group->count < SKIPPED_NAMED_LIMIT)
        group->paths[group->count] = text_duplicate(path);
    group->count++;
}

static void report_group(const struct skipped_group *group, failure_listener *listener, void *context)
{
    if (group->count <= SKIPPED_NAMED_LIMIT) {
        for (int index = 0; index < group->count; index++)
            listener(context, group->paths[index], group->cause);
        return;
    }
    const int others = group->count - 1;
    char *message =
        text_allocate(PLURAL("%s (and %d more file)", "%s (and %d more files)", others), group->cause, others);
    listener(context, group->paths[0], message);
    free(message);
}

void skipped_report(struct skipped *skipped, failure_listener *listener, void *context)
{
    for (int index = 0; index < skipped->count; index++)
        report_group(&skipped->groups[index], listener, context);
    skipped_forget(skipped);
}

void skipped_forget(struct skipped *skipped)
{
    for (int index = 0; index < skipped->count; index++) {
        for (int path = 0; path < SKIPPED_NAMED_LIMIT; path++)
            free(skipped->groups[index].paths[path]);
        free(skipped->groups[index].cause);
    }
    free(skipped->groups);
    *skipped = (struct skipped){0};
}
