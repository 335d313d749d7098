/* Fuzzes the reader of disk images. The input is a disk from its root on, and its length chooses the file system. */
#include "tests/fuzz/fuzz.h"

#include "base/memory.h"
#include "files/archive/adf.h"
#include "tests/fuzz/members.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { ROOT_OFFSET = 880 * ADF_BLOCK_SIZE };
    uint8_t *disk = memory_allocate(ROOT_OFFSET + size, 1);
    disk[3] = size % 2;
    memcpy(disk + ROOT_OFFSET, data, size);
    read_members((struct bytes){disk, ROOT_OFFSET + size}, &adf_reader);
    free(disk);
    return 0;
}
