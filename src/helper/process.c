#include "helper/process.h"

#include "base/folders.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
extern char **environ;
#endif

#define HELPER_NAME "modscope-helper"
#define INSTALLED_HELPER PKGLIBEXECDIR "/" HELPER_NAME

/* Appends the way from the installed player's folder to the installed helper, which holds wherever both are moved. */
static void append_installed_route(char *path, size_t size)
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
    append_installed_route(path, PATH_MAX);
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

int helper_process_start(struct helper_process *process)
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

void helper_process_end(const struct helper_process *process)
{
    /* If SIGCHLD came to us ignored, a helper that has ended is gone, and its number may be another's. */
    if (waitpid(process->id, NULL, WNOHANG) == 0) {
        kill(process->id, SIGKILL);
        while (waitpid(process->id, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(process->socket);
}
