#include "files/path.h"

#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL && slash[1] != '\0' ? slash + 1 : path;
}

char *path_join(const char *folder, const char *name)
{
    return text_allocate("%s%s%s", folder, folder[0] == '\0' || text_has_suffix_nocase(folder, "/") ? "" : "/", name);
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (slash == NULL)
        return text_duplicate(".");
    return text_allocate("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

/* getcwd() fails once the working folder is deleted. Linux still knows its name, and so does the user's shell. */
static char *deleted_working_folder(void)
{
    static const char mark[] = " (deleted)";
    char name[PATH_MAX] = "";
    if (readlink("/proc/self/cwd", name, sizeof name - 1) > 0 && name[0] == '/') {
        name[strlen(name) - (text_has_suffix_nocase(name, mark) ? strlen(mark) : 0)] = '\0';
        return text_duplicate(name);
    }
    const char *from_shell = getenv("PWD");
    return text_duplicate(from_shell != NULL && from_shell[0] == '/' ? from_shell : "/nonexistent");
}

/* Takes the first ".." out of an absolute path, with the name before it. Returns whether there was one. */
static bool remove_parent_step(char *path)
{
    char *step = strstr(path, "/..");
    while (step != NULL && step[3] != '/' && step[3] != '\0')
        step = strstr(step + 1, "/..");
    if (step == NULL)
        return false;
    const char *rest = step + strlen("/..");
    while (step > path && *--step != '/')
        continue;
    step += step == path && *rest == '\0';
    memmove(step, rest, strlen(rest) + 1);
    return true;
}

/* Joins them without "." and without slashes that are doubled or last. */
static char *join_tidily(const char *folder, const char *path)
{
    char *whole = path_join(folder, path);
    char *end = whole;
    for (const char *rest = whole; *rest != '\0'; rest++) {
        const bool dot_alone = rest[0] == '/' && rest[1] == '.' && (rest[2] == '/' || rest[2] == '\0');
        if (dot_alone)
            rest++;
        else if (rest[0] != '/' || (rest[1] != '/' && rest[1] != '\0'))
            *end++ = *rest;
    }
    *(end == whole && whole[0] == '/' ? end + 1 : end) = '\0';
    return whole;
}

char *path_absolute(const char *path)
{
    if (path[0] == '/')
        return join_tidily("", path);
    char *folder = getcwd(NULL, 0);
    if (folder == NULL) {
        /* "../x" still opens from a deleted folder, but not by way of that folder's name. */
        folder = deleted_working_folder();
        for (size_t dots; (dots = strspn(path, ".")) > 0 && dots <= 2 && strcspn(path, "/") == dots;) {
            if (dots == 2) {
                char *parent = path_folder(folder);
                free(folder);
                folder = parent;
            }
            path += dots + strspn(path + dots, "/");
        }
    }
    char *whole = join_tidily(folder, path);
    free(folder);
    return whole;
}

char *path_normalize(const char *path)
{
    char *whole = path_absolute(path);
    while (remove_parent_step(whole))
        continue;
    return whole;
}

char *path_real(const char *path)
{
    char *absolute = path[0] != '\0' ? path_absolute(path) : text_duplicate(path);
    char *real = realpath(absolute, NULL);
    const int error = errno;
    free(absolute);
    errno = error;
    return real;
}

bool path_is_standard_stream(const char *path)
{
    return strcmp(path, PATH_OF_STANDARD_INPUT) == 0;
}

char *path_expand_home(const char *path)
{
    const char *home = getenv("HOME");
    return home != NULL && text_has_prefix_nocase(path, "~/") ? text_allocate("%s%s", home, path + 1)
                                                              : text_duplicate(path);
}

char *path_follow_link(const char *path)
{
    char target[PATH_MAX] = "";
    if (readlink(path, target, sizeof target - 1) <= 0)
        return text_duplicate(path);
    if (access(path, F_OK) == 0 || errno != ENOENT) {
        char *real = path_real(path);
        return real != NULL ? real : text_duplicate(path);
    }
    /* The target is yet to be made. A loop of links gives ELOOP, so this chain has an end. */
    char *folder = path_folder(path);
    char *next = path_join(target[0] == '/' ? "" : folder, target);
    char *last = path_follow_link(next);
    free(next);
    free(folder);
    return last;
}

char *path_split_member(const char *path, const char **member)
{
    *member = NULL;
    if (text_has_prefix_nocase(path, PATH_OF_STANDARD_INPUT "/") && !path_is_folder(PATH_OF_STANDARD_INPUT)) {
        *member = path + strlen(PATH_OF_STANDARD_INPUT "/");
        return text_duplicate(PATH_OF_STANDARD_INPUT);
    }
    char *file = text_duplicate(path);
    struct stat status;
    while (stat(file, &status) != 0 && errno == ENOTDIR) {
        char *slash = strrchr(file, '/');
        if (slash == NULL)
            break;
        *slash = '\0';
        *member = path + (slash - file) + 1;
    }
    return file;
}

const char *path_within(const char *path, const char *folder)
{
    const size_t length = strlen(folder) - text_has_suffix_nocase(folder, "/");
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

bool path_leads_to(const char *path, const char *absolute)
{
    if (strcmp(path_name(path), path_name(absolute)) != 0)
        return false;
    char *first = path_normalize(path);
    char *second = path_normalize(absolute);
    const bool is_same = strcmp(first, second) == 0;
    free(second);
    free(first);
    return is_same;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}
