#include "files/path.h"

#include "base/text.h"

#include <errno.h>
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

char *path_absolute(const char *path)
{
    char *current = path[0] == '/' ? NULL : getcwd(NULL, 0);
    char *whole = path_join(current != NULL ? current : "", path);
    free(current);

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
    struct stat status;
    char *target = lstat(path, &status) == 0 && S_ISLNK(status.st_mode) ? realpath(path, NULL) : NULL;
    return target != NULL ? target : text_duplicate(path);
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
    char *whole = path_absolute(path);
    const bool is_same = strcmp(whole, absolute) == 0;
    free(whole);
    return is_same;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}
