#include "files/list/name_index.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <dirent.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Folders that differ only in case are each tried, and links can make their combinations endless. */
enum { MOST_STEPS = 512 };

struct name {
    char *spelling;
    char *folded;
    bool is_examined;
    bool is_file;
    struct contents *inside; /* of a folder */
};

struct contents {
    dev_t device;
    ino_t inode;
    bool is_unlisted;   /* it may still let one pass through */
    struct name *names; /* sorted by `folded` */
    size_t count;
    struct contents *next;
};

struct name_index {
    char *folder;
    struct name start;
    struct name root;
    void *tree; /* of contents, by identity: many paths may lead to one folder */
    struct contents *first;
    int steps_left;
};

static int compare_identities(const void *first, const void *second)
{
    const struct contents *left = first;
    const struct contents *right = second;
    if (left->device != right->device)
        return left->device < right->device ? -1 : 1;
    return (left->inode > right->inode) - (left->inode < right->inode);
}

static int compare_names(const void *first, const void *second)
{
    const struct name *left = first;
    const struct name *right = second;
    const int order = strcmp(left->folded, right->folded);
    return order != 0 ? order : strcmp(left->spelling, right->spelling);
}

static void list(struct contents *contents, const char *path)
{
    DIR *stream = opendir(path);
    contents->is_unlisted = stream == NULL;
    if (stream == NULL)
        return;
    for (const struct dirent *entry = readdir(stream); entry != NULL; entry = readdir(stream)) {
        contents->names = memory_grow(contents->names, contents->count, sizeof *contents->names);
        contents->names[contents->count++] =
            (struct name){text_duplicate(entry->d_name), unicode_fold_case(entry->d_name)};
    }
    closedir(stream);
    if (contents->count > 0)
        qsort(contents->names, contents->count, sizeof *contents->names, compare_names);
}

static struct contents *contents_of(struct name_index *index, const char *path, const struct stat *status)
{
    const struct contents wanted = {.device = status->st_dev, .inode = status->st_ino, .next = index->first};
    struct contents *const *known = tfind(&wanted, &index->tree, compare_identities);
    if (known != NULL)
        return *known;
    index->first = memory_copy(&wanted, sizeof wanted);
    tsearch(index->first, &index->tree, compare_identities);
    list(index->first, path);
    return index->first;
}

static void examine(struct name_index *index, struct name *name, const char *path)
{
    struct stat status;
    if (!name->is_examined && stat(path[0] != '\0' ? path : ".", &status) == 0) {
        name->is_file = !S_ISDIR(status.st_mode);
        name->inside = name->is_file ? NULL : contents_of(index, path[0] != '\0' ? path : ".", &status);
    }
    name->is_examined = true;
}

static size_t first_place(const struct contents *contents, const char *folded)
{
    size_t low = 0;
    for (size_t high = contents->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(contents->names[middle].folded, folded) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static char *descend(struct name_index *index, struct name *name, const char *path, const char *rest);

static char *step(struct name_index *index, struct name *name, const char *folder, const char *rest)
{
    char *path = path_join(folder, name->spelling);
    char *found = descend(index, name, path, rest);
    free(path);
    return found;
}

static bool differ_only_in_form(const char *first, const char *second)
{
    while (*first != '\0')
        if (unicode_next_composed(&first) != unicode_next_composed(&second))
            return false;
    return *second == '\0';
}

/* Names in the same letter case come first. */
static char *try_names(struct name_index *index, const struct contents *contents, const char *folder,
                       const char *wanted, const char *rest)
{
    char *folded = unicode_fold_case(wanted);
    char *found = NULL;
    const size_t first = first_place(contents, folded);
    for (int pass = 0; pass < 2; pass++)
        for (size_t at = first;
             found == NULL && at < contents->count && strcmp(contents->names[at].folded, folded) == 0; at++)
            if (differ_only_in_form(contents->names[at].spelling, wanted) == (pass == 0))
                found = step(index, &contents->names[at], folder, rest);
    free(folded);
    return found;
}

/* `path` leads to `name`, and `rest` on from there. */
static char *descend(struct name_index *index, struct name *name, const char *path, const char *rest)
{
    if (index->steps_left-- <= 0)
        return NULL;
    examine(index, name, path);
    rest += strspn(rest, "/");
    if (name->inside == NULL && !name->is_file)
        return NULL;
    if (rest[0] == '\0')
        return text_duplicate(path);
    if (name->is_file)
        return path_join(path, rest);
    const size_t length = strcspn(rest, "/");
    char *wanted = text_duplicate(rest);
    wanted[length] = '\0';
    char *found = name->inside->is_unlisted ? step(index, &(struct name){wanted}, path, rest + length)
                                            : try_names(index, name->inside, path, wanted, rest + length);
    free(wanted);
    return found;
}

char *name_index_find(struct name_index *index, const char *path)
{
    index->steps_left = MOST_STEPS;
    return path[0] == '/' ? descend(index, &index->root, "/", path)
                          : descend(index, &index->start, index->folder, path);
}

struct name_index *name_index_open(const char *folder)
{
    struct name_index *index = memory_allocate(1, sizeof *index);
    index->folder = text_duplicate(strcmp(folder, ".") == 0 ? "" : folder);
    return index;
}

void name_index_close(struct name_index *index)
{
    while (index->first != NULL) {
        struct contents *contents = index->first;
        index->first = contents->next;
        tdelete(contents, &index->tree, compare_identities);
        for (size_t at = 0; at < contents->count; at++) {
            free(contents->names[at].spelling);
            free(contents->names[at].folded);
        }
        free(contents->names);
        free(contents);
    }
    free(index->folder);
    free(index);
}
