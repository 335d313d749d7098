#include "playlist/user_data.h"

#include "base/hash_set.h"
#include "base/memory.h"
#include "files/path.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct slot {
    uint64_t key; /* a song's contents, or the hash of its path */
    const struct used_song *song;
};

/* One of the two lists. It is shared, so that a change to the other does not copy it. */
struct song_lookup {
    atomic_int references;
    struct used_songs songs;
    size_t slot_count; /* a power of two; open-addressed, and at most two thirds full */
    struct slot slots[];
};

struct user_data {
    atomic_int references;
    struct song_lookup *tables[2]; /* by enum user_list; each may be NULL */
};

void used_songs_add(struct used_songs *songs, struct used_song song)
{
    songs->at = memory_grow(songs->at, (size_t)songs->count, sizeof *songs->at);
    songs->at[songs->count++] = song;
}

void used_songs_clear(struct used_songs *songs)
{
    for (int index = 0; index < songs->count; index++) {
        free(songs->at[index].path);
        free(songs->at[index].title);
    }
    free(songs->at);
    *songs = (struct used_songs){0};
}

static uint64_t key_of_path(const char *path)
{
    if (path[0] == '/' && strstr(path, "/.") == NULL && strstr(path, "//") == NULL)
        return hash_text(path);
    char *direct = path_normalize(path);
    const uint64_t key = hash_text(direct);
    free(direct);
    return key;
}

/* The slot that holds the key, or else the free one where it belongs. */
static size_t find_slot(const struct song_lookup *table, uint64_t key)
{
    size_t slot = (size_t)hash_extend(0, key) & (table->slot_count - 1);
    while (table->slots[slot].song != NULL && table->slots[slot].key != key)
        slot = (slot + 1) & (table->slot_count - 1);
    return slot;
}

static void add_key(struct song_lookup *table, uint64_t key, const struct used_song *song)
{
    struct slot *slot = &table->slots[find_slot(table, key)];
    if (key != 0 && slot->song == NULL)
        *slot = (struct slot){key, song};
}

struct user_data *user_data_create(enum user_list list, struct used_songs *songs)
{
    size_t slot_count = 1;
    while (slot_count <= 3 * (size_t)songs->count)
        slot_count *= 2;
    struct song_lookup *table = memory_allocate(1, sizeof *table + slot_count * sizeof(struct slot));
    atomic_init(&table->references, 1);
    table->songs = *songs;
    table->slot_count = slot_count;
    for (int index = 0; index < songs->count; index++) {
        add_key(table, songs->at[index].contents, &songs->at[index]);
        add_key(table, key_of_path(songs->at[index].path), &songs->at[index]);
    }
    *songs = (struct used_songs){0};
    struct user_data *data = memory_allocate(1, sizeof *data);
    atomic_init(&data->references, 1);
    data->tables[list] = table;
    return data;
}

static struct song_lookup *table_of(const struct user_data *data, enum user_list list)
{
    return data != NULL ? data->tables[list] : NULL;
}

struct user_data *user_data_merge(const struct user_data *older, const struct user_data *newer)
{
    struct user_data *data = memory_allocate(1, sizeof *data);
    atomic_init(&data->references, 1);
    for (enum user_list list = USER_FAVOURITES; list <= USER_HISTORY; list++) {
        data->tables[list] = table_of(table_of(newer, list) != NULL ? newer : older, list);
        if (data->tables[list] != NULL)
            atomic_fetch_add(&data->tables[list]->references, 1);
    }
    return data;
}

struct user_data *user_data_retain(struct user_data *data)
{
    if (data != NULL)
        atomic_fetch_add(&data->references, 1);
    return data;
}

void user_data_release(struct user_data *data)
{
    if (data == NULL || atomic_fetch_sub(&data->references, 1) > 1)
        return;
    for (enum user_list list = USER_FAVOURITES; list <= USER_HISTORY; list++) {
        struct song_lookup *table = data->tables[list];
        if (table != NULL && atomic_fetch_sub(&table->references, 1) == 1) {
            used_songs_clear(&table->songs);
            free(table);
        }
    }
    free(data);
}

static const struct used_song *look_up(const struct song_lookup *table, uint64_t contents, const char *path)
{
    if (table == NULL || table->songs.count == 0)
        return NULL;
    const struct used_song *song = table->slots[find_slot(table, contents)].song;
    return song != NULL || path == NULL ? song : table->slots[find_slot(table, key_of_path(path))].song;
}

struct song_use user_data_find(const struct user_data *data, uint64_t contents, const char *path)
{
    const struct used_song *heard = look_up(table_of(data, USER_HISTORY), contents, contents == 0 ? path : NULL);
    return (struct song_use){.is_favourite = look_up(table_of(data, USER_FAVOURITES), contents, path) != NULL,
                             .plays = heard != NULL ? heard->plays : 0,
                             .played = heard != NULL ? heard->played : 0};
}

uint64_t user_data_contents(const struct user_data *data, const char *path)
{
    const struct used_song *song = look_up(table_of(data, USER_FAVOURITES), 0, path);
    return song != NULL ? song->contents : 0;
}

int user_data_count(const struct user_data *data, enum user_list list)
{
    return table_of(data, list) != NULL ? data->tables[list]->songs.count : 0;
}

const struct used_song *user_data_song(const struct user_data *data, enum user_list list, int index)
{
    return &data->tables[list]->songs.at[index];
}
