/* File names. A path may run on into an archive, as in "tunes.zip/mod.intro". */
#ifndef FILES_PATH_H
#define FILES_PATH_H

#include <stdbool.h>

#define PATH_OF_STANDARD_INPUT "-"

const char *path_name(const char *path);
/* Whether it is "-": standard input to read, or standard output to write. */
bool path_is_standard_stream(const char *path);

/* The caller frees each of these. */
char *path_join(const char *folder, const char *name) __attribute__((returns_nonnull));
/* "." for a bare name. */
char *path_folder(const char *path) __attribute__((returns_nonnull));
/* The same file from the root, even if the working folder is deleted. It keeps "..", which may come after a link. */
char *path_absolute(const char *path) __attribute__((returns_nonnull));
/* Absolute, with each ".." taken by its spelling, as a shell's cd does. Reads no disk. */
char *path_normalize(const char *path) __attribute__((returns_nonnull));
/* Absolute, with all links resolved. NULL, with errno set, if there is no such file. */
char *path_real(const char *path);
/* With the home folder in place of a leading "~/". */
char *path_expand_home(const char *path) __attribute__((returns_nonnull));
/* Where a symbolic link leads, whether or not a file is there. Any other path stays as it is. */
char *path_follow_link(const char *path) __attribute__((returns_nonnull));
/* The part that is a file on disk. `member` is set to the rest of `path`, or to NULL. */
char *path_split_member(const char *path, const char **member) __attribute__((returns_nonnull));

/* What follows `folder` in `path`, or NULL if it is not inside. */
const char *path_within(const char *path, const char *folder);
/* Whether `path`, which may be relative, spells the same place as an absolute one. */
bool path_leads_to(const char *path, const char *absolute);
bool path_is_folder(const char *path);

#endif
