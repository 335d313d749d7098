/* Settles the options, and hands over to the mode that they ask for. */
#include "base/i18n.h"
#include "base/signals.h"
#include "cli/arguments.h"
#include "cli/installation.h"
#include "cli/modes.h"
#include "cli/program.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_WRONG_USAGE = 2 };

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

static bool settle_options(struct program *program, int count, char **arguments, struct failure *failure)
{
    if (!arguments_parse(&program->options, count, arguments, failure))
        return false;
    return !modes[program->options.mode].needs_files || program_settle_options(program, count, arguments, failure);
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
