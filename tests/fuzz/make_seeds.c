/* Writes the fuzzers' seeds into the current folder. */
#include "base/numbers.h"
#include "base/text.h"
#include "files/archive/adf.h"
#include "files/atomic_file.h"
#include "tests/support/exercise.h"

#include <stdio.h>
#include <stdlib.h>

enum { LHA_METHOD_COUNT = 8, FILE_SYSTEM_COUNT = 2 };

/* A level 2 header, which needs no checksum, with a name and a few packed bytes. */
static struct buffer lha_seed(int method)
{
    static const char archive[] = "\36\0-lh5-\4\0\0\0\20\0\0\0\0\0\0\0\0\2\0\0A\4\0\1a\0\0data";
    struct buffer seed = {0};
    buffer_append(&seed, archive, sizeof archive);
    seed.data[5] = (uint8_t)('0' + method);
    return seed;
}

static void set_field(uint8_t *disk, int block, int offset, int value)
{
    for (int byte = 0; byte < 4; byte++)
        disk[block * ADF_BLOCK_SIZE + offset + byte] = (uint8_t)((uint32_t)value >> (24 - 8 * byte));
}

/* Blocks 880 to 885: the root, a folder, a file in it, its extension, and a data block for each of those two. */
static struct buffer adf_seed(bool is_fast)
{
    enum { LAST_SLOT = ADF_TABLE + 4 * (ADF_TABLE_LENGTH - 1), BLOCKS = 6 };
    static const struct {
        int block, offset, value;
    } fields[] = {
        {0, ADF_TYPE, 2},          {0, ADF_KIND, 1},          {0, ADF_TABLE, 881},     {1, ADF_TYPE, 2},
        {1, ADF_KIND, 2},          {1, ADF_TABLE, 882},       {2, ADF_TYPE, 2},        {2, ADF_KIND, -3},
        {2, ADF_NAME, 0x01610000}, {2, ADF_FILE_SIZE, 37000}, {2, ADF_EXTENSION, 883}, {3, ADF_TYPE, 16},
        {3, LAST_SLOT, 885},       {4, ADF_TYPE, 8},          {5, ADF_TYPE, 8},
    };
    uint8_t disk[BLOCKS * ADF_BLOCK_SIZE + 1] = {0};
    for (int index = 0; index < COUNT_OF(fields); index++)
        set_field(disk, fields[index].block, fields[index].offset, fields[index].value);
    for (int offset = ADF_TABLE; offset <= LAST_SLOT; offset += 4)
        set_field(disk, 2, offset, 884);
    struct buffer seed = {0};
    buffer_append(&seed, disk, is_fast ? sizeof disk : sizeof disk - 1);
    return seed;
}

static struct buffer archive_seed(int index)
{
    return index < LHA_METHOD_COUNT ? lha_seed(index) : adf_seed(index > LHA_METHOD_COUNT);
}

int main(void)
{
    for (int index = 0; index < SEED_COUNT + LHA_METHOD_COUNT + FILE_SYSTEM_COUNT; index++) {
        char name[32];
        struct atomic_file file;
        struct failure failure;
        struct buffer seed = index < SEED_COUNT ? exercise_seed(index) : archive_seed(index - SEED_COUNT);
        const bool written =
            atomic_file_open(&file, text_format(name, sizeof name, "seed-%d", index), true, &failure) &&
            atomic_file_finish(&file, atomic_file_write(file.descriptor, buffer_bytes(&seed), &failure), &failure);
        buffer_free(&seed);
        if (!written) {
            fprintf(stderr, "%s: %s\n", name, failure.message);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
