#include "base/program.h"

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
