#include "player/stored_state.h"

#include "base/folders.h"
#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "collection/index.h"
#include "collection/locate.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"
#include "files/uri.h"
#include "files/walk.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define STATE_LIST_PREFIX "list-"
#define HEADING "modscope-state "
#define ENDING "end\n"
#define AT(field) #field, offsetof(struct state, field)

enum { FORMAT_VERSION = 1 };

/* The first character of an entry's line. What has passed the filter is noted, since titles are not stored. */
enum { KIND_NAMED = 'n', KIND_SEARCHED = 's', KIND_PASSED = 'p', KIND_UNFINISHED = 'u' };

/* Before the rank of a queued entry. Release 1.1 reads it as the number's sign. */
#define QUEUED_SIGN "+"

/*
 * Begins a list's last line, which has the contents of all its entries. Release 1.1 takes it for an entry without a
 * file, and passes over it.
 */
#define CONTENTS_LINE "n 0 contents:"
enum { CONTENTS_DIGITS = 16 };

static const struct field {
    const char *name;
    size_t offset;
    int64_t highest; /* 0: it is text */
} fields[] = {
    {AT(song), 0},         {AT(filter), 0},     {AT(title), 0},
    {AT(folder), 0},       {AT(list_name), 0},  {AT(entry), INT32_MAX},
    {AT(rank), INT64_MAX}, {AT(subsong), 9999}, {AT(milliseconds), INT64_MAX / SECOND},
    {AT(volume), 1000},    {AT(shuffled), 1},   {AT(automatic), 1},
    {AT(from_folder), 1},  {AT(repeat), 3},     {AT(contents), 0},
};

void state_free(struct state *state)
{
    free(state->song);
    free(state->contents);
    free(state->title);
    free(state->filter);
    free(state->folder);
    free(state->list_name);
    *state = (struct state){0};
}

static void print_line(struct buffer *text, const char *start, const char *value)
{
    buffer_append_text(text, start);
    uri_append_field(text, value);
    buffer_append(text, "\n", 1);
}

static void print_number(struct buffer *text, const char *start, int64_t number)
{
    char digits[24];
    print_line(text, start, text_format(digits, sizeof digits, "%" PRId64, number));
}

static void state_print(const struct state *state, struct buffer *text)
{
    char start[32];
    print_number(text, HEADING, FORMAT_VERSION);
    for (const struct field *field = fields; field < fields + COUNT_OF(fields); field++) {
        const void *value = (const char *)state + field->offset;
        text_format(start, sizeof start, "%s ", field->name);
        if (field->highest > 0)
            print_number(text, start, *(const int64_t *)value);
        else if (*(char *const *)value != NULL)
            print_line(text, start, *(char *const *)value);
    }
    buffer_append_text(text, ENDING);
}

static int kind_of(const struct playlist *list, const struct entry *entry)
{
    if (item_has_members(entry->item))
        return KIND_UNFINISHED;
    if (list->filter[0] != '\0' && !entry->left_out)
        return KIND_PASSED;
    return entry->searched ? KIND_SEARCHED : KIND_NAMED;
}

static void state_print_list(const struct playlist *list, struct buffer *text)
{
    char start[32];
    print_number(text, HEADING, FORMAT_VERSION);
    for (const struct entry *entry = list->entries; entry < list->entries + list->count; entry++) {
        const int kind = kind_of(list, entry);
        const bool has_no_file = item_is_piped(entry->item) || uri_has_scheme(entry->item->path);
        char *path = has_no_file ? text_duplicate("") : path_absolute(entry->item->path);
        print_line(text,
                   text_format(start, sizeof start, "%c %s%" PRIu64 " ", kind, entry->queued ? QUEUED_SIGN : "",
                               list->shuffled ? entry->rank : 0),
                   path);
        free(path);
    }
    buffer_append_text(text, CONTENTS_LINE);
    for (const struct entry *entry = list->entries; entry < list->entries + list->count; entry++)
        buffer_append_text(text, text_format(start, sizeof start, "%016" PRIx64, item_contents(entry->item)));
    buffer_append_text(text, "\n" ENDING);
}

static bool fail_damaged(struct failure *failure)
{
    return fail(failure, _("damaged, so there is nothing to resume"));
}

/* Whether the text has its beginning and its end, which is quick to see. */
static bool state_check_text(struct bytes text, struct failure *failure)
{
    int version = 0;
    if (!bytes_match(text, 0, HEADING))
        return fail_damaged(failure);
    for (size_t at = strlen(HEADING); version < 1000 && bytes_u8(text, at) >= '0' && bytes_u8(text, at) <= '9'; at++)
        version = 10 * version + bytes_u8(text, at) - '0';
    if (version > FORMAT_VERSION)
        return fail(failure, _("from a newer version, so there is nothing to resume"));
    const bool is_whole =
        bytes_match(text, text.size - strlen("\n" ENDING), "\n" ENDING) && memchr(text.data, 0, text.size) == NULL;
    return (version > 0 && is_whole) || fail_damaged(failure);
}

/* Hands over each line between the heading and the ending. */
static bool parse_lines(struct bytes text, bool (*take)(void *context, const char *line), void *context,
                        struct failure *failure)
{
    if (!state_check_text(text, failure))
        return false;
    char *copy = text_allocate("%.*s", (int)(text.size - strlen(ENDING)), (const char *)text.data);
    char *rest = NULL;
    bool is_sound = strtok_r(copy, "\n", &rest) != NULL;
    for (const char *line; is_sound && (line = strtok_r(NULL, "\n", &rest)) != NULL;)
        is_sound = take(context, line);
    free(copy);
    return is_sound || fail_damaged(failure);
}

/* A field that we do not know is passed over, so that one can be added without a new version. */
static bool take_field(void *context, const char *line)
{
    for (const struct field *field = fields; field < fields + COUNT_OF(fields); field++) {
        const size_t length = strlen(field->name);
        void *value = (char *)context + field->offset;
        char *end = NULL;
        if (strncmp(line, field->name, length) != 0 || line[length] != ' ')
            continue;
        if (field->highest == 0) {
            free(*(char **)value);
            *(char **)value = uri_unescape(line + length + 1);
            return true;
        }
        const int64_t number = *(int64_t *)value = strtoll(line + length + 1, &end, 10);
        return *end == '\0' && number >= 0 && number <= field->highest;
    }
    return true;
}

static bool state_parse(struct bytes text, struct state *state, struct failure *failure)
{
    if (!parse_lines(text, take_field, state, failure))
        return false;
    const bool names_list = state->list_name != NULL && text_has_prefix_nocase(state->list_name, STATE_LIST_PREFIX) &&
                            strchr(state->list_name, '/') == NULL;
    return (names_list && state->song != NULL && state->song[0] == '/' && state->title != NULL) ||
           fail_damaged(failure);
}

struct list_parser {
    const struct state *state;
    struct playlist *list;
    struct hash_set listed;
    int64_t line_count;
    struct index *index;    /* NULL: there is no collection */
    struct buffer contents; /* the digits of CONTENTS_LINE */
};

static bool take_contents(void *context, const char *line)
{
    struct list_parser *parser = context;
    if (text_has_prefix_nocase(line, CONTENTS_LINE))
        buffer_append_text(&parser->contents, line + strlen(CONTENTS_LINE));
    return true;
}

static uint64_t contents_of_line(const struct list_parser *parser, int64_t line)
{
    char digits[CONTENTS_DIGITS + 1] = "";
    if ((size_t)line < parser->contents.size / CONTENTS_DIGITS)
        memcpy(digits, parser->contents.data + line * CONTENTS_DIGITS, CONTENTS_DIGITS);
    return strtoull(digits, NULL, 16);
}

static void add_entry(struct list_parser *parser, const char *path, uint64_t contents, bool searched)
{
    char *found = parser->index != NULL && contents != 0 ? locate_song(parser->index, contents, path) : NULL;
    struct item *item = item_create(found != NULL ? found : path, ITEM_UNEXAMINED);
    item->earlier_contents = contents;
    item->searched = searched;
    playlist_insert(parser->list, parser->list->count, item, searched);
    free(found);
    hash_set_add(&parser->listed, hash_text(path));
}

static void add_song(struct list_parser *parser)
{
    struct playlist *list = parser->list;
    const char *contents = parser->state->contents;
    add_entry(parser, parser->state->song, contents != NULL ? strtoull(contents, NULL, 16) : 0, false);
    list->entries[list->count - 1].rank = (uint64_t)parser->state->rank;
    playlist_set_current(list, list->count - 1);
}

static void add_if_new(void *context, const char *path, bool searched)
{
    struct list_parser *parser = context;
    if (!hash_set_holds(&parser->listed, hash_text(path)))
        add_entry(parser, path, 0, searched);
}

/* Playing it will tell what is wrong. */
static void add_failure(void *context, const char *path, const struct failure *failure)
{
    (void)failure;
    add_if_new(context, path, false);
}

static bool take_entry(void *context, const char *line)
{
    struct list_parser *parser = context;
    char *end = NULL;
    const uint64_t rank = strtoull(line + 1, &end, 10);
    if (*end != ' ' ||
        (line[0] != KIND_NAMED && line[0] != KIND_SEARCHED && line[0] != KIND_PASSED && line[0] != KIND_UNFINISHED))
        return false;
    char *path = uri_unescape(end + 1);
    const bool is_songs_place = parser->line_count++ == parser->state->entry;
    if (is_songs_place)
        add_song(parser);
    const int first_added = parser->list->count;
    if (line[0] == KIND_UNFINISHED && path[0] == '/') {
        walk(path, &(struct walker){add_if_new, add_failure, parser, NULL});
    } else if (path[0] == '/' && !(is_songs_place && strcmp(path, parser->state->song) == 0)) {
        add_entry(parser, path, contents_of_line(parser, parser->line_count - 1), line[0] != KIND_NAMED);
        struct entry *entry = &parser->list->entries[parser->list->count - 1];
        entry->rank = rank;
        entry->exempt = line[0] == KIND_PASSED;
    }
    for (int index = first_added; index < parser->list->count; index++)
        parser->list->entries[index].queued = text_has_prefix_nocase(line + 1, " " QUEUED_SIGN);
    free(path);
    return true;
}

/* Fills an empty list, with the song as its current entry. Walks the folders that had not been listed to their end. */
static bool state_parse_list(struct bytes text, const struct state *state, struct playlist *list,
                             struct failure *failure)
{
    struct list_parser parser = {.state = state, .list = list, .index = index_open(&(struct failure){0})};
    list->shuffled = state->shuffled;
    const bool is_sound =
        parse_lines(text, take_contents, &parser, failure) && parse_lines(text, take_entry, &parser, failure);
    if (!list->current.on_entry)
        add_song(&parser);
    hash_set_free(&parser.listed);
    buffer_free(&parser.contents);
    index_close(parser.index);
    return is_sound;
}

/* ---- The tasks */

static char *list_path(const struct state_task *job)
{
    char *folder = path_folder(job->path);
    char *path = path_join(folder, job->state.list_name);
    free(folder);
    return path;
}

/* The name tells who wrote it and what it holds, so a list that comes out the same is not written again. */
static bool store_list(struct state_task *job)
{
    const bool is_given = job->state.list_name == NULL;
    if (is_given) {
        state_print_list(&job->list, &job->list_text);
        job->state.list_name =
            text_allocate(STATE_LIST_PREFIX "%ld-%" PRIx64, (long)getpid(), hash_bytes(buffer_bytes(&job->list_text)));
    }
    char *path = list_path(job);
    const bool stands = access(path, F_OK) == 0 || (is_given ? atomic_file_save(path, buffer_bytes(&job->list_text),
                                                                                ATOMIC_FILE_REPLACE, &job->failure)
                                                             : fail_with_errno(&job->failure, errno));
    free(path);
    return stands;
}

/* Another instance that still runs will name its list again. Under the lock, nobody is writing a part. */
static bool is_left_over(const char *name, const char *list_name)
{
    if (!text_has_prefix_nocase(name, STATE_LIST_PREFIX))
        return text_has_prefix_nocase(name, ".modscope-") && text_has_suffix_nocase(name, ".part");
    const pid_t writer = (pid_t)strtol(name + strlen(STATE_LIST_PREFIX), NULL, 10);
    return strcmp(name, list_name) != 0 && writer > 0 && (writer == getpid() || kill(writer, 0) != 0);
}

static void sweep(const char *folder, const char *list_name)
{
    DIR *stream = opendir(folder);
    if (stream == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(stream)) != NULL;)
        if (is_left_over(entry->d_name, list_name))
            unlinkat(dirfd(stream), entry->d_name, 0);
    closedir(stream);
}

static bool store_state(struct state_task *job)
{
    struct buffer text = {0};
    state_print(&job->state, &text);
    const bool stored = atomic_file_save(job->path, buffer_bytes(&text), ATOMIC_FILE_REPLACE, &job->failure);
    buffer_free(&text);
    return stored;
}

static void run_storing(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    if (job->path == NULL)
        return;
    char *folder = path_folder(job->path);
    const int lock = folder_lock(folder, &job->failure);
    job->has_failed = lock < 0 || !store_list(job) || !store_state(job);
    if (!job->has_failed)
        sweep(folder, job->state.list_name);
    if (lock >= 0)
        close(lock);
    free(folder);
    playlist_clear(&job->list);
}

static bool read_both(struct state_task *job)
{
    struct buffer text = {0};
    const bool is_sound = file_read_optional(job->path, &text, &job->failure) &&
                          state_parse(buffer_bytes(&text), &job->state, &job->failure);
    buffer_free(&text);
    if (!is_sound)
        return false;
    char *path = list_path(job);
    const bool has_list = file_read_optional(path, &job->list_text, &job->failure);
    free(path);
    return has_list && state_check_text(buffer_bytes(&job->list_text), &job->failure);
}

static void run_reading(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    if (job->path == NULL || access(job->path, F_OK) != 0)
        return;
    char *folder = path_folder(job->path);
    const int lock = folder_lock(folder, &job->failure);
    job->has_failed = !read_both(job);
    if (lock >= 0)
        close(lock);
    free(folder);
}

static void run_listing(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    job->list.random = (uint64_t)clock_now();
    job->has_failed = !state_parse_list(buffer_bytes(&job->list_text), &job->state, &job->list, &job->failure);
}

static void clear(struct task *task)
{
    struct state_task *job = (struct state_task *)task;
    free(job->path);
    state_free(&job->state);
    buffer_free(&job->list_text);
    playlist_clear(&job->list);
}

/* Takes over the state. */
static struct state_task *create(void (*run)(struct task *task), struct state *state)
{
    struct state_task *job = memory_allocate(1, sizeof *job);
    *job = (struct state_task){.task = {.run = run, .clear = clear},
                               .path = xdg_path("XDG_STATE_HOME", ".local/state", "state"),
                               .state = *state};
    *state = (struct state){0};
    return job;
}

struct state_task *state_start_storing(struct tasks *tasks, struct state *state, const struct playlist *list)
{
    struct state_task *job = create(run_storing, state);
    if (job->state.list_name == NULL && list->count > 0) {
        job->list =
            (struct playlist){.entries = memory_copy(list->entries, (size_t)list->count * sizeof *list->entries),
                              .count = list->count,
                              .shuffled = list->shuffled};
        memcpy(job->list.filter, list->filter, sizeof list->filter);
        for (int index = 0; index < list->count; index++)
            item_retain(list->entries[index].item);
    }
    tasks_start(tasks, &job->task);
    return job;
}

struct state_task *state_start_reading(struct tasks *tasks)
{
    struct state_task *job = create(run_reading, &(struct state){0});
    tasks_start(tasks, &job->task);
    return job;
}

struct state_task *state_start_listing(struct tasks *tasks, struct state_task *reading)
{
    struct state_task *job = create(run_listing, &reading->state);
    job->list_text = reading->list_text;
    reading->list_text = (struct buffer){0};
    tasks_start(tasks, &job->task);
    return job;
}
