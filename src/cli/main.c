/* Reads the options and the config file, works out the input paths, and runs the mode that was asked for. */
#include "base/error_log.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/signals.h"
#include "base/text.h"
#include "cli/arguments.h"
#include "cli/collection.h"
#include "cli/config_file.h"
#include "cli/export.h"
#include "cli/installation.h"
#include "cli/modes.h"
#include "cli/options.h"
#include "collection/favourites_file.h"
#include "collection/history.h"
#include "collection/index.h"
#include "collection/locate.h"
#include "files/archive/archive_cache.h"
#include "files/file.h"
#include "files/path.h"
#include "files/uri.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct program {
    struct options options;
    struct reader reader;
    struct tasks *tasks;
    struct error_log errors;
    char *config_path;
    char *config_notice; /* about its first wrong line; may be NULL */

    /* These own the paths in `options` that do not point into the command line. */
    struct search_results *found;
    char **own_paths;
    size_t own_path_count;
};

static void program_open(struct program *program)
{
    *program = (struct program){.errors.stream = stderr};
    options_init(&program->options);
    program->tasks = tasks_open(&program->reader);
}

/* Returns false, and frees nothing, if a task does not stop at once. The program must then end by _exit(). */
static bool program_close(struct program *program)
{
    /* A task that is stuck, or deep in an archive, may wake up at any time to use what would be freed. */
    if (!tasks_close(program->tasks))
        return false;
    options_free(&program->options);
    buffer_free(&program->reader.standard_input);
    archive_cache_close(program->reader.archive_cache);
    free(program->config_path);
    free(program->config_notice);
    search_release(program->found);
    while (program->own_path_count > 0)
        free(program->own_paths[--program->own_path_count]);
    free(program->own_paths);
    return true;
}

static void report_config_line(void *context, int line, const char *message)
{
    struct program *program = context;
    char *place = text_allocate("%s:%d", program->config_path, line);
    error_log_remark(stderr, place, message);
    if (program->config_notice == NULL)
        program->config_notice = text_allocate("%s: %s", path_name(place), message);
    free(place);
}

static void read_config(struct program *program)
{
    const char *named = program->options.config_path;
    struct buffer document = {0};
    struct failure failure;
    program->config_path = named != NULL ? text_duplicate(named) : config_file_usual_path();
    if (named == NULL && (program->config_path == NULL || access(program->config_path, F_OK) != 0))
        return;
    if (file_read(program->config_path, &document, &failure))
        config_file_apply(&program->options, buffer_bytes(&document),
                          (struct config_listener){report_config_line, program});
    else
        error_log_add(&program->errors, program->config_path, failure.message);
    buffer_free(&document);
}

/* Takes over the path, which may be NULL, and returns it. */
static const char *keep_path(struct program *program, char *path)
{
    program->own_paths = memory_grow(program->own_paths, program->own_path_count, sizeof *program->own_paths);
    program->own_paths[program->own_path_count++] = path;
    return path;
}

static void resolve_addresses(struct program *program)
{
    for (int index = 0; index < program->options.path_count; index++) {
        char *path = uri_to_local_path(program->options.paths[index]);
        if (path != NULL)
            program->options.paths[index] = keep_path(program, path);
    }
}

static bool add_path(void *context, const char *path)
{
    struct program *program = context;
    struct options *options = &program->options;
    options->paths = memory_resize(options->paths, (size_t)options->path_count + 1, sizeof *options->paths);
    options->paths[options->path_count++] = keep_path(program, text_duplicate(path));
    return true;
}

static void add_favourites(struct program *program)
{
    const int count = program->options.path_count;
    struct failure failure;
    if (!favourites_file_visit(add_path, program, &failure))
        error_log_add(&program->errors, keep_path(program, favourites_file_path()), failure.message);
    else if (program->options.path_count == count)
        error_log_add(&program->errors, NULL, _("there are no favourites yet"));
}

/* The history keeps songs whose files have been deleted, so a missing one is no error. */
static void add_history(struct program *program)
{
    struct used_songs songs = {0};
    struct failure failure;
    struct index *index = index_open(&failure);
    const bool is_read = history_update(&(struct used_songs){0}, &songs, &failure);
    for (int place = 0; place < songs.count; place++) {
        char *path = locate_song(index, songs.at[place].contents, songs.at[place].path);
        if (path != NULL)
            program->options.found_count += add_path(program, path);
        free(path);
    }
    if (!is_read)
        error_log_add(&program->errors, keep_path(program, history_path()), failure.message);
    else if (program->options.found_count == 0)
        error_log_add(&program->errors, NULL, _("there is no song in the history"));
    used_songs_clear(&songs);
    index_close(index);
}

static void add_found_songs(struct program *program)
{
    struct options *options = &program->options;
    program->found = collection_find(options, SCOPE_ALL, &program->errors);
    options->found_count += program->found->count;
    options->paths = memory_resize(options->paths, (size_t)options->path_count + (size_t)program->found->count + 1,
                                   sizeof *options->paths);
    for (int index = 0; index < program->found->count; index++)
        options->paths[options->path_count++] = program->found->rows[index]->path;
}

/* The search has sorted what it found. Among other songs, those must be opened and sorted again. */
static void settle_sort(struct options *options)
{
    options->playback.shuffle &= options->sort.key == SORT_NONE;
    if (!options->history && options->found_count > 0 && options->found_count == options->path_count)
        options->sort.key = SORT_NONE;
    else if (options->sort.key != SORT_NONE)
        options->found_count = 0;
}

static bool asks_for_songs(const struct options *options)
{
    return options->favourites || options->history || options->search_text != NULL;
}

/* Adds the songs that options stand for. Fails if the mode cannot take them, or is given nothing to work on. */
static bool complete_paths(struct program *program, struct failure *failure)
{
    struct options *options = &program->options;
    if (options->resume && (options->path_count > 0 || asks_for_songs(options) || options->mode != MODE_PLAY))
        return fail(failure, _("--resume only plays, and takes no files"));
    if (options->mode == MODE_INDEX && asks_for_songs(options))
        return fail(failure, _("--%s cannot be combined with --%s"),
                    options->favourites ? "favourites"
                    : options->history  ? "history"
                                        : "find",
                    "index");
    if (options->favourites)
        add_favourites(program);
    if (options->history)
        add_history(program);
    if (options->search_text != NULL)
        add_found_songs(program);
    settle_sort(options);
    const bool has_screen = options->mode == MODE_PLAY && !options->no_ui;
    if (options->path_count > 0 || options->resume || asks_for_songs(options) || has_screen ||
        options->mode == MODE_INDEX)
        return true;
    return fail(failure, _("no file given"));
}

/* The first parse of the command line found the config file. A second one, after that file, overrides it. */
static bool complete_options(struct program *program, int count, char **arguments, struct failure *failure)
{
    struct options *options = &program->options;
    options->has_fade = options->playback.settings.fade > 0;
    read_config(program);
    arguments_parse(options, count, arguments, failure);
    resolve_addresses(program);
    if (options->demo)
        options->paths[options->path_count++] = keep_path(program, installation_demo_path());
    options->no_ui |= !isatty(STDOUT_FILENO);
    return complete_paths(program, failure) && (options->mode == MODE_INDEX || export_check_usage(options, failure));
}

static bool read_standard_input(struct reader *reader, struct failure *failure)
{
    if (isatty(STDIN_FILENO))
        return fail(failure, _("standard input is a terminal, where a module is needed"));
    return file_read_rest(STDIN_FILENO, 0, &reader->standard_input, failure);
}

/* Returns false if there were to be paths and none is left, as when standard input has failed. */
static bool program_open_reader(struct program *program)
{
    struct options *options = &program->options;
    const int count = options->path_count;
    bool has_read = false;
    bool has_input = false;
    struct failure failure;
    program->reader = (struct reader){
        .options = options->load, .sample_folder = options->sample_folder, .archive_cache = archive_cache_open()};
    options->path_count = 0;
    for (int index = 0; index < count; index++) {
        const bool piped = path_is_standard_stream(options->paths[index]);
        if (piped && !has_read && !(has_input = read_standard_input(&program->reader, &failure)))
            error_log_add(&program->errors, PATH_OF_STANDARD_INPUT, failure.message);
        has_read |= piped;
        if (!piped || has_input)
            options->paths[options->path_count++] = options->paths[index];
    }
    return (count == 0 && !asks_for_songs(options)) || options->path_count > 0;
}

enum { EXIT_WRONG_USAGE = 2 };

static const struct {
    void (*run)(const struct invocation *invocation);
    bool needs_files;
} modes[] = {
    [MODE_PLAY] = {run_play, true},
    [MODE_INFO] = {run_info, true},
    [MODE_ANALYSE] = {run_analyse, true},
    [MODE_CHECK] = {run_check, true},
    [MODE_TRACE] = {run_trace, true},
    [MODE_DUMP] = {run_dump, true},
    [MODE_EXPORT] = {run_export, true},
    [MODE_PATHS] = {run_paths, true},
    [MODE_DUPLICATES] = {run_duplicates, false},
    [MODE_INDEX] = {run_index, true},
    [MODE_FORGET] = {run_forget, false},
    [MODE_LIST_DEVICES] = {run_list_devices, false},
    [MODE_PRINT_CONFIG] = {run_print_config, false},
    [MODE_HELP] = {run_help, false},
    [MODE_VERSION] = {run_version, false},
};

static bool read_options(struct program *program, int count, char **arguments, struct failure *failure)
{
    if (!arguments_parse(&program->options, count, arguments, failure))
        return false;
    return !modes[program->options.mode].needs_files || complete_options(program, count, arguments, failure);
}

static int run(struct program *program, int count, char **arguments)
{
    struct failure failure;
    if (!read_options(program, count, arguments, &failure)) {
        error_log_remark(stderr, NULL, failure.message);
        error_log_remark(stderr, NULL, _("--help lists the options"));
        return EXIT_WRONG_USAGE;
    }
    const enum mode mode = program->options.mode;
    if (!modes[mode].needs_files || program_open_reader(program))
        modes[mode].run(&(struct invocation){&program->options, &program->reader, program->tasks, &program->errors,
                                             program->config_notice});
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout))
        error_log_add(&program->errors, _("standard output"), strerror(errno));
    return atomic_load(&program->errors.count) > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int count, char **arguments)
{
    struct program program;
    installation_set_locale();
    /* A limit on file sizes is then one more way for a write to fail. */
    signal(SIGXFSZ, SIG_IGN);
    program_open(&program);
    const int status = run(&program, count, arguments);
    const bool has_closed = program_close(&program);
    signals_pass_on();
    if (!has_closed)
        _exit(status);
    return status;
}
