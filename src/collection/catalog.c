#include "collection/catalog.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "collection/locate.h"
#include "files/path.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 1 << 18 };

struct catalog_key {
    uint64_t contents;
    int song;
};

/* Songs that follow each other in one folder. */
struct folder_run {
    const char *path;
    size_t root_length;
    int first_song;
    int end;
};

struct catalog_reader {
    struct catalog *catalog;
    const char **roots;
    size_t root_count;
    struct folder_run *runs;
    size_t run_count;
};

/* ---- Reading the songs */

static char *keep(struct catalog *catalog, const char *text, size_t length)
{
    if (length >= catalog->block_room) {
        catalog->block_room = length < BLOCK_SIZE ? BLOCK_SIZE : length + 1;
        catalog->blocks = memory_grow(catalog->blocks, catalog->block_count, sizeof *catalog->blocks);
        catalog->blocks[catalog->block_count++] = memory_allocate(catalog->block_room, 1);
    }
    catalog->block_room -= length + 1;
    return memcpy(catalog->blocks[catalog->block_count - 1] + catalog->block_room, text, length);
}

static const char *keep_text(struct catalog *catalog, const char *text)
{
    return keep(catalog, text, strlen(text));
}

/* The text itself, which must be kept already, where folding leaves it as it is. */
static const char *keep_folded(struct catalog *catalog, const char *text)
{
    char *folded = unicode_fold(text);
    const char *kept = strcmp(folded, text) == 0 ? text : keep_text(catalog, folded);
    free(folded);
    return kept;
}

uint64_t catalog_letters(const char *text)
{
    uint64_t letters = 0;
    for (; *text != '\0'; text++)
        letters |= UINT64_C(1) << ((uint8_t)*text >= 'a' ? ((uint8_t)*text - 'a') % 48 : 48 + (uint8_t)*text % 16);
    return letters;
}

static void take_root(void *context, const char *path)
{
    struct catalog_reader *reader = context;
    reader->roots = memory_grow(reader->roots, reader->root_count, sizeof *reader->roots);
    reader->roots[reader->root_count++] = keep_text(reader->catalog, path);
}

/* Of the outermost of the user's folders that holds this one. */
static size_t root_length_of(const struct catalog_reader *reader, const char *folder)
{
    size_t length = strlen(folder);
    for (size_t index = 0; index < reader->root_count; index++)
        if (path_within(folder, reader->roots[index]) != NULL || strcmp(folder, reader->roots[index]) == 0)
            length = min_size(length, strlen(reader->roots[index]));
    return length;
}

/* Of a path that is `length` long, without the slash unless that is all. */
static size_t folder_length(const char *path, size_t length)
{
    while (length > 1 && path[--length] != '/')
        continue;
    return length;
}

static const struct folder_run *extend_run(struct catalog_reader *reader, const struct index_song *row)
{
    const size_t length = folder_length(row->path, min_size(row->file_length, strlen(row->path)));
    const int song = reader->catalog->song_count;
    const char *last = reader->run_count > 0 ? reader->runs[reader->run_count - 1].path : NULL;
    if (last == NULL || strncmp(last, row->path, length) != 0 || last[length] != '\0') {
        const char *path = keep(reader->catalog, row->path, length);
        reader->runs = memory_grow(reader->runs, reader->run_count, sizeof *reader->runs);
        reader->runs[reader->run_count++] = (struct folder_run){path, root_length_of(reader, path), song};
    }
    reader->runs[reader->run_count - 1].end = song + 1;
    return &reader->runs[reader->run_count - 1];
}

/* From the name of the user's folder on: those above it would match every song. */
static void describe_folders(struct catalog *catalog, struct catalog_song *song, const struct folder_run *run)
{
    const size_t start = folder_length(run->path, run->root_length);
    const size_t end = (size_t)(path_name(song->path) - song->path);
    const struct catalog_song *before = song > catalog->songs ? song - 1 : NULL;
    if (before != NULL && strncmp(before->path, song->path, end) == 0 && strchr(before->path + end, '/') == NULL) {
        song->summary.folders = before->summary.folders;
        song->summary.folder = before->summary.folder;
        return;
    }
    song->summary.folders = keep_folded(catalog, keep(catalog, song->path + start, end > start ? end - start : 0));
    song->summary.folder = keep_folded(catalog, path_name(run->path));
}

static void take_song(void *context, const struct index_song *row)
{
    struct catalog_reader *reader = context;
    struct catalog *catalog = reader->catalog;
    const struct folder_run *run = extend_run(reader, row);
    catalog->songs = memory_grow(catalog->songs, (size_t)catalog->song_count, sizeof *catalog->songs);
    struct catalog_song *song = &catalog->songs[catalog->song_count++];
    *song = (struct catalog_song){.summary = {.is_song = true,
                                              .format = keep_text(catalog, row->format),
                                              .channel_count = row->channel_count,
                                              .duration = row->duration},
                                  .path = keep_text(catalog, row->path),
                                  .title = keep_text(catalog, row->title),
                                  .id = row->id,
                                  .contents = row->contents,
                                  .is_alias = row->is_alias,
                                  .presence = SONG_PRESENCE_UNKNOWN};
    song->summary.name = keep_folded(catalog, path_name(song->path));
    song->summary.title = keep_folded(catalog, song->title);
    describe_folders(catalog, song, run);
    song->letters = catalog_letters(song->summary.name) | catalog_letters(song->summary.title) |
                    catalog_letters(song->summary.folders);
}

/* ---- The folders */

/* By the first name in which they differ, so that what is inside a folder follows it directly. */
static int compare_runs(const void *first, const void *second)
{
    const char *left = ((const struct folder_run *)first)->path;
    const char *right = ((const struct folder_run *)second)->path;
    while (*left != '\0' || *right != '\0') {
        const int lengths[] = {(int)strcspn(left, "/"), (int)strcspn(right, "/")};
        if (lengths[0] != lengths[1] || memcmp(left, right, (size_t)lengths[0]) != 0) {
            char *names[] = {text_allocate("%.*s", lengths[0], left), text_allocate("%.*s", lengths[1], right)};
            const int natural = text_compare_naturally(names[0], names[1]);
            const int order = natural != 0 ? natural : strcmp(names[0], names[1]);
            free(names[0]);
            free(names[1]);
            return order;
        }
        left += lengths[0] + (left[lengths[0]] == '/');
        right += lengths[1] + (right[lengths[1]] == '/');
    }
    return 0;
}

static int add_folder(struct catalog *catalog, const char *path, size_t length, int parent)
{
    const int index = catalog->folder_count++;
    const char *kept = keep(catalog, path, length);
    catalog->folders = memory_grow(catalog->folders, (size_t)index, sizeof *catalog->folders);
    catalog->folders[index] =
        (struct catalog_folder){.path = kept,
                                .name = length > 1 ? path_name(kept) : kept,
                                .parent = parent,
                                .depth = parent != NO_FOLDER ? catalog->folders[parent].depth + 1 : 0};
    for (int above = index; above != NO_FOLDER; above = catalog->folders[above].parent)
        catalog->folders[above].end = index + 1;
    return index;
}

/* Climbs from the last folder to one that holds the run's, and adds those between. */
static int enter_run(struct catalog *catalog, const struct folder_run *run)
{
    int folder = catalog->folder_count - 1;
    while (folder != NO_FOLDER && strcmp(run->path, catalog->folders[folder].path) != 0 &&
           path_within(run->path, catalog->folders[folder].path) == NULL)
        folder = catalog->folders[folder].parent;
    if (folder == NO_FOLDER)
        folder = add_folder(catalog, run->path, run->root_length, NO_FOLDER);
    for (size_t length = strlen(catalog->folders[folder].path); run->path[length] != '\0';) {
        length += 1 + strcspn(run->path + length + 1, "/");
        folder = add_folder(catalog, run->path, length, folder);
    }
    return folder;
}

static void build_folders(struct catalog_reader *reader)
{
    if (reader->run_count > 0)
        qsort(reader->runs, reader->run_count, sizeof *reader->runs, compare_runs);
    for (const struct folder_run *run = reader->runs; run < reader->runs + reader->run_count; run++) {
        const int folder = enter_run(reader->catalog, run);
        for (int song = run->first_song; song < run->end; song++)
            reader->catalog->songs[song].folder = folder;
    }
}

/* ---- The copies */

static int compare_contents(const void *first, const void *second)
{
    const struct catalog_key *left = first;
    const struct catalog_key *right = second;
    return (left->contents > right->contents) - (left->contents < right->contents);
}

static int compare_keys(const void *first, const void *second)
{
    const int order = compare_contents(first, second);
    return order != 0 ? order : ((const struct catalog_key *)first)->song - ((const struct catalog_key *)second)->song;
}

/* `counted` has, for each folder, the last group that it has counted. */
static void link_group(struct catalog *catalog, const struct catalog_key *keys, int count, int *counted)
{
    const int group = ++catalog->distinct_count;
    int file_count = 0;
    for (int copy = 0; copy < count; copy++)
        file_count += !catalog->songs[keys[copy].song].is_alias;
    catalog->duplicate_count += file_count > 1;
    for (int copy = 0; copy < count; copy++) {
        struct catalog_song *song = &catalog->songs[keys[copy].song];
        song->summary.copies = max_int(1, file_count);
        song->ring_size = count;
        song->is_first_copy = copy == 0;
        song->next_copy = keys[(copy + 1) % count].song;
        for (int folder = song->folder; folder != NO_FOLDER && counted[folder] != group;
             folder = catalog->folders[folder].parent) {
            counted[folder] = group;
            catalog->folders[folder].song_count++;
        }
    }
}

static void link_copies(struct catalog *catalog)
{
    struct catalog_key *keys = catalog->by_contents = memory_allocate((size_t)catalog->song_count, sizeof *keys);
    int *counted = memory_allocate((size_t)catalog->folder_count, sizeof *counted);
    for (int song = 0; song < catalog->song_count; song++)
        keys[song] = (struct catalog_key){catalog->songs[song].contents, song};
    qsort(keys, (size_t)catalog->song_count, sizeof *keys, compare_keys);
    for (int first = 0, end = 0; first < catalog->song_count; first = end) {
        while (end < catalog->song_count && keys[end].contents == keys[first].contents)
            end++;
        link_group(catalog, keys + first, end - first, counted);
    }
    free(counted);
}

struct catalog *catalog_load(struct failure *failure)
{
    struct catalog *catalog = memory_allocate(1, sizeof *catalog);
    struct catalog_reader reader = {.catalog = catalog};
    atomic_init(&catalog->references, 1);
    catalog->stamp = index_stamp();
    struct index *index = index_open(failure);
    if (index == NULL || !index_read(index, take_root, take_song, &reader, failure)) {
        catalog->song_count = 0;
        reader.run_count = 0;
    }
    index_close(index);
    build_folders(&reader);
    link_copies(catalog);
    free(reader.roots);
    free(reader.runs);
    return catalog;
}

struct catalog *catalog_retain(struct catalog *catalog)
{
    atomic_fetch_add(&catalog->references, 1);
    return catalog;
}

void catalog_release(struct catalog *catalog)
{
    if (catalog == NULL || atomic_fetch_sub(&catalog->references, 1) > 1)
        return;
    for (size_t block = 0; block < catalog->block_count; block++)
        free(catalog->blocks[block]);
    free(catalog->blocks);
    free(catalog->by_contents);
    free(catalog->folders);
    free(catalog->songs);
    free(catalog);
}

/* ---- Looking up */

static int compare_id(const void *id, const void *song)
{
    const int64_t other = ((const struct catalog_song *)song)->id;
    return (*(const int64_t *)id > other) - (*(const int64_t *)id < other);
}

struct catalog_song *catalog_find_id(const struct catalog *catalog, int64_t id)
{
    if (catalog->song_count == 0)
        return NULL;
    /* Until files are dropped, the ids have no gaps. */
    if (id >= 0 && id < catalog->song_count && catalog->songs[id].id == id)
        return &catalog->songs[id];
    return bsearch(&id, catalog->songs, (size_t)catalog->song_count, sizeof *catalog->songs, compare_id);
}

struct catalog_song *catalog_find_contents(const struct catalog *catalog, uint64_t contents)
{
    const struct catalog_key wanted = {contents, 0};
    const struct catalog_key *key =
        bsearch(&wanted, catalog->by_contents, (size_t)catalog->song_count, sizeof wanted, compare_contents);
    return key != NULL ? &catalog->songs[key->song] : NULL;
}

int catalog_find_folder(const struct catalog *catalog, const char *path)
{
    for (int folder = 0; folder < catalog->folder_count; folder++)
        if (strcmp(catalog->folders[folder].path, path) == 0)
            return folder;
    return NO_FOLDER;
}

bool catalog_folder_holds(const struct catalog *catalog, int folder, int inner)
{
    return folder != NO_FOLDER && inner >= folder && inner < catalog->folders[folder].end;
}

/* ---- Presence */

/* A disk that is not mounted leaves an empty folder, or none. */
static bool has_entries(const char *path)
{
    DIR *stream = opendir(path);
    const struct dirent *entry = NULL;
    if (stream == NULL)
        return false;
    do
        entry = readdir(stream);
    while (entry != NULL && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0));
    closedir(stream);
    return entry != NULL;
}

/* Checks each folder, but a single file only if the song has another copy that could be played in its place. */
void catalog_check_presence(struct catalog *catalog, int root)
{
    bool has_changed = false;
    for (int index = root; index < catalog->folders[root].end; index++) {
        struct catalog_folder *folder = &catalog->folders[index];
        const bool is_inside_away = index != root && atomic_load(&catalog->folders[folder->parent].is_away);
        atomic_store(&folder->is_away, is_inside_away || !has_entries(folder->path));
    }
    for (int index = 0; index < catalog->song_count; index++) {
        struct catalog_song *song = &catalog->songs[index];
        if (!catalog_folder_holds(catalog, root, song->folder))
            continue;
        const bool has_copies = song->ring_size > 1;
        const bool is_away =
            atomic_load(&catalog->folders[song->folder].is_away) || (has_copies && !locate_is_present(song->path));
        const enum presence now = is_away ? SONG_AWAY : SONG_PRESENT;
        const enum presence before = atomic_exchange(&song->presence, now);
        has_changed |= now != before && (has_copies || is_away || before == SONG_AWAY);
    }
    atomic_fetch_add(&catalog->presence_count, has_changed);
}
