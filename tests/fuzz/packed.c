/* Fuzzes the way from a packed module to a plain one, and on through the writer. */
#include "tests/fuzz/fuzz.h"

#include "module/load.h"
#include "module/unpack.h"
#include "module/write.h"
#include "replay/timeline.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct load_options options = {0};
    struct buffer unpacked = {0};
    struct buffer written = {0};
    struct failure failure;
    struct module *module = NULL;
    if (unpack((struct bytes){data, size}, &unpacked, &failure))
        module = module_load(buffer_bytes(&unpacked), &options, timeline_played_rows, &failure);
    if (module != NULL)
        module_write(module, NULL, &written);
    module_free(module);
    buffer_free(&written);
    buffer_free(&unpacked);
    return 0;
}
