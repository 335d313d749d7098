#include "files/stored_file.h"

#include "base/i18n.h"
#include "files/file.h"
#include "files/new_file.h"
#include "files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

int stored_folder_lock(const char *folder, struct failure *failure)
{
    if (!new_folder(folder, failure))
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

bool stored_file_read(const char *path, struct buffer *content, struct failure *failure)
{
    struct stat status;
    if (lstat(path, &status) != 0 && (errno == ENOENT || errno == ENOTDIR))
        return true;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail(failure, _("not an ordinary file"));
    return file_read(path, content, failure);
}

bool stored_file_replace(const char *path, struct bytes content, enum durability durability, struct failure *failure)
{
    struct stat status;
    struct new_file file;
    const bool exists = stat(path, &status) == 0;
    if (exists && access(path, W_OK) != 0)
        return fail_with_errno(failure, errno);
    char *target = path_follow_link(path);
    const bool opened = new_file_open(&file, target, true, failure);
    free(target);
    if (!opened)
        return false;
    if (exists && file.temporary_path != NULL)
        fchmod(file.descriptor, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    bool written = new_file_write(file.descriptor, content, failure);
    if (written && durability == OUTLASTS_A_POWER_CUT && fsync(file.descriptor) != 0)
        written = fail_with_errno(failure, errno);
    return new_file_finish(&file, written, failure);
}
