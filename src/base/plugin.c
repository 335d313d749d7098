#include "base/plugin.h"

#include "base/text.h"

#include <dlfcn.h>
#include <string.h>

#ifdef __APPLE__
#define LIBRARY_FILE "lib%s.%d.dylib"
#else
#define LIBRARY_FILE "lib%s.so.%d"
#endif

bool plugin_load(const char *name, int version, const struct plugin_symbol *symbols, int count, void *table)
{
    char file[64];
    void *library = dlopen(text_format(file, sizeof file, LIBRARY_FILE, name, version), RTLD_LAZY | RTLD_NODELETE);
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
