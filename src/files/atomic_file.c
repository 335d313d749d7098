#include "files/atomic_file.h"

#include "base/clock.h"
#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_exists(struct failure *failure)
{
    return fail(failure, _("exists already; --force replaces it"));
}

static void open_temporary(struct atomic_file *file)
{
    char *folder = path_folder(file->path);
    do {
        free(file->temporary_path);
        file->temporary_path =
            text_allocate("%s/.modscope-%ld-%llx.part", folder, (long)getpid(), (unsigned long long)clock_now());
        file->descriptor = open(file->temporary_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (file->descriptor < 0 && errno == EEXIST);
    free(folder);
}

/* A rename needs no permission on the file that it replaces. Nor does root, so the mode is asked too. */
static bool check_writable(const char *path, const struct stat *status, struct failure *failure)
{
    if ((status->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0)
        return fail_with_errno(failure, EACCES);
    return access(path, W_OK) == 0 || fail_with_errno(failure, errno);
}

bool atomic_file_open(struct atomic_file *file, const char *path, bool replace, struct failure *failure)
{
    *file = (struct atomic_file){.replace = replace};
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno == ELOOP)
        return fail_with_errno(failure, errno);
    if (exists && !S_ISREG(status.st_mode)) {
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return file->descriptor >= 0 || fail_with_errno(failure, errno);
    }
    if (!replace && lstat(path, &status) == 0)
        return fail_exists(failure);
    if (exists && !check_writable(path, &status, failure))
        return false;

    file->path = path_follow_link(path);
    open_temporary(file);
    if (file->descriptor < 0) {
        fail_with_errno(failure, errno);
        free(file->temporary_path);
        free(file->path);
        return false;
    }
    /* This fails only on a file system without modes. */
    if (exists)
        fchmod(file->descriptor, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    return true;
}

bool atomic_file_write(int descriptor, struct bytes data, struct failure *failure)
{
    while (data.size > 0) {
        const ssize_t count = write(descriptor, data.data, data.size);
        if (count < 0)
            return fail_with_errno(failure, errno);
        data = bytes_from(data, (size_t)count);
    }
    return true;
}

static bool give_name(const struct atomic_file *file, struct failure *failure)
{
    /* Unlike a rename, a link fails if the name was taken meanwhile. Some file systems have no links. */
    if (!file->replace && link(file->temporary_path, file->path) == 0)
        return true;
    if (!file->replace && errno == EEXIST)
        return fail_exists(failure);
    return rename(file->temporary_path, file->path) == 0 || fail_with_errno(failure, errno);
}

bool atomic_file_finish(struct atomic_file *file, bool complete, struct failure *failure)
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

bool atomic_file_save(const char *path, struct bytes content, enum atomic_file_mode mode, struct failure *failure)
{
    struct atomic_file file;
    if (!atomic_file_open(&file, path, mode != ATOMIC_FILE_CREATE, failure))
        return false;
    bool written = atomic_file_write(file.descriptor, content, failure);
    if (written && mode == ATOMIC_FILE_REPLACE_AND_SYNC && file.temporary_path != NULL && fsync(file.descriptor) != 0)
        written = fail_with_errno(failure, errno);
    return atomic_file_finish(&file, written, failure);
}
