#include "cli/inputs.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/path.h"
#include "files/walk.h"

#include <stdlib.h>

struct visit_state {
    const struct invocation *invocation;
    struct song_taker taker;
    bool searched;
    bool has_answer; /* the present argument has given a song or an error */
    bool stopped;
};

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct visit_state *visit_state = context;
    visit_state->has_answer = true;
    error_log_add(visit_state->invocation->errors, path, failure->message);
}

static bool take_finding(void *context, const struct finding *finding)
{
    struct visit_state *visit_state = context;
    if (finding->song != NULL) {
        visit_state->has_answer = true;
        visit_state->stopped = !visit_state->taker.take(visit_state->taker.context, finding);
    } else if (!visit_state->searched || !finding->failure->unrecognised) {
        take_failure(visit_state, finding->path, finding->failure);
    }
    return !visit_state->stopped;
}

static void take_file(void *context, const char *path, bool searched)
{
    struct visit_state *visit_state = context;
    visit_state->searched = searched;
    if (!visit_state->stopped)
        reader_visit(visit_state->invocation->reader, path, take_finding, visit_state);
}

static void walk_argument(const char *path, enum folder_policy policy, const struct walker *walker)
{
    if (policy == FOLDERS_ARE_REFUSED && path_is_folder(path))
        walker->take_file(walker->context, path, false);
    else
        walk(path, walker);
}

static void end_argument(struct visit_state *visit_state, const char *path)
{
    if (!visit_state->has_answer)
        error_log_add(visit_state->invocation->errors, path, _("no modules in it"));
    visit_state->has_answer = false;
}

void inputs_visit(const struct invocation *invocation, enum folder_policy policy, struct song_taker taker)
{
    const struct options *options = invocation->options;
    struct visit_state visit_state = {.invocation = invocation, .taker = taker};
    for (int argument = 0; argument < options->path_count && !visit_state.stopped; argument++) {
        walk_argument(options->paths[argument], policy, &(struct walker){take_file, take_failure, &visit_state});
        end_argument(&visit_state, options->paths[argument]);
    }
}

struct listing {
    struct input_list list;
    int argument;
};

static void list_input(struct listing *listing, const char *path, struct failure *failure, bool searched)
{
    struct input_list *list = &listing->list;
    list->inputs = memory_grow(list->inputs, list->count, sizeof *list->inputs);
    list->inputs[list->count++] = (struct listed_input){text_duplicate(path), failure, searched, listing->argument};
}

static void list_file(void *context, const char *path, bool searched)
{
    list_input(context, path, NULL, searched);
}

static void list_failure(void *context, const char *path, const struct failure *failure)
{
    list_input(context, path, memory_copy(failure, sizeof *failure), false);
}

struct input_list inputs_list(const struct options *options, enum folder_policy policy)
{
    struct listing listing = {0};
    for (; listing.argument < options->path_count; listing.argument++)
        walk_argument(options->paths[listing.argument], policy, &(struct walker){list_file, list_failure, &listing});
    return listing.list;
}

static void take_input(struct visit_state *visit_state, const struct listed_input *input)
{
    if (input->failure != NULL)
        take_failure(visit_state, input->path, input->failure);
    else
        take_file(visit_state, input->path, input->searched);
}

void inputs_visit_list(const struct invocation *invocation, const struct input_list *list, struct song_taker taker)
{
    const struct options *options = invocation->options;
    struct visit_state visit_state = {.invocation = invocation, .taker = taker};
    size_t next = 0;
    for (int argument = 0; argument < options->path_count && !visit_state.stopped; argument++) {
        for (; next < list->count && list->inputs[next].argument == argument; next++)
            take_input(&visit_state, &list->inputs[next]);
        end_argument(&visit_state, options->paths[argument]);
    }
}

void inputs_free_list(struct input_list *list)
{
    for (size_t index = 0; index < list->count; index++) {
        free(list->inputs[index].path);
        free(list->inputs[index].failure);
    }
    free(list->inputs);
    *list = (struct input_list){0};
}
