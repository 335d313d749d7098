#include "helper/client.h"

#include "base/clock.h"
#include "base/folders.h"
#include "base/i18n.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

/* Finds, starts and ends the process. */

struct helper_process {
    pid_t id;
    int socket; /* its standard input and output; it ends itself when this closes */
};

#ifdef __APPLE__
extern char **environ;
#endif

#define HELPER_NAME "modscope-helper"
#define INSTALLED_HELPER PKGLIBEXECDIR "/" HELPER_NAME

/* Appends the way from the installed player's folder to the installed helper, which holds wherever both are moved. */
static void append_relative_path(char *path, size_t size)
{
    const char *from = BINDIR "/";
    const char *to = INSTALLED_HELPER;
    size_t shared = 0;
    for (size_t index = 0; from[index] != '\0' && from[index] == to[index]; index++)
        if (from[index] == '/')
            shared = index + 1;
    for (size_t index = shared; from[index] != '\0'; index++)
        if (from[index] == '/' && index > 0 && from[index - 1] != '/')
            text_append(path, size, "../");
    text_append(path, size, "%s", to + shared);
}

static const char *find_helper(char path[PATH_MAX])
{
    char *folder = program_folder();
    if (folder == NULL)
        return INSTALLED_HELPER;
    const size_t folder_length = strlen(folder);
    text_format(path, PATH_MAX, "%s" HELPER_NAME, folder);
    free(folder);
    if (access(path, F_OK) == 0)
        return path;
    path[folder_length] = '\0';
    append_relative_path(path, PATH_MAX);
    return access(path, F_OK) == 0 ? path : INSTALLED_HELPER;
}

/* Our threads block every signal, and the terminal's keys are meant for the player alone. */
static void detach(posix_spawnattr_t *attributes)
{
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(attributes, &signals);
    short flags = POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF;
#ifdef POSIX_SPAWN_SETSID
    flags |= POSIX_SPAWN_SETSID;
#else
    flags |= POSIX_SPAWN_SETPGROUP;
#endif
#ifdef POSIX_SPAWN_CLOEXEC_DEFAULT
    /* How macOS closes the descriptors that connect_only() does not name. */
    flags |= POSIX_SPAWN_CLOEXEC_DEFAULT;
#endif
    posix_spawnattr_setflags(attributes, flags);
}

static void connect_only(posix_spawn_file_actions_t *actions, int socket)
{
    posix_spawn_file_actions_adddup2(actions, socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(actions, socket, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
#if HAVE_POSIX_SPAWN_FILE_ACTIONS_ADDCLOSEFROM_NP
    /* Libraries, and whoever started us, leave descriptors open across exec. */
    posix_spawn_file_actions_addclosefrom_np(actions, STDERR_FILENO + 1);
#endif
}

static int spawn(const char *path, int socket, pid_t *id)
{
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_init(&attributes);
    posix_spawn_file_actions_init(&actions);
    detach(&attributes);
    connect_only(&actions, socket);
    char name[] = HELPER_NAME;
    const int error = posix_spawn(id, path, &actions, &attributes, (char *[]){name, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* The first end is the player's, which must neither block nor raise SIGPIPE. */
static bool open_sockets(int ends[2])
{
#ifdef __APPLE__
    /* It has no SOCK_CLOEXEC, and the flags of send() cannot be relied on. */
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    setsockopt(ends[0], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
    return true;
#else
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#endif
}

/* Returns 0, or an errno value: ENOENT if there is no helper. */
static int helper_process_start(struct helper_process *process)
{
    char path[PATH_MAX];
    const char *helper = find_helper(path);
    int ends[2];
    /* posix_spawn() need not report a missing program: its child may just exit, which would pass for a crash. */
    if (access(helper, F_OK) != 0 || !open_sockets(ends))
        return errno;
    const int error = spawn(helper, ends[1], &process->id);
    close(ends[1]);
    if (error != 0)
        close(ends[0]);
    process->socket = ends[0];
    return error;
}

static void helper_process_end(const struct helper_process *process)
{
    /* If SIGCHLD came to us ignored, a helper that has ended is gone, and its number may be another's. */
    if (waitpid(process->id, NULL, WNOHANG) == 0) {
        kill(process->id, SIGKILL);
        while (waitpid(process->id, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(process->socket);
}

/* Sends the request and receives the reply. */

/* Older macOS has an option of the socket instead, which open_sockets() sets. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

struct exchange {
    int socket;
    nanoseconds time_left;
    const struct cancel_token *cancel;
};

/* Waits in slices, to notice a cancellation, and so that time spent suspended does not count against the helper. */
static bool wait_for(struct exchange *exchange, short event)
{
    enum { SLICE_MILLISECONDS = 10 };
    while (exchange->time_left > 0 && !cancel_requested(exchange->cancel)) {
        const nanoseconds start = clock_now();
        const int ready = poll(&(struct pollfd){.fd = exchange->socket, .events = event}, 1, SLICE_MILLISECONDS);
        exchange->time_left -= clock_earlier(clock_now() - start, SLICE_MILLISECONDS * MILLISECOND);
        if (ready > 0)
            return true;
    }
    return false;
}

static bool has_ended(ssize_t count)
{
    return count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
}

static bool send_all(struct exchange *exchange, struct bytes rest)
{
    while (rest.size > 0 && wait_for(exchange, POLLOUT)) {
        const ssize_t count = send(exchange->socket, rest.data, rest.size, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (has_ended(count))
            break;
        rest = bytes_from(rest, count > 0 ? (size_t)count : 0);
    }
    return rest.size == 0;
}

static bool receive_all(struct exchange *exchange, void *data, size_t size)
{
    size_t done = 0;
    while (done < size && wait_for(exchange, POLLIN)) {
        const ssize_t count = recv(exchange->socket, (uint8_t *)data + done, size - done, MSG_DONTWAIT);
        if (has_ended(count))
            break;
        done += count > 0 ? (size_t)count : 0;
    }
    return done == size;
}

static bool is_valid_header(const struct helper_header *header)
{
    size_t length = 0;
    while (length < HELPER_NAME_SIZE - 1 && header->name[length] >= ' ' && header->name[length] <= '~')
        length++;
    return header->magic == HELPER_MAGIC && header->code <= HELPER_UNAVAILABLE && header->name[length] == '\0';
}

static enum helper_status exchange_messages(struct exchange *exchange, enum helper_request request, struct bytes input,
                                            struct helper_reply *reply)
{
    struct helper_header header = {.magic = HELPER_MAGIC, .code = request, .size = (uint32_t)input.size};
    if (!send_all(exchange, (struct bytes){(const uint8_t *)&header, sizeof header}) || !send_all(exchange, input) ||
        !receive_all(exchange, &header, sizeof header) || !is_valid_header(&header))
        return HELPER_CRASHED;
    if (header.size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    if (header.size > 0 && !receive_all(exchange, buffer_reserve(&reply->data, header.size), header.size))
        return HELPER_CRASHED;
    reply->data.size = header.size;
    memcpy(reply->name, header.name, sizeof reply->name);
    return (enum helper_status)header.code;
}

enum helper_status helper_ask(enum helper_request request, struct bytes input, const struct cancel_token *cancel,
                              struct helper_reply *reply)
{
    if (input.size > HELPER_SIZE_LIMIT)
        return HELPER_TOO_LARGE;
    struct helper_process process = {.socket = -1};
    const int error = helper_process_start(&process);
    if (error != 0)
        return error == ENOENT ? HELPER_UNAVAILABLE : HELPER_CRASHED;
    struct exchange exchange = {process.socket, HELPER_SECONDS * SECOND, cancel};
    const enum helper_status status = exchange_messages(&exchange, request, input, reply);
    helper_process_end(&process);
    return status == HELPER_CRASHED && exchange.time_left <= 0 ? HELPER_TIMED_OUT : status;
}

bool helper_fail(enum helper_status status, const char *library, struct failure *failure)
{
    switch (status) {
    case HELPER_UNRECOGNISED:
        return fail_unrecognised(failure, _("not a module"));
    case HELPER_DAMAGED:
        return fail(failure, _("the packed data is damaged or incomplete"));
    case HELPER_TOO_LARGE:
        return fail(failure, _("it unpacks to more than %d MiB"), HELPER_SIZE_LIMIT >> 20);
    case HELPER_UNAVAILABLE:
        return fail(failure, _("it looks packed, and unpacking it needs modscope-helper, built with %s"), library);
    case HELPER_TIMED_OUT:
        fail(failure, _("modscope-helper did not finish with it in %d seconds"), HELPER_SECONDS);
        failure->timed_out = true;
        return false;
    default:
        return fail(failure, _("modscope-helper crashed on it, or could not be run"));
    }
}
