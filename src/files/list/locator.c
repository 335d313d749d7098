#include "files/list/locator.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/address.h"
#include "files/list/name_index.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_READINGS = 32, LONGEST_PATH = 4096 };

/* What an entry may mean, each once, from the most literal on. */
struct readings {
    char *at[MOST_READINGS];
    int count;
};

/* Takes the text over. */
static void add(struct readings *readings, char *text)
{
    bool is_new = readings->count < MOST_READINGS && text[0] != '\0';
    for (int index = 0; index < readings->count && is_new; index++)
        is_new = strcmp(readings->at[index], text) != 0;
    if (is_new)
        readings->at[readings->count++] = text;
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

static void add_path(struct readings *readings, char *path)
{
    add(readings, text_duplicate(path));
    if (strchr(path, '\\') != NULL) {
        add(readings, with_slashes(path, false));
        add(readings, with_slashes(path, true));
    }
    if (path[0] == '~') {
        char *turned = with_slashes(path, false);
        add(readings, path_expand_home(turned));
        free(turned);
    }
    free(path);
}

static void add_meanings(struct readings *readings, const char *entry)
{
    char *bare = unquoted(entry);
    const char *in_address = address_path(bare);
    /* In an address, escapes are the rule. */
    add_path(readings, in_address != NULL ? address_unescape(in_address) : text_duplicate(bare));
    add_path(readings, in_address != NULL ? text_duplicate(in_address) : address_unescape(bare));
    free(bare);
}

static char *place(const struct locator *locator, const char *name)
{
    const bool stands_alone = name[0] == '/' || address_has_scheme(name) ||
                              (strcmp(locator->folder, ".") == 0 && !path_is_standard_stream(name));
    return stands_alone ? text_duplicate(name) : path_join(locator->folder, name);
}

static char *find_exactly(const struct locator *locator, const char *name)
{
    char *path = place(locator, name);
    /* A path that runs on past a file leads into an archive. */
    if (access(path, F_OK) == 0 || errno == ENOTDIR)
        return path;
    free(path);
    return NULL;
}

static char *find_loosely(const struct locator *locator, const char *name)
{
    return name_index_find(locator->index, name);
}

/* A plain relative path is not cut, since "gone/intro.mod" is another song than "intro.mod". */
static bool may_be_from_elsewhere(const char *name)
{
    const bool has_drive = name[0] != '\0' && name[strcspn(name, ":/")] == ':';
    return !address_has_scheme(name) &&
           (name[0] == '/' || has_drive || text_has_prefix_nocase(name, "~/") || text_has_prefix_nocase(name, "../"));
}

static char *find_tail(const struct locator *locator, const char *name)
{
    char *path = NULL;
    if (!may_be_from_elsewhere(name))
        return NULL;
    for (const char *slash = strpbrk(name, ":/"); slash != NULL && path == NULL; slash = strchr(slash + 1, '/')) {
        const char *tail = slash + 1;
        const bool opens_with_name = strspn(tail, ".") < strcspn(tail, "/");
        path = opens_with_name ? name_index_find(locator->index, tail) : NULL;
    }
    return path;
}

static char *find_any(const struct locator *locator, const struct readings *readings,
                      char *(*find)(const struct locator *, const char *))
{
    char *path = NULL;
    for (int index = 0; index < readings->count && path == NULL; index++)
        path = find(locator, readings->at[index]);
    return path;
}

static char *find_meaning(const struct locator *locator, const char *text, const char *bytes)
{
    struct readings readings = {0};
    add_meanings(&readings, text);
    if (strcmp(text, bytes) != 0)
        add_meanings(&readings, bytes);
    char *path = find_any(locator, &readings, find_exactly);
    path = path != NULL ? path : find_any(locator, &readings, find_loosely);
    path = path != NULL ? path : find_any(locator, &readings, find_tail);
    for (int index = 0; index < readings.count; index++)
        free(readings.at[index]);
    return path;
}

static char *likeliest_path(const struct locator *locator, const char *text)
{
    char *bare = unquoted(text);
    const char *in_address = address_path(bare);
    char *plain = in_address != NULL ? address_unescape(in_address) : text_duplicate(bare);
    char *turned = with_slashes(plain, false);
    char *whole = path_expand_home(turned);
    char *path = place(locator, whole);
    free(whole);
    free(turned);
    free(plain);
    free(bare);
    return path;
}

char *locator_find(const struct locator *locator, const char *entry, bool *found)
{
    char *text = decoded(entry);
    char *path = find_exactly(locator, text);
    if (path == NULL && strlen(entry) < LONGEST_PATH)
        path = find_meaning(locator, text, entry);
    *found = path != NULL;
    if (path == NULL)
        path = likeliest_path(locator, text);
    free(text);
    /* "-" would be standard input. */
    if (!path_is_standard_stream(path))
        return path;
    free(path);
    return path_join(".", PATH_OF_STANDARD_INPUT);
}

struct locator locator_open(const char *playlist_path)
{
    char *folder = path_folder(playlist_path);
    return (struct locator){folder, name_index_open(folder)};
}

void locator_close(struct locator *locator)
{
    name_index_close(locator->index);
    free(locator->folder);
}
