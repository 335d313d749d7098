#include "collection/locate.h"

#include "base/hash_set.h"
#include "base/text.h"
#include "collection/index_file.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool locate_is_present(const char *path)
{
    /* ENOTDIR means that the path runs into a file, which may be an archive. */
    return access(path, R_OK) == 0 || errno == ENOTDIR;
}

char *locate_song(struct index *index, uint64_t contents, const char *path)
{
    return locate_is_present(path) ? text_duplicate(path) : locate_other_copy(index, contents, path);
}

struct song_count {
    int count;
    uint64_t contents; /* of the last */
};

static bool count_song(void *context, const struct found_song *found)
{
    struct song_count *songs = context;
    if (found->song != NULL)
        *songs = (struct song_count){songs->count + 1, fingerprint_bytes(found->contents)};
    return songs->count < 2;
}

uint64_t locate_read_contents(const struct reader *reader, const char *path, struct cancel_token *cancel)
{
    struct song_count songs = {0};
    struct stat status;
    /* Looking into a pipe would eat its song. */
    if (stat(path, &status) == 0 ? S_ISREG(status.st_mode) : errno == ENOTDIR)
        reader_visit(reader, path, true, count_song, &songs, cancel);
    return songs.count == 1 && !cancel_requested(cancel) ? songs.contents : 0;
}

#if HAVE_SQLITE3
char *locate_other_copy(struct index *index, uint64_t contents, const char *path)
{
    if (index == NULL || contents == 0)
        return NULL;
    char *found = NULL;
    struct statement *copy = database_query(index->database, "SELECT path FROM songs WHERE contents = ?",
                                            VALUES({.number = (int64_t)contents}));
    while (statement_next(copy))
        if (found == NULL && strcmp(statement_text(copy, 0), path) != 0 && locate_is_present(statement_text(copy, 0)))
            found = text_duplicate(statement_text(copy, 0));
    return found;
}

/* In one pass, as the songs are not indexed by path. An archive of one song stands for that song. */
void locate_recall_contents(struct used_songs *songs)
{
    struct hash_set wanted = {0};
    for (int place = 0; place < songs->count; place++)
        if (songs->at[place].contents == 0)
            hash_set_add(&wanted, hash_text(path_name(songs->at[place].path)));
    struct index *index = wanted.count > 0 ? index_open(&(struct failure){0}) : NULL;
    struct statement *row =
        index == NULL ? NULL
                      : database_query(index->database,
                                       "SELECT path, contents FROM songs UNION ALL SELECT files.path, contents"
                                       " FROM files JOIN songs ON songs.id = first_song"
                                       " WHERE song_count = 1 AND files.path != songs.path",
                                       NULL);
    while (row != NULL && statement_next(row)) {
        const char *path = statement_text(row, 0);
        const bool may_be_wanted = hash_set_holds(&wanted, hash_text(path_name(path)));
        for (int place = 0; may_be_wanted && place < songs->count; place++)
            if (songs->at[place].contents == 0 && path_leads_to(songs->at[place].path, path))
                songs->at[place].contents = (uint64_t)statement_number(row, 1);
    }
    index_close(index);
    hash_set_free(&wanted);
}
#else
char *locate_other_copy(struct index *index, uint64_t contents, const char *path)
{
    (void)index, (void)contents, (void)path;
    return NULL;
}

void locate_recall_contents(struct used_songs *songs)
{
    (void)songs;
}
#endif
