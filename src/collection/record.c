#include "collection/record.h"

#if HAVE_SQLITE3

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/thread.h"
#include "base/unicode.h"
#include "collection/terms.h"
#include "files/external_samples.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct song_record {
    char *path;
    char *problem; /* if set, there is no song */
    uint64_t contents;
    char *title;
    char *format;
    int channel_count;
    nanoseconds duration;
    struct buffer lines;        /* a line for each sample, then the instruments' names and the message */
    struct buffer fingerprints; /* one for each sample, and so for each of the first lines */
    struct buffer terms;
};

struct file_record {
    const struct listed_file *file;
    struct song_record *songs;
    size_t count;
    bool is_unreadable; /* so it is tried again, though it has not changed */
    bool timed_out;     /* likewise, but the songs that it did give are stored */
    bool needs_others;  /* likewise: its sounds are in other files, which may come, change or go */
};

struct conditions record_conditions(const struct index_update *update)
{
    const char *charset = update->reader->options.charset;
    char *name = unicode_fold_case(charset != NULL ? charset : "");
    struct buffer identity = {0};
    struct conditions conditions = {0};
    buffer_append(&identity, name, strlen(name) + 1);
    if (charset != NULL)
        conditions.of_song = (int64_t)fingerprint_bytes(buffer_bytes(&identity));
    reader_append_identity(&identity, update->cancel);
    conditions.of_rest = (int64_t)fingerprint_bytes(buffer_bytes(&identity));
    buffer_free(&identity);
    free(name);
    return conditions;
}

static int64_t conditions_of(const struct file_record *record, struct conditions conditions)
{
    if (record->timed_out || record->needs_others)
        return CONDITIONS_UNKNOWN;
    const bool is_song = record->count == 1 && record->songs[0].problem == NULL &&
                         strcmp(record->songs[0].path, record->file->path) == 0;
    return is_song ? conditions.of_song : conditions.of_rest;
}

static void add_names(struct buffer *lines, const struct song_sample *samples, int count)
{
    count = song_count_used_slots(samples, count);
    for (int index = 0; index < count; index++) {
        buffer_append(lines, samples[index].name, strcspn(samples[index].name, "\n"));
        buffer_append(lines, "\n", 1);
    }
}

static void add_lines(struct buffer *lines, const struct song *song)
{
    const char *message = song->message != NULL ? song->message : "";
    add_names(lines, song->samples, song->sample_count);
    add_names(lines, song->instruments, song->instrument_count);
    buffer_append(lines, message, strlen(message) + 1);
}

static void add_fingerprints(struct buffer *fingerprints, const struct song *song)
{
    const int count = song->abilities.sample_data ? song_count_used_slots(song->samples, song->sample_count) : 0;
    for (int index = 0; index < count; index++) {
        const struct stored_fingerprint stored = fingerprint_store(fingerprint_sample(&song->samples[index]));
        buffer_append(fingerprints, stored.bytes, sizeof stored.bytes);
    }
}

static void describe(struct song_record *record, const struct found_song *found)
{
    const struct song *song = found->song;
    record->contents = fingerprint_bytes(found->contents);
    record->title = text_duplicate(song->title + strspn(song->title, " "));
    record->format = text_duplicate(song->format);
    record->channel_count = song->channel_count;
    record->duration = song->subsongs[0].duration;
    add_lines(&record->lines, song);
    add_fingerprints(&record->fingerprints, song);
}

static bool needs_other_files(const struct found_song *found)
{
    const uint32_t *warned = found->song->warnings.counts;
    bool has_companion = false;
    for (size_t index = 0; index < found->companions->count; index++)
        has_companion |= found->companions->at[index].contents.size > 0;
    const bool misses_one = warned[WARNING_NO_COMPANION] > 0 || warned[WARNING_NO_SAMPLES] > 0;
    return found->member == NULL && found->companions->count > 0 && (has_companion || misses_one);
}

static bool take_found_song(void *context, const struct found_song *found)
{
    struct file_record *record = context;
    if (found->song == NULL && found->failure->unrecognised)
        return true;
    record->songs = memory_grow(record->songs, record->count, sizeof *record->songs);
    struct song_record *song = &record->songs[record->count++];
    *song = (struct song_record){.path = text_duplicate(found->path)};
    if (found->song == NULL) {
        song->problem = text_duplicate(found->failure->message);
        record->is_unreadable = access(found->file, R_OK) != 0;
        record->timed_out |= found->failure->timed_out;
    } else {
        describe(song, found);
        record->needs_others |= needs_other_files(found);
        terms_append(&song->terms, (const char *)song->lines.data);
    }
    return true;
}

static struct file_record *record_read(const struct listed_file *file, const struct reader *reader,
                                       struct cancel_token *cancel)
{
    struct file_record *record = memory_copy(&(struct file_record){.file = file}, sizeof *record);
    reader_visit(reader, file->path, false, take_found_song, record, cancel);
    return record;
}

static void write_song(const struct song_record *song, struct sql_value id, struct database *database)
{
    database_run(database, "INSERT INTO songs VALUES (?, ?, ?, ?, ?, ?)",
                 VALUES(id, {.number = (int64_t)song->contents}, {song->path}, {song->format},
                        {.number = song->channel_count}, {.number = song->duration}));
    database_run(database, "INSERT INTO texts VALUES (?, ?, ?)",
                 VALUES(id, {song->title}, {(const char *)song->lines.data}));
    database_run(database, "INSERT INTO words (rowid, terms) VALUES (?, ?)", VALUES(id, {terms_text(&song->terms)}));
    if (song->fingerprints.size > 0)
        database_run(database, "INSERT INTO sounds VALUES (?, ?)",
                     VALUES(id, {.bytes = buffer_bytes(&song->fingerprints)}));
}

/* Also reports what could not be read. */
static void record_write(const struct file_record *record, struct conditions conditions, struct index *index,
                         const struct index_update *update)
{
    const struct listed_file *file = record->file;
    const int64_t first = database_query_number(index->database, "SELECT max(id) + 1 FROM songs", NULL);
    int64_t count = 0;
    for (size_t place = 0; place < record->count; place++) {
        const struct song_record *song = &record->songs[place];
        if (song->problem != NULL)
            update_remark(update, song->path, song->problem);
        else if (!record->is_unreadable)
            write_song(song, (struct sql_value){.number = first + count++}, index->database);
    }
    if (!record->is_unreadable)
        database_run(index->database, "INSERT INTO files VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                     VALUES({file->path}, {.number = file->size}, {.number = file->modified}, {.number = first},
                            {.number = count}, {.number = conditions_of(record, conditions)}, {file->target}));
}

/* Takes NULL too. */
static void record_free(struct file_record *record)
{
    if (record == NULL)
        return;
    for (size_t place = 0; place < record->count; place++) {
        struct song_record *song = &record->songs[place];
        free(song->path);
        free(song->problem);
        free(song->title);
        free(song->format);
        buffer_free(&song->lines);
        buffer_free(&song->fingerprints);
        buffer_free(&song->terms);
    }
    free(record->songs);
    free(record);
}

#define COMMIT_INTERVAL SECOND

/* The readers and the writer each sleep when ahead, which costs less than waking the other for every file. */
enum { THREAD_LIMIT = 64, MOST_AHEAD = 2048, SLEEP_IN_MILLISECONDS = 5 };

struct record_queue {
    const struct listed_file *files;
    int count;
    struct conditions conditions;
    const struct reader *reader;
    struct cancel_token cancel;
    atomic_int taken;
    atomic_int written;
    _Atomic(struct file_record *) ring[MOST_AHEAD];
};

static void sleep_briefly(void)
{
    poll(NULL, 0, SLEEP_IN_MILLISECONDS);
}

static void *read_files(void *argument)
{
    struct record_queue *queue = argument;
    for (int next = 0; (next = atomic_fetch_add(&queue->taken, 1)) < queue->count;) {
        while (next >= atomic_load(&queue->written) + MOST_AHEAD && !cancel_requested(&queue->cancel))
            sleep_briefly();
        if (cancel_requested(&queue->cancel))
            break;
        atomic_store(&queue->ring[next % MOST_AHEAD], record_read(&queue->files[next], queue->reader, &queue->cancel));
    }
    return NULL;
}

static void write_next(struct record_queue *queue, struct index *index, struct index_update *update)
{
    struct file_record *record = atomic_exchange(&queue->ring[atomic_load(&queue->written) % MOST_AHEAD], NULL);
    if (record == NULL) {
        sleep_briefly();
        return;
    }
    record_write(record, queue->conditions, index, update);
    record_free(record);
    update->progress.files_read = atomic_fetch_add(&queue->written, 1) + 1;
}

static bool goes_on(struct record_queue *queue, const struct index *index, const struct index_update *update)
{
    return atomic_load(&queue->written) < queue->count && !cancel_requested(update->cancel) &&
           database_state(index->database) == DATABASE_OK;
}

/* Not as each is written: FTS5 writes out what it has gathered whenever a lower id follows a higher. */
static void drop_replaced(const struct listed_file *files, int count, struct index *index)
{
    for (int place = 0; place < count; place++) {
        const int64_t older = database_query_number(
            index->database, "SELECT id FROM files WHERE path = ? ORDER BY id DESC LIMIT 1 OFFSET 1",
            VALUES({files[place].path}));
        if (older != 0)
            index_file_drop_file(index, older);
    }
}

void record_files(const struct listed_file *files, int count, struct conditions conditions, struct index *index,
                  struct index_update *update)
{
    struct record_queue *queue = memory_allocate(1, sizeof *queue);
    queue->files = files;
    queue->count = count;
    queue->conditions = conditions;
    queue->reader = update->reader;
    pthread_t threads[THREAD_LIMIT];
    const int thread_count = min_int(count, clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, THREAD_LIMIT));
    for (int thread = 0; thread < thread_count; thread++)
        threads[thread] = thread_start(read_files, queue);

    while (goes_on(queue, index, update)) {
        const int first = atomic_load(&queue->written);
        database_run_script(index->database, "BEGIN IMMEDIATE");
        for (const nanoseconds end = clock_now() + COMMIT_INTERVAL;
             goes_on(queue, index, update) && clock_now() < end;) {
            write_next(queue, index, update);
            update_report(update);
        }
        drop_replaced(files + first, atomic_load(&queue->written) - first, index);
        database_commit(index->database);
    }

    atomic_store(&queue->cancel.cancelled, true);
    for (int thread = 0; thread < thread_count; thread++)
        pthread_join(threads[thread], NULL);
    for (int slot = 0; slot < MOST_AHEAD; slot++)
        record_free(atomic_load(&queue->ring[slot]));
    free(queue);
}

#endif
