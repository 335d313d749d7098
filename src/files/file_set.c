#include "files/file_set.h"

#include "base/memory.h"

#include <stdlib.h>

struct file_identity {
    dev_t device;
    ino_t inode;
};

void file_set_add(struct file_set *set, const struct stat *status)
{
    set->files = memory_grow(set->files, set->count, sizeof *set->files);
    set->files[set->count++] = (struct file_identity){status->st_dev, status->st_ino};
}

bool file_set_holds(const struct file_set *set, const struct stat *status)
{
    for (size_t index = 0; index < set->count; index++)
        if (set->files[index].inode == status->st_ino && set->files[index].device == status->st_dev)
            return true;
    return false;
}

void file_set_free(struct file_set *set)
{
    free(set->files);
    *set = (struct file_set){0};
}
