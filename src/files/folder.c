#include "files/folder.h"

#include "base/memory.h"
#include "base/text.h"
#include "engine/song.h"
#include "files/archive/archive_signature.h"
#include "files/file.h"
#include "files/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static int compare_entries(const void *first, const void *second)
{
    const struct folder_entry *left = first;
    const struct folder_entry *right = second;
    if (left->is_folder != right->is_folder)
        return left->is_folder ? -1 : 1;
    return text_compare_naturally(left->name, right->name);
}

static void add_entry(struct folder *folder, DIR *stream, const struct dirent *entry)
{
    bool is_folder = entry->d_type == DT_DIR;
    if (!is_folder && entry->d_type != DT_REG) {
        struct stat status;
        if (fstatat(dirfd(stream), entry->d_name, &status, 0) != 0 ||
            !(S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
            return;
        is_folder = S_ISDIR(status.st_mode);
    }
    folder->entries = memory_grow(folder->entries, (size_t)folder->count, sizeof *folder->entries);
    folder->entries[folder->count++] = (struct folder_entry){text_duplicate(entry->d_name), is_folder};
}

/* Titles such as "...and more" make file names too, so the content decides. macOS keeps attributes in "._" files. */
static bool is_hidden(const char *folder, const char *name)
{
    if (name[0] != '.')
        return false;
    if (name[1] == '_')
        return true;
    struct stat status;
    struct buffer head = {0};
    char *path = path_join(folder, name);
    file_peek(path, MODULE_HEAD_SIZE, &head, &status);
    const bool may_hold_song = head.size > 0 && (archive_has_signature(buffer_bytes(&head)) ||
                                                 song_may_open(buffer_bytes(&head), (uint64_t)status.st_size));
    buffer_free(&head);
    free(path);
    return !may_hold_song;
}

bool folder_read(const char *path, struct folder *folder, struct failure *failure)
{
    *folder = (struct folder){0};
    DIR *stream = opendir(path);
    if (stream == NULL)
        return fail_with_errno(failure, errno);
    for (const struct dirent *entry = readdir(stream); entry != NULL; entry = readdir(stream))
        if (!is_hidden(path, entry->d_name))
            add_entry(folder, stream, entry);
    closedir(stream);
    if (folder->count > 0)
        qsort(folder->entries, (size_t)folder->count, sizeof *folder->entries, compare_entries);
    return true;
}

void folder_free(struct folder *folder)
{
    for (int index = 0; index < folder->count; index++)
        free(folder->entries[index].name);
    free(folder->entries);
    *folder = (struct folder){0};
}

static bool create(const char *path, mode_t mode, struct failure *failure)
{
    char *part = path_join(path, "");
    int error = ENOTDIR;
    for (char *slash = strchr(part, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (part[0] != '\0' && mkdir(part, mode) != 0 && errno != EEXIST && error == ENOTDIR)
            error = errno;
        *slash = '/';
    }
    free(part);
    return path_is_folder(path) || fail_with_errno(failure, error);
}

bool folder_create(const char *path, struct failure *failure)
{
    return create(path, 0777, failure);
}

bool folder_create_private(const char *path, struct failure *failure)
{
    return create(path, 0700, failure);
}

int folder_lock(const char *folder, struct failure *failure)
{
    if (!folder_create_private(folder, failure))
        return -1;
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        fail_with_errno(failure, errno);
        return -1;
    }
    /* Where the file system has no locks, one instance must still be able to store. */
    while (flock(descriptor, LOCK_EX) != 0 && errno == EINTR)
        continue;
    return descriptor;
}
