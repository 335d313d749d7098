#include "base/plugin.h"

#include "base/numbers.h"
#include "base/text.h"

#include <dlfcn.h>
#include <string.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define LIBRARY_FILE "%slib%s.%d.dylib"
/* The loader searches the folders of neither Homebrew nor MacPorts, and Homebrew keeps libarchive apart. */
static const char *const folders[] = {
    "",
    "/opt/homebrew/lib/",
    "/opt/homebrew/opt/libarchive/lib/",
    "/usr/local/lib/",
    "/usr/local/opt/libarchive/lib/",
    "/opt/local/lib/",
};
#else
#include <link.h>
#define LIBRARY_FILE "%slib%s.so.%d"
static const char *const folders[] = {""};
#endif

static void *open_library(const char *name, int version)
{
    void *library = NULL;
    for (int index = 0; index < COUNT_OF(folders) && library == NULL; index++) {
        char file[128];
        text_format(file, sizeof file, LIBRARY_FILE, folders[index], name, version);
        library = dlopen(file, RTLD_LAZY | RTLD_NODELETE);
    }
    return library;
}

bool plugin_load(const char *name, int version, const struct plugin_symbol *symbols, int count, void *table)
{
    void *library = open_library(name, version);
    if (library == NULL)
        return false;
    bool complete = true;
    for (int index = 0; index < count && complete; index++) {
        const void *address = dlsym(library, symbols[index].name);
        memcpy((char *)table + symbols[index].offset, &address, sizeof address);
        complete = address != NULL;
    }
    dlclose(library);
    return complete;
}

void plugin_append_identity(struct buffer *identity, const char *name, int version)
{
    void *library = open_library(name, version);
    struct stat status = {0};
#ifndef __APPLE__
    /* On macOS, only whether it is there counts. */
    struct link_map *loaded = NULL;
    if (library != NULL && dlinfo(library, RTLD_DI_LINKMAP, (void *)&loaded) == 0)
        stat(loaded->l_name, &status);
#endif
    char text[128];
    buffer_append_text(identity, text_format(text, sizeof text, " %s %d %lld %lld", name, library != NULL,
                                             (long long)status.st_size, (long long)status.st_mtime));
    if (library != NULL)
        dlclose(library);
}
