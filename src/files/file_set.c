#include "files/file_set.h"

/* No two files of one device share it. */
static uint64_t identity_of(const struct stat *status)
{
    return hash_extend((uint64_t)status->st_dev, (uint64_t)status->st_ino);
}

void file_set_add(struct file_set *set, const struct stat *status)
{
    hash_set_add(&set->identities, identity_of(status));
}

bool file_set_holds(const struct file_set *set, const struct stat *status)
{
    return hash_set_holds(&set->identities, identity_of(status));
}

void file_set_free(struct file_set *set)
{
    hash_set_free(&set->identities);
}
