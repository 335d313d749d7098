#include "playlist/item.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <stdlib.h>
#include <string.h>

/* With room for one more character. */
static char *copy_start(const char *text, size_t length)
{
    return memcpy(memory_allocate(length + 2, 1), text, length);
}

/* An item is made without reading the disk, so the archives in its path are told by their names. */
static bool ends_in_archive(const char *path, size_t length)
{
    static const char *const extensions[] = {".zip", ".lha", ".lzh", ".lzx", ".7z",  ".rar", ".tar", ".tgz", ".gz",
                                             ".bz2", ".xz",  ".zst", ".cab", ".iso", ".adf", ".adz", ".dms", NULL};
    char extension[8] = "";
    for (size_t size = 1; size < sizeof ".zip" && size < length && extension[0] == '\0'; size++)
        if (path[length - size] == '.')
            memcpy(extension, path + length - size, size);
    for (int index = 0; extension[0] != '\0' && extensions[index] != NULL; index++)
        if (text_equal_nocase(extension, extensions[index]))
            return true;
    return false;
}

/* As "elysium.zip" is after "elysium.mod" and "mod.elysium". */
static bool is_named_after(const char *archive, const char *song)
{
    const char *extension = strrchr(archive, '.');
    const char *prefix_end = strchr(song, '.');
    char *stem = copy_start(archive, extension != NULL ? (size_t)(extension - archive) : strlen(archive));
    const bool is_same = (text_has_prefix_nocase(song, stem) && strchr(".", song[strlen(stem)]) != NULL) ||
                         (prefix_end != NULL && text_equal_nocase(prefix_end + 1, stem));
    free(stem);
    return is_same;
}

/* Cuts an archive that only repeats the song's name off `folders`. Returns where the part of them to show begins. */
static const char *shown_folders(const struct item *item, char *folders)
{
    const char *start = folders;
    bool is_inside = false;
    for (char *name = folders, *end = NULL; *name == '/'; name = end) {
        end = name + 1 + strcspn(name + 1, "/");
        const char separator = *end;
        const bool is_archive = ends_in_archive(name, (size_t)(end - name)) || (item->in_archive && separator == '\0');
        *end = '\0';
        if (is_archive && is_named_after(name + 1, path_name(item->path))) {
            *name = '\0';
            break;
        }
        *end = separator;
        is_inside |= is_archive;
        start = is_inside ? start : name;
    }
    return start + (*start == '/');
}

static void note_folders(struct item *item)
{
    char *given = copy_start(item->path, item->name_offset);
    char *whole = item_is_piped(item) ? text_duplicate("") : path_absolute(given);
    item->folded_folders = unicode_fold(whole);
    const char *start = shown_folders(item, whole);
    const size_t length = strlen(start);
    item->folder = copy_start(start, length);
    item->folded_folder = unicode_fold(start);
    item->folder[length] = length > 0 ? '/' : '\0';
    free(whole);
    free(given);
}

static struct item *create(const char *path, size_t name_offset, enum item_kind kind, bool in_archive)
{
    const size_t size = strlen(path) + 1;
    struct item *item = memory_allocate(1, sizeof *item + size);
    atomic_init(&item->references, 1);
    atomic_init(&item->claimed, kind != ITEM_UNEXAMINED && kind != ITEM_NAMED);
    atomic_init(&item->kind, kind);
    memcpy(item->path, path, size);
    item->name_offset = name_offset;
    item->folded_name = unicode_fold(item_name(item));
    item->copies = 1;
    item->in_archive = in_archive;
    item->walk = walk;
    note_folders(item);
    return item;
}

struct item *item_create(const char *path, enum item_kind kind)
{
    return create(path, (size_t)(path_name(path) - path), kind, false);
}

struct item *item_create_again(const struct item *item)
{
    struct item *again = create(item->path, item->name_offset, ITEM_UNEXAMINED, item->in_archive);
    again->earlier_contents = item_contents(item);
    again->copies = item->copies;
    again->searched = item->searched;
    return again;
}

struct item *item_create_member(const struct found_song *found)
{
    const char *name = found->member != NULL ? found->member : path_name(found->path);
    struct item *item = create(found->path, strlen(found->path) - strlen(name), ITEM_UNEXAMINED, found->member != NULL);
    item_describe(item, found);
    return item;
}

struct item *item_retain(struct item *item)
{
    atomic_fetch_add(&item->references, 1);
    return item;
}

void item_release(struct item *item)
{
    if (item == NULL || atomic_fetch_sub(&item->references, 1) > 1)
        return;
    for (struct item *member = item_next_member(item, NULL), *next = NULL; member != NULL; member = next) {
        next = item_next_member(item, member);
        item_release(member);
    }
    song_release(item->song);
    free(item->title);
    free(item->folded_title);
    free(item->folded_name);
    free(item->folder);
    free(item->folded_folder);
    free(item->folded_folders);
    free(item->problem);
    free(item);
}

static void describe_song(struct item *item, const char *title, const char *format, int channel_count,
                          nanoseconds duration)
{
    item->title = text_duplicate(title + strspn(title, " "));
    item->folded_title = unicode_fold(item->title);
    text_copy(item->format, sizeof item->format, format);
    item->channel_count = channel_count;
    item->duration = duration;
}

struct item *item_create_song(const char *path, const char *title, const char *format, int channel_count,
                              nanoseconds duration, uint64_t contents, int copies)
{
    struct item *item = item_create(path, ITEM_SONG);
    item->contents = contents;
    item->copies = copies;
    describe_song(item, title, format, channel_count, duration);
    return item;
}

void item_describe(struct item *item, const struct found_song *found)
{
    atomic_store(&item->claimed, true);
    item->is_final |= found->from_pipe;
    if (found->song == NULL) {
        item->problem = text_duplicate(found->failure->message);
        atomic_store(&item->kind, found->failure->unrecognised ? ITEM_OTHER : ITEM_BAD);
        return;
    }
    const struct song *song = found->song;
    describe_song(item, song->title, song->format, song->channel_count, song->subsongs[0].duration);
    item->contents = fingerprint_bytes(found->contents);
    item->song = found->from_pipe ? song_retain(found->song) : NULL;
    atomic_store(&item->kind, ITEM_SONG);
}

void item_describe_as(struct item *item, struct item *spent)
{
    item->title = spent->title;
    item->folded_title = spent->folded_title;
    item->problem = spent->problem;
    item->is_final = spent->is_final;
    item->song = spent->song;
    spent->title = spent->folded_title = spent->problem = NULL;
    spent->song = NULL;
    memcpy(item->format, spent->format, sizeof item->format);
    item->channel_count = spent->channel_count;
    item->duration = spent->duration;
    item->contents = spent->contents;
    atomic_store(&item->kind, item_kind(spent));
}

enum item_kind item_kind(const struct item *item)
{
    return (enum item_kind)atomic_load(&item->kind);
}

bool item_has_members(const struct item *item)
{
    const enum item_kind kind = item_kind(item);
    return kind == ITEM_ARCHIVE || kind == ITEM_NAMED;
}

bool item_has_problem(const struct item *item)
{
    const enum item_kind kind = item_kind(item);
    return kind == ITEM_OTHER || kind == ITEM_BAD;
}

bool item_is_piped(const struct item *item)
{
    return path_is_standard_stream(item->path) || path_within(item->path, PATH_OF_STANDARD_INPUT) != NULL ||
           (item_kind(item) == ITEM_SONG && item->is_final);
}

const char *item_name(const struct item *item)
{
    return item->path + item->name_offset;
}

nanoseconds item_duration(const struct item *item)
{
    return item_kind(item) == ITEM_SONG ? item->duration : 0;
}

uint64_t item_contents(const struct item *item)
{
    return item_kind(item) == ITEM_SONG ? item->contents : item->earlier_contents;
}

struct item *item_next_member(const struct item *item, const struct item *member)
{
    return atomic_load(member != NULL ? &member->next_member : &item->first_member);
}

void item_add_member(struct item *item, struct item *last, struct item *member)
{
    atomic_fetch_add(&item->member_count, 1);
    atomic_store(last != NULL ? &last->next_member : &item->first_member, member);
}

void items_add(struct items *items, struct item *item)
{
    items->at = memory_grow(items->at, (size_t)items->count, sizeof(struct item *));
    items->at[items->count++] = item;
}

void items_clear(struct items *items)
{
    for (int index = 0; index < items->count; index++)
        item_release(items->at[index]);
    free(items->at);
    *items = (struct items){0};
}
