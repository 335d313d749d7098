#include "base/folders.h"

#include "base/text.h"

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

/* `path` comes filled with zeros. */
static bool find_program(char path[PATH_MAX])
{
#ifdef __APPLE__
    char as_started[PATH_MAX];
    uint32_t size = sizeof as_started;
    return _NSGetExecutablePath(as_started, &size) == 0 && realpath(as_started, path) != NULL;
#else
    return readlink("/proc/self/exe", path, PATH_MAX - 1) > 0;
#endif
}

char *program_folder(void)
{
    char path[PATH_MAX] = "";
    char *slash = find_program(path) ? strrchr(path, '/') : NULL;
    if (slash == NULL)
        return NULL;
    slash[1] = '\0';
    return text_duplicate(path);
}

char *xdg_path(const char *variable, const char *fallback, const char *name)
{
    const char *folder = getenv(variable);
    const char *home = getenv("HOME");
    /* A relative one would lead somewhere else from each working folder, and the rules say to ignore it. */
    if (folder != NULL && folder[0] == '/')
        return text_allocate("%s/" PACKAGE "/%s", folder, name);
    return home != NULL && home[0] != '\0' ? text_allocate("%s/%s/" PACKAGE "/%s", home, fallback, name) : NULL;
}
