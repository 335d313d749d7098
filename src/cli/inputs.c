#include "cli/inputs.h"

#include "base/i18n.h"
#include "files/path.h"
#include "files/walk.h"

struct tour {
    const struct invocation *invocation;
    struct song_taker taker;
    bool searched;
    bool has_answer; /* the present argument has given a song or an error */
    bool stopped;
};

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct tour *tour = context;
    tour->has_answer = true;
    error_log_add(tour->invocation->errors, path, failure->message);
}

static bool take_finding(void *context, const struct finding *finding)
{
    struct tour *tour = context;
    if (finding->song != NULL) {
        tour->has_answer = true;
        tour->stopped = !tour->taker.take(tour->taker.context, finding);
    } else if (!tour->searched || !finding->failure->unrecognised) {
        take_failure(tour, finding->path, finding->failure);
    }
    return !tour->stopped;
}

static void take_file(void *context, const char *path, bool searched)
{
    struct tour *tour = context;
    tour->searched = searched;
    if (!tour->stopped)
        reader_visit(tour->invocation->reader, path, take_finding, tour);
}

void inputs_visit(const struct invocation *invocation, enum folder_policy policy, struct song_taker taker)
{
    struct tour tour = {.invocation = invocation, .taker = taker};
    for (int index = 0; index < invocation->options->path_count && !tour.stopped; index++) {
        const char *path = invocation->options->paths[index];
        tour.has_answer = false;
        if (policy == FOLDERS_ARE_REFUSED && path_is_folder(path))
            take_file(&tour, path, false);
        else
            walk(path, &(struct walker){take_file, take_failure, &tour});
        if (!tour.has_answer)
            error_log_add(invocation->errors, path, _("no modules in it"));
    }
}
