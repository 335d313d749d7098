/* Playing through a sound device, with the screen or without. */
#include "cli/modes.h"

#include "audio/device.h"
#include "base/fatal.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "cli/inputs.h"
#include "cli/installation.h"
#include "cli/print.h"
#include "engine/level.h"

#include <fcntl.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ALSA and JACK chatter on descriptor 2, and may do so until the program ends. Our own messages get another. */
static void silence_libraries(struct error_log *errors)
{
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    FILE *stream = nowhere >= 0 ? fdopen(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0), "w") : NULL;
    if (stream != NULL) {
        setvbuf(stream, NULL, _IONBF, 0);
        errors->stream = stream;
        fatal_set_descriptor(fileno(stream));
        dup2(nowhere, STDERR_FILENO);
    }
    if (nowhere >= 0)
        close(nowhere);
}

static void log_error(void *context, const char *subject, const char *message)
{
    error_log_add(context, subject, message);
}

static void write_by_lines(const char *text, FILE *stream)
{
    for (const char *end = strchr(text, '\n'); end != NULL; text = end + 1, end = strchr(text, '\n'))
        fwrite(text, 1, (size_t)(end + 1 - text), stream);
}

/* Errors wait until the terminal is the user's again. */
static bool show_screen(const struct interface_options *interface, struct error_log *errors, struct failure *failure)
{
    FILE *stream = errors->stream;
    char *held = NULL;
    size_t size = 0;
    FILE *holder = open_memstream(&held, &size);
    errors->stream = holder != NULL ? holder : stream;
    const bool shown = interface_show_screen(interface, failure);
    errors->stream = stream;
    if (holder != NULL && fclose(holder) == 0)
        write_by_lines(held, stream);
    free(held);
    return shown;
}

static struct interface_options make_interface_options(const struct invocation *invocation, const char *demo_path)
{
    const struct options *options = invocation->options;
    struct interface_options interface = {
        .tasks = invocation->tasks,
        .playback = options->playback,
        .display = options->display,
        .paths = options->paths,
        .path_count = options->path_count,
        .order = options->sort,
        .resumes = options->resume,
        .keeps_volume = options->has_volume,
        .keeps_repeat = options->has_repeat,
        .remembers = options->remember,
        .uses_stored_files = true,
        .demo_path = access(demo_path, R_OK) == 0 ? demo_path : NULL,
        .notice = invocation->notice,
        .complain = log_error,
        .context = invocation->errors,
    };
    interface.playback.device_name = options->device_name;
    interface.playback.settings.is_levelled = options->level != LEVEL_NO;
    interface.display.ascii |= strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    return interface;
}

/* Warns if --level=yes lacks its library; the songs still play. `failure` stores the text for the screen. */
static void remark_on_level(const struct invocation *invocation, struct interface_options *interface,
                            struct failure *failure)
{
    if (invocation->options->level != LEVEL_YES || loudness_check_library(failure))
        return;
    error_log_remark(invocation->errors->stream, NULL, failure->message);
    if (interface->notice == NULL)
        interface->notice = failure->message;
}

static void play(const struct invocation *invocation)
{
    char *demo_path = installation_demo_path();
    struct interface_options interface = make_interface_options(invocation, demo_path);
    struct failure failure;
    struct failure level_failure;
    remark_on_level(invocation, &interface, &level_failure);
    silence_libraries(invocation->errors);
    if (invocation->options->no_ui)
        interface_show_status_line(&interface);
    else if (!show_screen(&interface, invocation->errors, &failure))
        error_log_add(invocation->errors, NULL, failure.message);
    free(demo_path);
}

void run_play(const struct invocation *invocation)
{
    struct options options = *invocation->options;
    if (options.sort.key == SORT_NONE || options.path_count == 0) {
        play(invocation);
        return;
    }
    struct items songs = inputs_sort(invocation);
    struct invocation sorted = *invocation;
    sorted.options = &options;
    options.path_count = songs.count;
    options.paths = memory_resize(NULL, (size_t)songs.count, sizeof *options.paths);
    for (int index = 0; index < songs.count; index++)
        options.paths[index] = songs.at[index]->path;
    if (songs.count > 0)
        play(&sorted);
    free(options.paths);
    items_clear(&songs);
}

static void print_device(const char *name, const char *system, bool is_default)
{
    print_column(name, 32);
    print_line("%s%s%s", system, is_default ? ", " : "", is_default ? _("the default") : "");
}

void run_list_devices(const struct invocation *invocation)
{
    silence_libraries(invocation->errors);
    device_list(print_device);
    print_device(SILENT_DEVICE, _("silent output"), false);
}
