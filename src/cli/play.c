/* Playing through a sound device, with the screen or without. */
#include "cli/tasks.h"

#include "audio/device.h"
#include "base/i18n.h"
#include "cli/installation.h"
#include "cli/print.h"

#include <fcntl.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ALSA and JACK chatter on descriptor 2, and may do so until the program ends. Our own messages get another. */
static void silence_libraries(struct complaints *complaints)
{
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    FILE *stream = nowhere >= 0 ? fdopen(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0), "w") : NULL;
    if (stream != NULL) {
        complaints->stream = stream;
        dup2(nowhere, STDERR_FILENO);
    }
    if (nowhere >= 0)
        close(nowhere);
}

static void complain(void *context, const char *subject, const char *message)
{
    complaints_add(context, subject, message);
}

/* Complaints wait until the terminal is the user's again. */
static bool show_screen(const struct session *session, struct complaints *complaints, struct failure *failure)
{
    FILE *stream = complaints->stream;
    char *held = NULL;
    size_t size = 0;
    FILE *holder = open_memstream(&held, &size);
    complaints->stream = holder != NULL ? holder : stream;
    const bool shown = session_show_screen(session, failure);
    complaints->stream = stream;
    if (holder != NULL && fclose(holder) == 0)
        fwrite(held, 1, size, stream);
    fflush(stream);
    free(held);
    return shown;
}

static struct session make_session(const struct request *request, const char *demo_path)
{
    const struct options *options = request->options;
    struct session session = {
        .library = request->library,
        .playback = options->playback,
        .display = options->display,
        .paths = options->paths,
        .path_count = options->path_count,
        .demo_path = access(demo_path, R_OK) == 0 ? demo_path : NULL,
        .notice = request->notice,
        .complain = complain,
        .context = request->complaints,
    };
    session.playback.device_name = options->device_name;
    session.display.ascii |= strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    return session;
}

void task_play(const struct request *request)
{
    char *demo_path = installation_demo_path();
    const struct session session = make_session(request, demo_path);
    struct failure failure;
    silence_libraries(request->complaints);
    if (request->options->no_ui)
        session_show_status_line(&session);
    else if (!show_screen(&session, request->complaints, &failure))
        complaints_add(request->complaints, NULL, failure.message);
    free(demo_path);
}

static void print_device(const char *name, const char *system, bool is_default)
{
    print_column(name, 32);
    print_line("%s%s%s", system, is_default ? ", " : "", is_default ? _("the default") : "");
}

void task_list_devices(const struct request *request)
{
    silence_libraries(request->complaints);
    device_list(print_device);
    print_device(SILENT_DEVICE, _("silent output"), false);
}
