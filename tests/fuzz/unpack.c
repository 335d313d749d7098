/* Fuzzes the PowerPacker and PACK decoders. */
#include "tests/fuzz/fuzz.h"

#include "module/unpack.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bytes file = {data, size};
    struct buffer unpacked = {0};
    struct failure failure;
    if (unpack_identify(file) != NULL)
        unpack(file, &unpacked, &failure);
    buffer_free(&unpacked);
    return 0;
}
