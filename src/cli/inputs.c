#include "cli/inputs.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "collection/history.h"
#include "files/path.h"
#include "files/walk.h"

#include <stdlib.h>
#include <sys/stat.h>

struct input_visit {
    const struct invocation *invocation;
    struct song_visitor visitor;
    struct items *unsorted; /* takes the songs in place of the visitor; may be NULL */
    bool searched;
    bool has_result; /* the present argument has given a song or an error */
    bool stopped;
};

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct input_visit *visit = context;
    visit->has_result = true;
    error_log_add(visit->invocation->errors, path, failure->message);
}

static bool take_found_song(void *context, const struct found_song *found)
{
    struct input_visit *visit = context;
    if (found->song != NULL) {
        visit->has_result = true;
        if (visit->unsorted != NULL)
            items_add(visit->unsorted, item_create_member(found));
        else
            visit->stopped = !visit->visitor.visit(visit->visitor.context, found);
    } else if (!visit->searched || !found->failure->unrecognised) {
        take_failure(visit, found->path, found->failure);
    }
    return !visit->stopped;
}

static void take_file(void *context, const char *path, bool searched)
{
    struct input_visit *visit = context;
    visit->searched = searched;
    struct stat status;
    /* A pipe can be read only once, so it is sorted unread. */
    if (visit->unsorted != NULL && stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        items_add(visit->unsorted, item_create(path, ITEM_UNEXAMINED));
        visit->has_result = true;
    } else if (!visit->stopped) {
        reader_visit(visit->invocation->reader, path, !searched, take_found_song, visit, NULL);
    }
}

static void walk_argument(const char *path, enum folder_policy policy, const struct walker *walker)
{
    if (policy == FOLDERS_ARE_REFUSED && path_is_folder(path))
        walker->take_file(walker->context, path, false);
    else
        walk(path, walker);
}

static void end_argument(struct input_visit *visit, const char *path)
{
    if (!visit->has_result)
        error_log_add(visit->invocation->errors, path, _("no modules in it"));
    visit->has_result = false;
}

static void visit_arguments(struct input_visit *visit, enum folder_policy policy)
{
    const struct options *options = visit->invocation->options;
    for (int argument = 0; argument < options->path_count && !visit->stopped; argument++) {
        walk_argument(options->paths[argument], policy, &(struct walker){take_file, take_failure, visit});
        end_argument(visit, options->paths[argument]);
    }
}

/* NULL unless the order depends on it. */
static struct user_data *read_history(const struct invocation *invocation)
{
    const enum sort_key key = invocation->options->sort.key;
    struct used_songs songs = {0};
    struct failure failure;
    if (key != SORT_PLAYS && key != SORT_PLAYED)
        return NULL;
    if (!history_update(&(struct used_songs){0}, &songs, &failure)) {
        char *path = history_path();
        error_log_add(invocation->errors, path, failure.message);
        free(path);
    }
    return user_data_create(USER_HISTORY, &songs);
}

struct items inputs_sort(const struct invocation *invocation)
{
    struct items unsorted = {0};
    struct items sorted = {0};
    visit_arguments(&(struct input_visit){.invocation = invocation, .unsorted = &unsorted}, FOLDERS_ARE_SEARCHED);
    struct user_data *user_data = read_history(invocation);
    int *indices = sort_items(unsorted.at, unsorted.count, invocation->options->sort, user_data);
    for (int place = 0; place < unsorted.count; place++)
        items_add(&sorted, item_retain(unsorted.at[indices[place]]));
    free(indices);
    user_data_release(user_data);
    items_clear(&unsorted);
    return sorted;
}

void inputs_visit(const struct invocation *invocation, enum folder_policy policy, struct song_visitor visitor)
{
    struct input_visit visit = {.invocation = invocation, .visitor = visitor};
    if (invocation->options->sort.key == SORT_NONE) {
        visit_arguments(&visit, policy);
        return;
    }
    struct items songs = inputs_sort(invocation);
    for (int index = 0; index < songs.count; index++)
        take_file(&visit, songs.at[index]->path, false);
    items_clear(&songs);
}

struct input_list_builder {
    struct input_list list;
    int argument;
};

static void list_input(struct input_list_builder *builder, const char *path, struct failure *failure, bool searched)
{
    struct input_list *list = &builder->list;
    list->inputs = memory_grow(list->inputs, list->count, sizeof *list->inputs);
    list->inputs[list->count++] = (struct listed_input){text_duplicate(path), failure, searched, builder->argument};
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
    struct input_list_builder builder = {0};
    for (; builder.argument < options->path_count; builder.argument++)
        walk_argument(options->paths[builder.argument], policy, &(struct walker){list_file, list_failure, &builder});
    return builder.list;
}

static void take_input(struct input_visit *visit, const struct listed_input *input)
{
    if (input->failure != NULL)
        take_failure(visit, input->path, input->failure);
    else
        take_file(visit, input->path, input->searched);
}

void inputs_visit_list(const struct invocation *invocation, const struct input_list *list, struct song_visitor visitor)
{
    const struct options *options = invocation->options;
    struct input_visit visit = {.invocation = invocation, .visitor = visitor};
    size_t next = 0;
    if (options->sort.key != SORT_NONE) {
        inputs_visit(invocation, FOLDERS_ARE_SEARCHED, visitor);
        return;
    }
    for (int argument = 0; argument < options->path_count && !visit.stopped; argument++) {
        for (; next < list->count && list->inputs[next].argument == argument; next++)
            take_input(&visit, &list->inputs[next]);
        end_argument(&visit, options->paths[argument]);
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
