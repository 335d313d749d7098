/* Loads a shared library when it is first needed, so that a plain MOD pays for none of them. */
#ifndef BASE_PLUGIN_H
#define BASE_PLUGIN_H

#include "base/bytes.h"

#include <stdbool.h>
#include <stddef.h>

struct plugin_symbol {
    const char *name;
    size_t offset; /* of its pointer in the caller's table */
};

/* Fills `table` from lib<name>, at the given ABI version. The library then stays loaded. Any thread. */
bool plugin_load(const char *name, int version, const struct plugin_symbol *symbols, int count, void *table);
/* Appends bytes that change when the library is installed, replaced or removed. */
void plugin_append_identity(struct buffer *identity, const char *name, int version);

#endif
