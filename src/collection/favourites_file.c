#include "collection/favourites_file.h"

#include "base/folders.h"
#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "collection/index.h"
#include "collection/locate.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/list/entry_resolver.h"
#include "files/list/list_file.h"
#include "files/list/m3u.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/*
 * Followed by the contents and a hash of the entry. Without that hash, the comment would pass to another song when an
 * editor changes or deletes the entry.
 */
#define CONTENTS_TAG "#MODSCOPE-CONTENTS:"
#define TITLE_TAG "#EXTINF:"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

char *favourites_file_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", "favourites.m3u");
}

/* One pass over the lines, which lists the songs and copies the playlist with its change. */
struct favourites_pass {
    struct favourites_change change;
    struct entry_resolver resolver;
    struct used_songs *songs;
    struct buffer copy;
    bool holds_item;

    struct bytes comment; /* with contents, since the last entry */
    struct bytes title;   /* the line before this one, if that is a title */
    char *path;           /* of the entry on this line; NULL: it is none */
    uint32_t entry_hash;
};

static bool take_entry(void *context, char *const *names, int count)
{
    struct favourites_pass *pass = context;
    (void)count;
    /* A plain path needs no looking for, which would wake its disk. */
    pass->path =
        names[0][0] == '/' ? text_duplicate(names[0]) : entry_resolver_find(&pass->resolver, names[0], &(bool){false});
    pass->entry_hash = (uint32_t)fingerprint_bytes((struct bytes){(const uint8_t *)names[0], strlen(names[0])});
    return false;
}

/* What follows the tag in a line, which may be empty. The caller frees it. */
static char *value_of(struct bytes line, const char *tag)
{
    return line.size > 0 ? unicode_from_document(bytes_from(line, strlen(tag))) : text_duplicate("");
}

static struct used_song describe_entry(const struct favourites_pass *pass)
{
    char *comment = value_of(pass->comment, CONTENTS_TAG);
    char *title = value_of(pass->title, TITLE_TAG);
    char *rest = NULL;
    struct used_song song = {.contents = strtoull(comment, &rest, 16), .path = pass->path};
    if (*rest != ',' || strtoull(rest + 1, NULL, 16) != pass->entry_hash)
        song.contents = user_data_contents(pass->change.learned, song.path);
    const long seconds = strtol(title, &rest, 10);
    song.duration = seconds > 0 && seconds < INT32_MAX ? seconds * SECOND : 0;
    song.title = text_duplicate(*rest == ',' ? text_trim(rest + 1) : "");
    free(title);
    free(comment);
    return song;
}

/* The title line just above an entry goes with it, or it would pass to the next song. */
static void copy_entry(struct favourites_pass *pass, struct bytes line)
{
    const struct favourites_change *change = &pass->change;
    struct used_song song = describe_entry(pass);
    const bool is_item = change->item != NULL && ((song.contents != 0 && song.contents == change->contents) ||
                                                  path_leads_to(change->item->path, song.path));
    pass->holds_item |= is_item;
    pass->copy.size -= pass->title.size;
    if (is_item && !change->adds) {
        free(song.title);
        free(song.path);
        return;
    }
    char comment[64];
    song.contents = is_item && change->contents != 0 ? change->contents : song.contents;
    if (song.contents != 0)
        buffer_append_text(&pass->copy,
                           text_format(comment, sizeof comment, CONTENTS_TAG "%016" PRIx64 ",%08" PRIx32 "\n",
                                       song.contents, pass->entry_hash));
    buffer_append(&pass->copy, line.data - pass->title.size, pass->title.size + line.size);
    used_songs_add(pass->songs, song);
}

/* With its end, in any of the three spellings. */
static struct bytes first_line(struct bytes text)
{
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r')
        size++;
    size += bytes_match(text, size, "\r\n") ? 2 : 1;
    return bytes_slice(text, 0, bytes_match(text, 0, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : size);
}

static void copy_lines(struct favourites_pass *pass, struct bytes rest)
{
    pass->comment = pass->title = (struct bytes){0};
    while (rest.size > 0) {
        const struct bytes line = first_line(rest);
        pass->path = NULL;
        m3u_parse(line, (struct entry_visitor){take_entry, pass});
        if (pass->path != NULL) {
            copy_entry(pass, line);
            pass->comment = (struct bytes){0};
        } else if (bytes_match(line, 0, CONTENTS_TAG)) {
            pass->comment = line;
        } else {
            buffer_append(&pass->copy, line.data, line.size);
        }
        pass->title = bytes_match(line, 0, TITLE_TAG) ? line : (struct bytes){0};
        rest = bytes_from(rest, line.size);
    }
}

static void add_item(struct favourites_pass *pass)
{
    const struct item *item = pass->change.item;
    char *direct = path_normalize(item->path);
    /* After a link, ".." leads elsewhere than it spells. */
    struct m3u_entry entry = {.path = locate_is_present(direct) ? direct : item->path};
    if (item_kind(item) == ITEM_SONG)
        entry = (struct m3u_entry){entry.path, item->title, item->duration};
    const size_t start = pass->copy.size;
    struct buffer lines = {0};
    m3u_append(&pass->copy, &entry);
    buffer_append(&lines, pass->copy.data + start, pass->copy.size - start);
    pass->copy.size = start;
    copy_lines(pass, buffer_bytes(&lines));
    buffer_free(&lines);
    free(direct);
}

static bool change_m3u(const char *path, struct bytes document, struct favourites_pass *pass, struct failure *failure)
{
    const struct favourites_change *change = &pass->change;
    pass->resolver = entry_resolver_open(path);
    copy_lines(pass, document);
    if (change->item != NULL && change->adds && !pass->holds_item)
        add_item(pass);
    entry_resolver_close(&pass->resolver);
    const struct bytes copy = buffer_bytes(&pass->copy);
    const bool is_same =
        copy.size == document.size && (copy.size == 0 || memcmp(copy.data, document.data, copy.size) == 0);
    if (is_same || (change->item == NULL && change->learned == NULL))
        return true;
    return atomic_file_save(path, copy, ATOMIC_FILE_REPLACE_AND_SYNC, failure) || change->item == NULL;
}

static bool take_foreign_entry(void *songs, const char *path)
{
    used_songs_add(songs, (struct used_song){.path = text_duplicate(path), .title = text_duplicate("")});
    return true;
}

static bool read_and_change(const char *path, struct favourites_pass *pass, struct failure *failure)
{
    struct buffer text = {0};
    bool succeeded = file_read_optional(path, &text, failure);
    const struct bytes document = buffer_bytes(&text);
    if (succeeded &&
        (text.size == 0 || (memchr(text.data, 0, text.size) == NULL && list_format_of(path, document) == LIST_M3U)))
        succeeded = change_m3u(path, document, pass, failure);
    else if (succeeded && pass->change.item != NULL)
        succeeded = fail(failure, _("not a playlist in M3U and UTF-8, so it is left as it is"));
    else if (succeeded)
        succeeded = list_file_read(path, take_foreign_entry, pass->songs, failure);
    buffer_free(&pass->copy);
    buffer_free(&text);
    return succeeded;
}

bool favourites_file_update(struct favourites_change change, struct used_songs *songs, struct failure *failure)
{
    char *path = favourites_file_path();
    if (path == NULL)
        return change.item == NULL || fail(failure, _("there is no home folder"));
    char *folder = path_folder(path);
    const bool writes = change.item != NULL || change.learned != NULL;
    const int lock = writes ? folder_lock(folder, failure) : -1;
    const bool succeeded =
        (!writes || lock >= 0) && read_and_change(path, &(struct favourites_pass){change, .songs = songs}, failure);
    if (lock >= 0)
        close(lock);
    free(folder);
    free(path);
    return succeeded;
}

static struct entry_resolver open_resolver(void)
{
    char *path = favourites_file_path();
    const struct entry_resolver resolver = entry_resolver_open(path != NULL ? path : "");
    free(path);
    return resolver;
}

struct user_data *favourites_file_learn(const struct reader *reader, struct cancel_token *cancel)
{
    struct used_songs songs = {0};
    struct entry_resolver resolver = open_resolver();
    int unknown = 0;
    favourites_file_update((struct favourites_change){0}, &songs, &(struct failure){0});
    for (int index = 0; index < songs.count && !cancel_requested(cancel); index++) {
        struct used_song *song = &songs.at[index];
        if (song->contents != 0)
            continue;
        char *path = entry_resolver_find(&resolver, song->path, &(bool){false});
        song->contents = locate_read_contents(reader, path, cancel);
        unknown++;
        free(path);
    }
    entry_resolver_close(&resolver);
    locate_recall_contents(&songs);
    for (int index = 0; index < songs.count; index++)
        unknown -= songs.at[index].contents == 0;
    struct user_data *learned = unknown > 0 ? user_data_create(USER_FAVOURITES, &songs) : NULL;
    used_songs_clear(&songs);
    return learned;
}

void favourites_file_complete(const struct reader *reader, struct cancel_token *cancel)
{
    struct user_data *learned = favourites_file_learn(reader, cancel);
    struct used_songs songs = {0};
    if (learned != NULL)
        favourites_file_update((struct favourites_change){learned}, &songs, &(struct failure){0});
    used_songs_clear(&songs);
    user_data_release(learned);
}

bool favourites_file_visit(bool (*take)(void *context, const char *path), void *context, struct failure *failure)
{
    struct used_songs songs = {0};
    bool goes_on = favourites_file_update((struct favourites_change){0}, &songs, failure);
    const bool is_read = goes_on;
    struct entry_resolver resolver = open_resolver();
    struct index *index = index_open(&(struct failure){0});
    struct hash_set seen = {0};
    for (int place = 0; place < songs.count && goes_on; place++) {
        const struct used_song *song = &songs.at[place];
        if (song->contents != 0 && hash_set_holds(&seen, song->contents))
            continue;
        bool is_found = false;
        char *path = entry_resolver_find(&resolver, song->path, &is_found);
        char *copy = is_found ? NULL : locate_song(index, song->contents, path);
        if (is_found || copy != NULL)
            hash_set_add(&seen, song->contents);
        goes_on = take(context, copy != NULL ? copy : path);
        free(copy);
        free(path);
    }
    hash_set_free(&seen);
    index_close(index);
    entry_resolver_close(&resolver);
    used_songs_clear(&songs);
    return is_read;
}

static bool walk_song(void *context, const char *path)
{
    const struct walker *walker = context;
    walk(path, walker);
    return !cancel_requested(walker->cancel);
}

void favourites_file_walk(const char *path, const struct walker *walker)
{
    struct failure failure;
    struct walker own = *walker;
    if (!favourites_file_visit(walk_song, &own, &failure))
        walker->take_failure(walker->context, path, &failure);
}
