/* The name of an archive's member: the one that is shown, and the others by which a path may call it. */
#ifndef FILES_ARCHIVE_MEMBER_NAME_H
#define FILES_ARCHIVE_MEMBER_NAME_H

#include "base/hash_set.h"
#include "files/archive/archive_reader.h"

/* To UTF-8, or NULL if it cannot be done. The caller frees it. */
char *member_name_convert(struct bytes name, const char *charset);

struct member_name {
    char *text; /* UTF-8 in every locale, without "./", and unique in its archive. The caller frees it. */
    bool is_numbered;
};

/* `taken` holds the archive's names so far, and gains this one. */
struct member_name member_name_choose(const struct archive_member *member, struct hash_set *taken);
/* The length of the beginning of `path` that calls the member by any of its names, or 0. */
size_t member_name_match(const struct member_name *name, const struct archive_member *member, const char *path);

#endif
