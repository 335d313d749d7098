#include "files/list/entry_resolver.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"
#include "files/uri.h"

#include <dirent.h>
#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Folders that differ only in case are each tried, and links can make their combinations endless. */
enum { MOST_STEPS = 512 };

struct indexed_name {
    char *spelling;
    char *folded;
    bool is_examined;
    bool is_file;
    struct indexed_folder *inside; /* of a folder */
};

struct indexed_folder {
    dev_t device;
    ino_t inode;
    bool is_unlisted;           /* it may still let one pass through */
    struct indexed_name *names; /* sorted by `folded` */
    size_t count;
    struct indexed_folder *next;
};

/* Finds files whatever the letter case and normal form of their names. It lists each folder once. */
struct name_index {
    char *folder;
    struct indexed_name start;
    struct indexed_name root;
    void *tree; /* of contents, by identity: many paths may lead to one folder */
    struct indexed_folder *first;
    int steps_left;
};

static int compare_identities(const void *first, const void *second)
{
    const struct indexed_folder *left = first;
    const struct indexed_folder *right = second;
    if (left->device != right->device)
        return left->device < right->device ? -1 : 1;
    return (left->inode > right->inode) - (left->inode < right->inode);
}

static int compare_names(const void *first, const void *second)
{
    const struct indexed_name *left = first;
    const struct indexed_name *right = second;
    const int order = strcmp(left->folded, right->folded);
    return order != 0 ? order : strcmp(left->spelling, right->spelling);
}

static void list_folder(struct indexed_folder *contents, const char *path)
{
    DIR *stream = opendir(path);
    contents->is_unlisted = stream == NULL;
    if (stream == NULL)
        return;
    for (const struct dirent *entry = readdir(stream); entry != NULL; entry = readdir(stream)) {
        contents->names = memory_grow(contents->names, contents->count, sizeof *contents->names);
        contents->names[contents->count++] =
            (struct indexed_name){text_duplicate(entry->d_name), unicode_fold_case(entry->d_name)};
    }
    closedir(stream);
    if (contents->count > 0)
        qsort(contents->names, contents->count, sizeof *contents->names, compare_names);
}

static struct indexed_folder *contents_of(struct name_index *index, const char *path, const struct stat *status)
{
    const struct indexed_folder wanted = {.device = status->st_dev, .inode = status->st_ino, .next = index->first};
    struct indexed_folder *const *known = tfind(&wanted, &index->tree, compare_identities);
    if (known != NULL)
        return *known;
    index->first = memory_copy(&wanted, sizeof wanted);
    tsearch(index->first, &index->tree, compare_identities);
    list_folder(index->first, path);
    return index->first;
}

static void examine(struct name_index *index, struct indexed_name *name, const char *path)
{
    struct stat status;
    if (!name->is_examined && stat(path[0] != '\0' ? path : ".", &status) == 0) {
        name->is_file = !S_ISDIR(status.st_mode);
        name->inside = name->is_file ? NULL : contents_of(index, path[0] != '\0' ? path : ".", &status);
    }
    name->is_examined = true;
}

static size_t first_place(const struct indexed_folder *contents, const char *folded)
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

static char *descend(struct name_index *index, struct indexed_name *name, const char *path, const char *rest);

static char *step(struct name_index *index, struct indexed_name *name, const char *folder, const char *rest)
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
static char *try_names(struct name_index *index, const struct indexed_folder *contents, const char *folder,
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
static char *descend(struct name_index *index, struct indexed_name *name, const char *path, const char *rest)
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
    char *found = name->inside->is_unlisted ? step(index, &(struct indexed_name){wanted}, path, rest + length)
                                            : try_names(index, name->inside, path, wanted, rest + length);
    free(wanted);
    return found;
}

/*
 * The path as the disk spells it, or NULL. A relative one starts at the index's folder. What runs on into an archive
 * stays as it is. The caller frees it.
 */
static char *name_index_find(struct name_index *index, const char *path)
{
    index->steps_left = MOST_STEPS;
    return path[0] == '/' ? descend(index, &index->root, "/", path)
                          : descend(index, &index->start, index->folder, path);
}

static struct name_index *name_index_open(const char *folder)
{
    struct name_index *index = memory_allocate(1, sizeof *index);
    index->folder = text_duplicate(strcmp(folder, ".") == 0 ? "" : folder);
    return index;
}

static void name_index_close(struct name_index *index)
{
    while (index->first != NULL) {
        struct indexed_folder *contents = index->first;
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

enum { MOST_CANDIDATES = 32, LONGEST_PATH = 4096 };

/* What an entry may mean, each once, from the most literal on. */
struct candidates {
    char *at[MOST_CANDIDATES];
    int count;
};

/* Takes the text over. */
static void add_candidate(struct candidates *candidates, char *text)
{
    bool is_new = candidates->count < MOST_CANDIDATES && text[0] != '\0';
    for (int index = 0; index < candidates->count && is_new; index++)
        is_new = strcmp(candidates->at[index], text) != 0;
    if (is_new)
        candidates->at[candidates->count++] = text;
    else
        free(text);
}

static char *decoded(const char *text)
{
    return unicode_from_document((struct bytes){(const uint8_t *)text, strlen(text)});
}

static char *unquoted(const char *text)
{
    const size_t length = strlen(text);
    const bool is_quoted = length > 2 && text[0] == '"' && text[length - 1] == '"';
    return is_quoted ? text_allocate("%.*s", (int)length - 2, text + 1) : text_duplicate(text);
}

/* In Shift JIS, GBK and Big5, a backslash's byte can be the second half of a character. */
static char *with_slashes(const char *text, bool in_double_bytes)
{
    char *path = text_duplicate(text);
    for (char *rest = path; *rest != '\0'; rest++) {
        if (in_double_bytes && (uint8_t)rest[0] >= 0x80 && rest[1] != '\0')
            rest++;
        else if (*rest == '\\')
            *rest = '/';
    }
    return path;
}

static void add_path(struct candidates *candidates, char *path)
{
    add_candidate(candidates, text_duplicate(path));
    if (strchr(path, '\\') != NULL) {
        add_candidate(candidates, with_slashes(path, false));
        add_candidate(candidates, with_slashes(path, true));
    }
    if (path[0] == '~') {
        char *turned = with_slashes(path, false);
        add_candidate(candidates, path_expand_home(turned));
        free(turned);
    }
    free(path);
}

static void add_spellings(struct candidates *candidates, const char *entry)
{
    char *bare = unquoted(entry);
    const char *in_uri = uri_path(bare);
    /* In a URI, escapes are the rule. */
    add_path(candidates, in_uri != NULL ? uri_unescape(in_uri) : text_duplicate(bare));
    add_path(candidates, in_uri != NULL ? text_duplicate(in_uri) : uri_unescape(bare));
    free(bare);
}

static char *place(const struct entry_resolver *resolver, const char *name)
{
    const bool stands_alone = name[0] == '/' || uri_has_scheme(name) ||
                              (strcmp(resolver->folder, ".") == 0 && !path_is_standard_stream(name));
    return stands_alone ? text_duplicate(name) : path_join(resolver->folder, name);
}

static char *find_exactly(const struct entry_resolver *resolver, const char *name)
{
    char *path = place(resolver, name);
    /* A path that runs on past a file leads into an archive. */
    if (access(path, F_OK) == 0 || errno == ENOTDIR)
        return path;
    free(path);
    return NULL;
}

static char *find_loosely(const struct entry_resolver *resolver, const char *name)
{
    return name_index_find(resolver->index, name);
}

/* A plain relative path is not cut, since "gone/intro.mod" is another song than "intro.mod". */
static bool may_be_from_elsewhere(const char *name)
{
    const bool has_drive = name[0] != '\0' && name[strcspn(name, ":/")] == ':';
    return !uri_has_scheme(name) &&
           (name[0] == '/' || has_drive || text_has_prefix_nocase(name, "~/") || text_has_prefix_nocase(name, "../"));
}

static char *find_tail(const struct entry_resolver *resolver, const char *name)
{
    char *path = NULL;
    if (!may_be_from_elsewhere(name))
        return NULL;
    for (const char *slash = strpbrk(name, ":/"); slash != NULL && path == NULL; slash = strchr(slash + 1, '/')) {
        const char *tail = slash + 1;
        const bool opens_with_name = strspn(tail, ".") < strcspn(tail, "/");
        path = opens_with_name ? name_index_find(resolver->index, tail) : NULL;
    }
    return path;
}

static char *find_any(const struct entry_resolver *resolver, const struct candidates *candidates,
                      char *(*find)(const struct entry_resolver *, const char *))
{
    char *path = NULL;
    for (int index = 0; index < candidates->count && path == NULL; index++)
        path = find(resolver, candidates->at[index]);
    return path;
}

static char *find_spelling(const struct entry_resolver *resolver, const char *text, const char *bytes)
{
    struct candidates candidates = {0};
    add_spellings(&candidates, text);
    if (strcmp(text, bytes) != 0)
        add_spellings(&candidates, bytes);
    char *path = find_any(resolver, &candidates, find_exactly);
    path = path != NULL ? path : find_any(resolver, &candidates, find_loosely);
    path = path != NULL ? path : find_any(resolver, &candidates, find_tail);
    for (int index = 0; index < candidates.count; index++)
        free(candidates.at[index]);
    return path;
}

static char *likeliest_path(const struct entry_resolver *resolver, const char *text)
{
    char *bare = unquoted(text);
    const char *in_uri = uri_path(bare);
    char *plain = in_uri != NULL ? uri_unescape(in_uri) : text_duplicate(bare);
    char *turned = with_slashes(plain, false);
    char *whole = path_expand_home(turned);
    char *path = place(resolver, whole);
    free(whole);
    free(turned);
    free(plain);
    free(bare);
    return path;
}

char *entry_resolver_find(const struct entry_resolver *resolver, const char *entry, bool *found)
{
    char *text = decoded(entry);
    char *path = find_exactly(resolver, text);
    if (path == NULL && strlen(entry) < LONGEST_PATH)
        path = find_spelling(resolver, text, entry);
    *found = path != NULL;
    if (path == NULL)
        path = likeliest_path(resolver, text);
    free(text);
    /* "-" would be standard input. */
    if (!path_is_standard_stream(path))
        return path;
    free(path);
    return path_join(".", PATH_OF_STANDARD_INPUT);
}

struct entry_resolver entry_resolver_open(const char *playlist_path)
{
    char *folder = path_folder(playlist_path);
    return (struct entry_resolver){folder, name_index_open(folder)};
}

void entry_resolver_close(struct entry_resolver *resolver)
{
    name_index_close(resolver->index);
    free(resolver->folder);
}
