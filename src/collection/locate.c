#include "collection/locate.h"

#include "base/text.h"
#include "collection/index_file.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

bool locate_is_present(const char *path)
{
    /* The second says that a part of the path is a file. */
    return access(path, R_OK) == 0 || errno == ENOTDIR;
}

char *locate_song(struct index *index, uint64_t contents, const char *path)
{
    if (locate_is_present(path))
        return text_duplicate(path);
    if (index == NULL || contents == 0)
        return NULL;
    char *found = NULL;
    struct statement *copy = database_query(index->database, "SELECT path FROM songs WHERE contents = ?",
                                            VALUES({.number = (int64_t)contents}));
    while (statement_next(copy))
        if (found == NULL && locate_is_present(statement_text(copy, 0)))
            found = text_duplicate(statement_text(copy, 0));
    return found;
}
