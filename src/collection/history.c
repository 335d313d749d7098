#include "collection/history.h"

#include "base/folders.h"
#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/text.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"
#include "files/uri.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEADING "modscope-history 1\n"

/* Past either limit, the songs that were heard longest ago are dropped. */
enum { SONG_LIMIT = 100000, SIZE_LIMIT = FILE_SIZE_LIMIT / 2, SPARE_SIZE = 65536, MOST_PLAYS = 1000000000 };

/* A line's fields, between tabs. The time is in milliseconds. */
enum { CONTENTS, PLAYED, PLAYS, TIME, CHANNELS, FORMAT, TITLE, PATH, FIELD_COUNT };

char *history_path(void)
{
    return xdg_path("XDG_STATE_HOME", ".local/state", "history");
}

static void print_song(struct buffer *text, const struct used_song *song)
{
    char numbers[128];
    buffer_append_text(text, text_format(numbers, sizeof numbers, "%016" PRIx64 "\t%" PRId64 "\t%d\t%" PRId64 "\t%d",
                                         song->contents, song->played, song->plays, song->duration / MILLISECOND,
                                         song->channel_count));
    const char *const texts[] = {song->format, song->title, song->path};
    for (int field = FORMAT; field < FIELD_COUNT; field++) {
        buffer_append_text(text, "\t");
        uri_append_field(text, texts[field - FORMAT]);
    }
    buffer_append_text(text, "\n");
}

static int64_t number_in(const char *field, int64_t highest)
{
    const int64_t number = strtoll(field, NULL, 10);
    return number >= 0 && number <= highest ? number : 0;
}

/* Returns false for a line that is damaged, or whose song has been taken from a later one. */
static bool take_line(char *line, struct hash_set *seen, struct used_songs *songs)
{
    char *fields[FIELD_COUNT] = {line};
    for (int field = 1; field < FIELD_COUNT; field++) {
        char *tab = strchr(fields[field - 1], '\t');
        if (tab == NULL)
            return false;
        *tab = '\0';
        fields[field] = tab + 1;
    }
    struct used_song song = {.contents = strtoull(fields[CONTENTS], NULL, 16),
                             .channel_count = (int)number_in(fields[CHANNELS], UINT8_MAX),
                             .duration = number_in(fields[TIME], INT32_MAX) * MILLISECOND,
                             .plays = (int)number_in(fields[PLAYS], MOST_PLAYS),
                             .played = number_in(fields[PLAYED], INT64_MAX)};
    if (song.contents == 0 || fields[PATH][0] != '/' || !hash_set_add(seen, song.contents))
        return false;
    text_copy(song.format, sizeof song.format, fields[FORMAT]);
    song.title = uri_unescape(fields[TITLE]);
    song.path = uri_unescape(fields[PATH]);
    used_songs_add(songs, song);
    return true;
}

/* Cuts the text up. Returns false if the file must be rewritten: many lines are superseded, or the last is cut off. */
static bool parse(char *text, size_t size, struct used_songs *songs)
{
    const bool ends_whole = text[size - 1] == '\n';
    struct hash_set seen = {0};
    size_t kept = 0;
    char *end = NULL;
    for (char *at = text + size - 1; at > text && songs->count < SONG_LIMIT && kept < SIZE_LIMIT; at--) {
        if (*at != '\n')
            continue;
        *at = '\0';
        if (end != NULL && take_line(at + 1, &seen, songs))
            kept += (size_t)(end - at);
        end = at;
    }
    hash_set_free(&seen);
    return ends_whole && size < kept + kept / 4 + SPARE_SIZE;
}

static bool read_songs(const char *path, struct used_songs *songs, bool *takes_lines, struct failure *failure)
{
    struct buffer text = {0};
    const bool is_sound = file_read_optional(path, &text, failure) &&
                          (text.size == 0 || bytes_match(buffer_bytes(&text), 0, HEADING) ||
                           fail(failure, _("damaged or from a newer version, so it is left as it is")));
    *takes_lines = is_sound && text.size > 0 && parse((char *)text.data, text.size, songs);
    buffer_free(&text);
    return is_sound;
}

static void put_first(struct used_songs *songs, const struct used_song *heard)
{
    int place = 0;
    while (place < songs->count && songs->at[place].contents != heard->contents)
        place++;
    if (place == songs->count)
        used_songs_add(songs, (struct used_song){0});
    const int plays = songs->at[place].plays;
    free(songs->at[place].path);
    free(songs->at[place].title);
    memmove(songs->at + 1, songs->at, (size_t)place * sizeof *songs->at);
    songs->at[0] = *heard;
    songs->at[0].plays += plays;
    songs->at[0].path = text_duplicate(heard->path);
    songs->at[0].title = text_duplicate(heard->title);
}

/* If the disk fills up within a line, the next reader passes over that part, and the next writer drops it. */
static bool append(const char *path, struct bytes lines, struct failure *failure)
{
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0)
        return fail_with_errno(failure, errno);
    const bool is_written = atomic_file_write(descriptor, lines, failure);
    close(descriptor);
    return is_written;
}

static bool store(const char *path, const struct used_songs *heard, struct used_songs *songs, struct failure *failure)
{
    bool takes_lines = false;
    if (!read_songs(path, songs, &takes_lines, failure))
        return false;
    struct buffer text = {0};
    if (!takes_lines)
        buffer_append_text(&text, HEADING);
    for (int index = songs->count - 1; index >= 0 && !takes_lines; index--)
        print_song(&text, &songs->at[index]);
    for (int index = 0; index < heard->count; index++) {
        put_first(songs, &heard->at[index]);
        print_song(&text, &songs->at[0]);
    }
    const bool stored = takes_lines
                            ? append(path, buffer_bytes(&text), failure)
                            : atomic_file_save(path, buffer_bytes(&text), ATOMIC_FILE_REPLACE_AND_SYNC, failure);
    buffer_free(&text);
    return stored;
}

bool history_update(const struct used_songs *heard, struct used_songs *songs, struct failure *failure)
{
    char *path = history_path();
    if (path == NULL)
        return true;
    char *folder = path_folder(path);
    const int lock = heard->count > 0 ? folder_lock(folder, failure) : -1;
    const bool succeeded = heard->count > 0 ? lock >= 0 && store(path, heard, songs, failure)
                                            : read_songs(path, songs, &(bool){false}, failure);
    if (lock >= 0)
        close(lock);
    free(folder);
    free(path);
    return succeeded;
}
