#include "base/xdg.h"

#include "base/text.h"

#include <stdlib.h>

char *xdg_path(const char *variable, const char *fallback, const char *name)
{
    const char *folder = getenv(variable);
    const char *home = getenv("HOME");
    /* A relative one would lead somewhere else from each working folder, and the rules say to ignore it. */
    if (folder != NULL && folder[0] == '/')
        return text_allocate("%s/" PACKAGE "/%s", folder, name);
    return home != NULL && home[0] != '\0' ? text_allocate("%s/%s/" PACKAGE "/%s", home, fallback, name) : NULL;
}
