#include "files/new_file.h"

#include "base/clock.h"
#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_exists(struct failure *failure)
{
    return fail(failure, _("exists already; --force replaces it"));
}

static void open_temporary(struct new_file *file, const char *path)
{
    char *folder = path_folder(path);
    do {
        free(file->temporary_path);
        file->temporary_path =
            text_allocate("%s/.modscope-%ld-%llx.part", folder, (long)getpid(), (unsigned long long)clock_now());
        file->descriptor = open(file->temporary_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (file->descriptor < 0 && errno == EEXIST);
    free(folder);
}

bool new_file_open(struct new_file *file, const char *path, bool replace, struct failure *failure)
{
    *file = (struct new_file){.replace = replace};
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    else if (!replace && lstat(path, &status) == 0)
        return fail_exists(failure);
    else
        open_temporary(file, path);

    if (file->descriptor < 0) {
        fail_with_errno(failure, errno);
        free(file->temporary_path);
        return false;
    }
    file->path = text_duplicate(path);
    return true;
}

bool new_file_write(int descriptor, struct bytes data, struct failure *failure)
{
    while (data.size > 0) {
        const ssize_t count = write(descriptor, data.data, data.size);
        if (count < 0)
            return fail_with_errno(failure, errno);
        data = bytes_from(data, (size_t)count);
    }
    return true;
}

static bool give_name(const struct new_file *file, struct failure *failure)
{
    /* Unlike a rename, a link fails if the name was taken meanwhile. Some file systems have no links. */
    if (!file->replace && link(file->temporary_path, file->path) == 0)
        return true;
    if (!file->replace && errno == EEXIST)
        return fail_exists(failure);
    return rename(file->temporary_path, file->path) == 0 || fail_with_errno(failure, errno);
}

bool new_file_finish(struct new_file *file, bool complete, struct failure *failure)
{
    if (close(file->descriptor) != 0 && complete)
        complete = fail_with_errno(failure, errno);
    if (file->temporary_path != NULL) {
        complete = complete && give_name(file, failure);
        unlink(file->temporary_path);
    }
    free(file->temporary_path);
    free(file->path);
    return complete;
}

bool new_folder(const char *path, struct failure *failure)
{
    char *part = path_join(path, "");
    int error = ENOTDIR;
    for (char *slash = strchr(part, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (part[0] != '\0' && mkdir(part, 0777) != 0 && errno != EEXIST && error == ENOTDIR)
            error = errno;
        *slash = '/';
    }
    free(part);
    return path_is_folder(path) || fail_with_errno(failure, error);
}
