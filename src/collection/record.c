#include "collection/record.h"

#if HAVE_SQLITE3

#include "base/memory.h"
#include "base/text.h"
#include "collection/fingerprint.h"
#include "collection/terms.h"
#include "files/path.h"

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

struct record {
    const struct listed_file *file;
    struct song_record *songs;
    size_t count;
    bool is_out_of_reach; /* so it is tried again, though it has not changed */
};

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

static void add_terms(struct song_record *song, size_t searched_from)
{
    char *folder = path_folder(song->path + searched_from);
    terms_append(&song->terms, TERM_IN_NAME, song->title);
    terms_append(&song->terms, TERM_IN_NAME, path_name(song->path));
    terms_append(&song->terms, TERM_IN_FOLDER, folder);
    terms_append(&song->terms, TERM_IN_LINES, (const char *)song->lines.data);
    free(folder);
}

static void describe(struct song_record *record, const struct finding *finding)
{
    const struct song *song = finding->song;
    record->contents = fingerprint_bytes(finding->contents);
    record->title = text_duplicate(song->title + strspn(song->title, " "));
    record->format = text_duplicate(song->format);
    record->channel_count = song->channel_count;
    record->duration = song->subsongs[0].duration;
    add_lines(&record->lines, song);
    add_fingerprints(&record->fingerprints, song);
}

static bool take_finding(void *context, const struct finding *finding)
{
    struct record *record = context;
    if (finding->song == NULL && finding->failure->unrecognised)
        return true;
    record->songs = memory_grow(record->songs, record->count, sizeof *record->songs);
    struct song_record *song = &record->songs[record->count++];
    *song = (struct song_record){.path = text_duplicate(finding->path)};
    if (finding->song == NULL) {
        song->problem = text_duplicate(finding->failure->message);
        record->is_out_of_reach = access(finding->file, R_OK) != 0;
    } else {
        describe(song, finding);
        add_terms(song, record->file->searched_from);
    }
    return true;
}

struct record *record_read(const struct listed_file *file, const struct reader *reader, struct cancel_token *cancel)
{
    struct record *record = memory_copy(&(struct record){.file = file}, sizeof *record);
    reader_visit_cancellable(reader, file->path, take_finding, record, cancel);
    return record;
}

static void write_song(const struct song_record *song, struct value id, struct database *database)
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

void record_write(const struct record *record, struct index *index, const struct index_update *update)
{
    const struct listed_file *file = record->file;
    const int64_t first = database_ask_number(index->database, "SELECT max(id) + 1 FROM songs", NULL);
    int64_t count = 0;
    for (size_t place = 0; place < record->count; place++) {
        const struct song_record *song = &record->songs[place];
        if (song->problem != NULL)
            update_remark(update, song->path, song->problem);
        else if (!record->is_out_of_reach)
            write_song(song, (struct value){.number = first + count++}, index->database);
    }
    if (!record->is_out_of_reach)
        database_run(index->database, "INSERT INTO files VALUES (NULL, ?, ?, ?, ?, ?)",
                     VALUES({file->path}, {.number = file->size}, {.number = file->modified}, {.number = first},
                            {.number = count}));
}

void record_free(struct record *record)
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

#endif
