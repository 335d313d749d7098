#include "cli/collection.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/progress_line.h"
#include "base/signals.h"
#include "base/text.h"
#include "base/unicode.h"
#include "cli/inputs.h"
#include "cli/print.h"
#include "collection/favourites_file.h"
#include "collection/history.h"
#include "collection/locate.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct index_run {
    struct error_log *errors;
    struct cancel_token cancel;
    struct progress_line line;
};

static void log_failure(struct error_log *errors, const struct failure *failure)
{
    char *path = failure->unrecognised ? NULL : index_path();
    error_log_add(errors, path, failure->message);
    free(path);
}

static void show_progress(void *context, const struct index_progress *progress)
{
    struct index_run *run = context;
    char text[160];
    if (signals_ask_to_end())
        atomic_store(&run->cancel.cancelled, true);
    if (!progress_line_take_turn(&run->line))
        return;
    if (progress->stage == INDEX_WAITING)
        progress_line_show(&run->line, 0, _("another modscope is updating the collection"));
    else if (progress->stage == INDEX_LOOKING)
        progress_line_show(&run->line, 0,
                           text_format(text, sizeof text,
                                       PLURAL("%d file found", "%d files found", progress->files_seen),
                                       progress->files_seen));
    else
        progress_line_show(&run->line, (int)(INT64_C(100) * progress->files_read / progress->files_to_read),
                           text_format(text, sizeof text, "%d / %d", progress->files_read, progress->files_to_read));
}

static void remark(void *context, const char *path, const char *message)
{
    struct index_run *run = context;
    progress_line_clear(&run->line);
    error_log_remark(run->errors->stream, path, message);
}

static void print_summary(const struct index_progress *progress)
{
    print_text(PLURAL("%d song in the collection", "%d songs in the collection", progress->song_count),
               progress->song_count);
    print_text("; ");
    print_line(PLURAL("%d file read", "%d files read", progress->files_read), progress->files_read);
}

void run_index(const struct invocation *invocation)
{
    const struct options *options = invocation->options;
    struct index_run run = {.errors = invocation->errors, .line = progress_line_start()};
    struct index_update update = {
        invocation->reader, options->paths, options->path_count, &run.cancel, show_progress, remark, &run};
    struct failure failure;
    signals_catch_endings(NULL);
    favourites_file_complete(invocation->reader, &run.cancel);
    const bool done = index_update(&update, &failure);
    progress_line_clear(&run.line);
    if (!done)
        log_failure(invocation->errors, &failure);
    else if (cancel_requested(&run.cancel))
        remark(&run, NULL, _("interrupted; --index goes on from here"));
    else
        print_summary(&update.progress);
}

void run_forget(const struct invocation *invocation)
{
    const struct options *options = invocation->options;
    struct failure failure;
    if (!index_forget(options->forgotten_folder, &failure))
        log_failure(invocation->errors, &failure);
    for (int index = 0; index < options->path_count; index++)
        if (!index_forget(options->paths[index], &failure))
            log_failure(invocation->errors, &failure);
}

/* What cannot be read counts as none here: --favourites and --history say why. */
static struct user_data *read_user_data(void)
{
    struct used_songs songs = {0};
    struct failure ignored;
    favourites_file_update((struct favourites_change){0}, &songs, &ignored);
    struct user_data *favourites = user_data_create(USER_FAVOURITES, &songs);
    songs = (struct used_songs){0};
    history_update(&(struct used_songs){0}, &songs, &ignored);
    struct user_data *history = user_data_create(USER_HISTORY, &songs);
    struct user_data *both = user_data_merge(favourites, history);
    user_data_release(favourites);
    user_data_release(history);
    return both;
}

/* A script must not get songs that it did not ask for, so the nearest spelling is only suggested. */
static void report_no_match(struct search_results *results, struct error_log *errors)
{
    struct failure failure;
    if (results->corrected[0] != '\0')
        fail(&failure, _("no song in the collection matches; try \"%s\""), results->corrected);
    else
        fail(&failure, _("no song in the collection matches"));
    error_log_add(errors, results->request.text, failure.message);
    results->count = 0;
}

struct search_results *collection_find(const struct options *options, enum search_scope scope, struct error_log *errors)
{
    struct search_request request = {.scope = scope, .order = options->sort, .first_line = -1, .checks_copies = true};
    struct failure failure = {0};
    struct catalog *catalog = catalog_load(&failure);
    struct user_data *user_data = read_user_data();
    text_copy(request.text, sizeof request.text, options->search_text != NULL ? options->search_text : "");
    struct search_results *results = search_run(catalog, user_data, &request, NULL);
    if (failure.message[0] != '\0' || results->failure.message[0] != '\0') {
        log_failure(errors, failure.message[0] != '\0' ? &failure : &results->failure);
        results->count = 0;
    } else if (options->search_text != NULL && (results->count == 0 || results->corrected[0] != '\0')) {
        report_no_match(results, errors);
    }
    user_data_release(user_data);
    catalog_release(catalog);
    return results;
}

/* A pipe gets the path's exact bytes, unless it contains a newline. */
static void print_path(const char *path, bool to_terminal)
{
    if (to_terminal || strchr(path, '\n') != NULL)
        unicode_print(stdout, path);
    else
        fputs(path, stdout);
    putchar('\n');
}

static bool print_song_path(void *context, const struct found_song *found)
{
    print_path(found->path, *(const bool *)context);
    return !ferror(stdout);
}

/* What the collection has found is known to be songs, and so is not opened. */
void run_paths(const struct invocation *invocation)
{
    struct options named = *invocation->options;
    struct invocation of_named = *invocation;
    bool to_terminal = isatty(STDOUT_FILENO);
    named.path_count -= named.found_count;
    of_named.options = &named;
    inputs_visit(&of_named, FOLDERS_ARE_SEARCHED, (struct song_visitor){print_song_path, &to_terminal});
    for (int index = 0; index < named.found_count; index++)
        print_path(named.paths[named.path_count + index], to_terminal);
}

/* Whoever deletes the spares by this list must be left with a file, so links and what is gone are left out. */
static void print_copies(const struct catalog *catalog, const struct catalog_song *song, bool as_json)
{
    const char **paths = memory_allocate((size_t)song->ring_size, sizeof *paths);
    int count = 0;
    for (int copy = 0; copy < song->ring_size; copy++, song = &catalog->songs[song->next_copy])
        if (!song->is_alias && locate_is_present(song->path))
            paths[count++] = song->path;
    for (int copy = 0; copy < count && count > 1; copy++) {
        if (as_json) {
            fputs(copy > 0 ? "," : "{\"paths\":[", stdout);
            print_json_string(paths[copy]);
        } else {
            print_path(paths[copy], isatty(STDOUT_FILENO));
        }
    }
    if (count > 1)
        puts(as_json ? "]}" : "");
    free(paths);
}

void run_duplicates(const struct invocation *invocation)
{
    const struct options *options = invocation->options;
    if (options->path_count > 0) {
        error_log_add(invocation->errors, options->paths[0], _("--duplicates takes no files; --find narrows it"));
        return;
    }
    struct search_results *results = collection_find(options, SCOPE_DUPLICATES, invocation->errors);
    for (int row = 0; row < results->count && !ferror(stdout); row++)
        print_copies(results->catalog, results->rows[row], options->json);
    search_release(results);
}
