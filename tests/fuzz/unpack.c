/* Fuzzes the PowerPacker and PACK decoders, and the checks that decide whether the helper is asked. */
#include "tests/fuzz/fuzz.h"

#include "helper/crunchers.h"
#include "helper/packers.h"
#include "module/foreign.h"
#include "module/unpack.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bytes file = {data, size};
    struct buffer unpacked = {0};
    struct failure failure;
    cruncher_identify(file);
    packer_is_plausible(file);
    packer_poses_as_plain(file);
    foreign_name_format(file, &failure);
    if (unpack_identify(file) != NULL)
        unpack(file, &unpacked, &failure);
    buffer_free(&unpacked);
    return 0;
}
