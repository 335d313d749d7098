/* Fuzzes the playlist readers, and the search for what their entries mean. */
#include "tests/fuzz/fuzz.h"

#include "files/list/list_file.h"
#include "files/list/locator.h"

#include <stdlib.h>

static bool locate(void *context, char *const *names, int count)
{
    bool found = false;
    for (int index = 0; index < count; index++)
        free(locator_find(context, names[index], &found));
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bytes document = {data, size};
    struct locator locator = locator_open("list");
    const struct entry_taker taker = {locate, &locator};
    struct failure failure;
    const enum list_format format = list_format_of("list", document);
    if (format == LIST_XSPF)
        xspf_parse(document, taker, &failure);
    else if (format == LIST_PLS)
        pls_parse(document, taker, &failure);
    else
        m3u_parse(document, taker);
    locator_close(&locator);
    return 0;
}
