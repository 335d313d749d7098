#include "player/state.h"

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/address.h"
#include "files/path.h"
#include "files/walk.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define HEADING "modscope-state "
#define ENDING "end\n"
#define AT(field) #field, offsetof(struct state, field)

enum { FORMAT_VERSION = 1 };

/* The first character of an entry's line. What has passed the filter is noted, since titles are not stored. */
enum { KIND_NAMED = 'n', KIND_SEARCHED = 's', KIND_PASSED = 'p', KIND_UNFINISHED = 'u' };

static const struct field {
    const char *name;
    size_t offset;
    int64_t highest; /* 0: it is text */
} fields[] = {
    {AT(song), 0},         {AT(filter), 0},     {AT(title), 0},
    {AT(folder), 0},       {AT(list_name), 0},  {AT(entry), INT32_MAX},
    {AT(rank), INT64_MAX}, {AT(subsong), 9999}, {AT(milliseconds), INT64_MAX / SECOND},
    {AT(volume), 1000},    {AT(shuffled), 1},   {AT(automatic), 1},
};

void state_free(struct state *state)
{
    free(state->song);
    free(state->title);
    free(state->filter);
    free(state->folder);
    free(state->list_name);
    *state = (struct state){0};
}

/* The value ends the line, with its control codes escaped as in an address. */
static void print_line(struct buffer *text, const char *start, const char *value)
{
    char escape[4];
    buffer_append_text(text, start);
    while (*value != '\0') {
        size_t plain = 0;
        while ((uint8_t)value[plain] >= ' ' && value[plain] != '%')
            plain++;
        if (plain > 0)
            buffer_append(text, value, plain);
        else
            buffer_append(text, text_format(escape, sizeof escape, "%%%02X", (uint8_t)*value), 3);
        value += plain > 0 ? plain : 1;
    }
    buffer_append(text, "\n", 1);
}

static void print_number(struct buffer *text, const char *start, int64_t number)
{
    char digits[24];
    print_line(text, start, text_format(digits, sizeof digits, "%" PRId64, number));
}

void state_print(const struct state *state, struct buffer *text)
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

void state_print_list(const struct playlist *list, struct buffer *text)
{
    char start[32];
    print_number(text, HEADING, FORMAT_VERSION);
    for (const struct entry *entry = list->entries; entry < list->entries + list->count; entry++) {
        const int kind = kind_of(list, entry);
        const bool has_no_file = item_is_piped(entry->item) || address_has_scheme(entry->item->path);
        char *path = has_no_file ? text_duplicate("") : path_absolute(entry->item->path);
        print_line(text, text_format(start, sizeof start, "%c %" PRIu64 " ", kind, list->shuffled ? entry->rank : 0),
                   path);
        free(path);
    }
    buffer_append_text(text, ENDING);
}

static bool fail_damaged(struct failure *failure)
{
    return fail(failure, _("damaged, so there is nothing to resume"));
}

bool state_check_text(struct bytes text, struct failure *failure)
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
            *(char **)value = address_unescape(line + length + 1);
            return true;
        }
        const int64_t number = *(int64_t *)value = strtoll(line + length + 1, &end, 10);
        return *end == '\0' && number >= 0 && number <= field->highest;
    }
    return true;
}

bool state_parse(struct bytes text, struct state *state, struct failure *failure)
{
    if (!parse_lines(text, take_field, state, failure))
        return false;
    const bool names_list = state->list_name != NULL && text_has_prefix_nocase(state->list_name, STATE_LIST_PREFIX) &&
                            strchr(state->list_name, '/') == NULL;
    return (names_list && state->song != NULL && state->song[0] == '/' && state->title != NULL) ||
           fail_damaged(failure);
}

struct reading {
    const struct state *state;
    struct playlist *list;
    struct hash_set listed;
    int64_t line_count;
};

static void add_entry(struct reading *reading, const char *path, bool searched)
{
    playlist_insert(reading->list, reading->list->count, item_create(path, ITEM_UNEXAMINED), searched);
    hash_set_add(&reading->listed, hash_text(path));
}

static void add_song(struct reading *reading)
{
    struct playlist *list = reading->list;
    add_entry(reading, reading->state->song, false);
    list->entries[list->count - 1].rank = (uint64_t)reading->state->rank;
    playlist_set_current(list, list->count - 1);
}

static void add_if_new(void *context, const char *path, bool searched)
{
    struct reading *reading = context;
    if (!hash_set_holds(&reading->listed, hash_text(path)))
        add_entry(reading, path, searched);
}

/* Playing it will tell what is wrong. */
static void add_failure(void *context, const char *path, const struct failure *failure)
{
    (void)failure;
    add_if_new(context, path, false);
}

static bool take_entry(void *context, const char *line)
{
    struct reading *reading = context;
    char *end = NULL;
    const uint64_t rank = strtoull(line + 1, &end, 10);
    if (*end != ' ' ||
        (line[0] != KIND_NAMED && line[0] != KIND_SEARCHED && line[0] != KIND_PASSED && line[0] != KIND_UNFINISHED))
        return false;
    char *path = address_unescape(end + 1);
    const bool is_songs_place = reading->line_count++ == reading->state->entry;
    if (is_songs_place)
        add_song(reading);
    if (line[0] == KIND_UNFINISHED && path[0] == '/') {
        walk(path, &(struct walker){add_if_new, add_failure, reading, NULL});
    } else if (path[0] == '/' && !(is_songs_place && strcmp(path, reading->state->song) == 0)) {
        add_entry(reading, path, line[0] != KIND_NAMED);
        struct entry *entry = &reading->list->entries[reading->list->count - 1];
        entry->rank = rank;
        entry->exempt = line[0] == KIND_PASSED;
    }
    free(path);
    return true;
}

bool state_parse_list(struct bytes text, const struct state *state, struct playlist *list, struct failure *failure)
{
    struct reading reading = {.state = state, .list = list};
    list->shuffled = state->shuffled;
    const bool is_sound = parse_lines(text, take_entry, &reading, failure);
    if (!list->current.on_entry)
        add_song(&reading);
    hash_set_free(&reading.listed);
    return is_sound;
}
