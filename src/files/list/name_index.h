/* Finds files whatever the letter case and normal form of their names. Lists each folder once. For one thread. */
#ifndef FILES_LIST_NAME_INDEX_H
#define FILES_LIST_NAME_INDEX_H

struct name_index;

struct name_index *name_index_open(const char *folder) __attribute__((returns_nonnull));
void name_index_close(struct name_index *index);
/*
 * The path as the disk spells it, or NULL. A relative one starts at the index's folder. What runs on into an archive
 * stays as it is. The caller frees it.
 */
char *name_index_find(struct name_index *index, const char *path);

#endif
