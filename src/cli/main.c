/* Settles the options, and hands over to the mode that they ask for. */
#include "base/i18n.h"
#include "base/memory.h"
#include "base/signals.h"
#include "base/text.h"
#include "cli/arguments.h"
#include "cli/collection.h"
#include "cli/config_file.h"
#include "cli/export_rules.h"
#include "cli/installation.h"
#include "cli/modes.h"
#include "collection/favourites.h"
#include "files/address.h"
#include "files/archive/bookmarks.h"
#include "files/file.h"
#include "files/path.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_WRONG_USAGE = 2 };

struct program {
    struct options options;
    struct reader reader;
    struct loader *loader;
    struct error_log errors;
    char *config_path;
    char *config_notice;
    char *demo_path;
    char *favourites_path;
    struct index_results found;
    char **local_paths; /* of the arguments that are file addresses */
    size_t local_count;
};

static const struct {
    void (*run)(const struct invocation *invocation);
    bool needs_files;
} modes[] = {
    [MODE_PLAY] = {run_play, true},
    [MODE_INFO] = {run_info, true},
    [MODE_TRACE] = {run_trace, true},
    [MODE_DUMP] = {run_dump, true},
    [MODE_EXPORT] = {run_export, true},
    [MODE_PATHS] = {run_paths, true},
    [MODE_INDEX] = {run_index, true},
    [MODE_FORGET] = {run_forget, false},
    [MODE_LIST_DEVICES] = {run_list_devices, false},
    [MODE_PRINT_CONFIG] = {run_print_config, false},
    [MODE_HELP] = {run_help, false},
    [MODE_VERSION] = {run_version, false},
};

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

static void resolve_addresses(struct program *program)
{
    for (int index = 0; index < program->options.path_count; index++) {
        char *path = address_to_local_path(program->options.paths[index]);
        if (path == NULL)
            continue;
        program->local_paths = memory_grow(program->local_paths, program->local_count, sizeof *program->local_paths);
        program->options.paths[index] = program->local_paths[program->local_count++] = path;
    }
}

static void add_favourites(struct program *program)
{
    char *path = program->favourites_path = favourites_path();
    if (path != NULL && (access(path, F_OK) == 0 || errno != ENOENT))
        program->options.paths[program->options.path_count++] = path;
    else
        error_log_add(&program->errors, NULL, _("there are no favourites yet"));
}

static void add_found_songs(struct program *program)
{
    struct options *options = &program->options;
    program->found = collection_find(options->search_text, &program->errors);
    options->found_count = program->found.count;
    options->paths = memory_resize(options->paths, (size_t)options->path_count + (size_t)options->found_count + 1,
                                   sizeof *options->paths);
    for (int index = 0; index < options->found_count; index++)
        options->paths[options->path_count++] = program->found.at[index].path;
}

/* The command line is read twice: first to find the config file, and again to win over it. */
static bool settle_options(struct program *program, int count, char **arguments, struct failure *failure)
{
    struct options *options = &program->options;
    if (!arguments_parse(options, count, arguments, failure))
        return false;
    if (!modes[options->mode].needs_files)
        return true;
    options->insists_on_fade = options->playback.settings.fade > 0;
    read_config(program);
    arguments_parse(options, count, arguments, failure);
    resolve_addresses(program);
    if (options->demo) {
        program->demo_path = installation_demo_path();
        options->paths[options->path_count++] = program->demo_path;
    }
    options->no_ui |= !isatty(STDOUT_FILENO);
    const bool asks_for_songs = options->favourites || options->search_text != NULL;
    if (options->resume && (options->path_count > 0 || asks_for_songs || options->mode != MODE_PLAY))
        return fail(failure, _("--resume only plays, and takes no files"));
    if (options->mode == MODE_INDEX)
        return !asks_for_songs || fail(failure, _("--%s cannot be combined with --%s"),
                                       options->favourites ? "favourites" : "find", "index");
    if (options->favourites)
        add_favourites(program);
    if (options->search_text != NULL)
        add_found_songs(program);
    if (options->path_count == 0 && !options->resume && !asks_for_songs &&
        (options->mode != MODE_PLAY || options->no_ui))
        return fail(failure, _("no file given"));
    return export_check_usage(options, failure);
}

static bool read_standard_input(struct reader *reader, struct failure *failure)
{
    if (isatty(STDIN_FILENO))
        return fail(failure, _("standard input is a terminal, where a module is needed"));
    return file_read_rest(STDIN_FILENO, 0, &reader->standard_input, failure);
}

/* Returns false if standard input has failed and no other path is left. */
static bool open_reader(struct program *program)
{
    struct options *options = &program->options;
    const int count = options->path_count;
    bool has_read = false;
    bool has_input = false;
    struct failure failure;
    program->reader = (struct reader){
        .options = options->load, .sample_folder = options->sample_folder, .bookmarks = bookmarks_open()};
    options->path_count = 0;
    for (int index = 0; index < count; index++) {
        const bool piped = path_is_standard_stream(options->paths[index]);
        if (piped && !has_read && !(has_input = read_standard_input(&program->reader, &failure)))
            error_log_add(&program->errors, PATH_OF_STANDARD_INPUT, failure.message);
        has_read |= piped;
        if (!piped || has_input)
            options->paths[options->path_count++] = options->paths[index];
    }
    return (count == 0 && !options->favourites && options->search_text == NULL) || options->path_count > 0;
}

static int run(struct program *program, int count, char **arguments)
{
    struct failure failure;
    if (!settle_options(program, count, arguments, &failure)) {
        error_log_remark(stderr, NULL, failure.message);
        error_log_remark(stderr, NULL, _("--help lists the options"));
        return EXIT_WRONG_USAGE;
    }
    const enum mode mode = program->options.mode;
    if (!modes[mode].needs_files || open_reader(program))
        modes[mode].run(&(struct invocation){&program->options, &program->reader, program->loader, &program->errors,
                                             program->config_notice});
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout))
        error_log_add(&program->errors, _("standard output"), strerror(errno));
    return atomic_load(&program->errors.count) > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int count, char **arguments)
{
    struct program program = {.errors.stream = stderr};
    installation_set_locale();
    /* A limit on file sizes is then one more way for a write to fail. */
    signal(SIGXFSZ, SIG_IGN);
    options_init(&program.options);
    program.loader = loader_open(&program.reader);
    const int status = run(&program, count, arguments);
    /* A task that is stuck, or deep in an archive, may wake up at any time to use what would be freed. */
    if (!loader_close(program.loader)) {
        signals_pass_on();
        _exit(status);
    }

    options_free(&program.options);
    buffer_free(&program.reader.standard_input);
    bookmarks_close(program.reader.bookmarks);
    free(program.config_path);
    free(program.config_notice);
    free(program.demo_path);
    free(program.favourites_path);
    index_results_free(&program.found);
    while (program.local_count > 0)
        free(program.local_paths[--program.local_count]);
    free(program.local_paths);
    signals_pass_on();
    return status;
}
