/* Fuzzes the reader of LHA archives, and the naming of members. */
#include "tests/fuzz/fuzz.h"

#include "tests/fuzz/members.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_members((struct bytes){data, size}, &lha_reader);
    return 0;
}
