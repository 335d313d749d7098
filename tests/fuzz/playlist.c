/* Fuzzes the playlist readers, and the search for what their entries mean. */
#include "tests/fuzz/fuzz.h"

#include "files/list/entry_resolver.h"
#include "files/list/list_file.h"

#include <stdlib.h>

static bool locate(void *context, char *const *names, int count)
{
    bool found = false;
    for (int index = 0; index < count; index++)
        free(entry_resolver_find(context, names[index], &found));
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bytes document = {data, size};
    struct entry_resolver resolver = entry_resolver_open("list");
    const struct entry_visitor visitor = {locate, &resolver};
    struct failure failure;
    const enum list_format format = list_format_of("list", document);
    if (format == LIST_XSPF)
        xspf_parse(document, visitor, &failure);
    else if (format == LIST_PLS)
        pls_parse(document, visitor, &failure);
    else
        m3u_parse(document, visitor);
    entry_resolver_close(&resolver);
    return 0;
}
