/* Presents a file that libopenmpt has loaded as a song: its positions, subsongs, cells and text. */
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

static struct song_position position_of_pattern(const struct openmpt_song *self, int pattern)
{
    const bool exists = pattern >= 0 && pattern < self->song.pattern_count;
    const int rows = exists ? self->library.module_get_pattern_num_rows(self->patterns.module, pattern) : 0;
    return (struct song_position){rows > 0 ? pattern : NO_PATTERN, rows};
}

/* Appends the selected subsong's orders, unless they are those of the sequence before. */
static struct sequence list_sequence(const struct openmpt_song *self, struct sequence before, struct buffer *positions)
{
    openmpt_module *module = self->patterns.module;
    const struct sequence sequence = {before.first + before.count,
                                      max_int(1, self->library.module_get_num_orders(module))};
    const size_t start = positions->size;
    for (int order = 0; order < sequence.count; order++) {
        const struct song_position position =
            position_of_pattern(self, self->library.module_get_order_pattern(module, order));
        buffer_append(positions, &position, sizeof position);
    }
    const size_t size = positions->size - start;
    if (sequence.count != before.count || memcmp(positions->data + start - size, positions->data + start, size) != 0)
        return sequence;
    positions->size = start;
    return before;
}

static void list_unused_patterns(struct openmpt_song *self)
{
    struct song *song = &self->song;
    bool *used = memory_allocate((size_t)song->pattern_count, sizeof *used);
    for (int position = 0; position < song->position_count; position++)
        if (song->positions[position].pattern != NO_PATTERN)
            used[song->positions[position].pattern] = true;
    for (int pattern = 0; pattern < song->pattern_count; pattern++) {
        const struct song_position position = position_of_pattern(self, pattern);
        if (!used[pattern] && position.row_count > 0)
            song->positions[song->position_count + song->unused_count++] = position;
    }
    free(used);
}

static struct subsong describe_subsong(const struct openmpt_song *self, struct sequence sequence)
{
    const double longest = 1e7;
    const double seconds = self->library.module_get_duration_seconds(self->patterns.module);
    const int order = self->library.module_get_current_order(self->patterns.module);
    return (struct subsong){sequence.first + clamp_int(order, 0, sequence.count - 1),
                            (nanoseconds)((seconds < longest ? seconds : longest) * SECOND)};
}

/* Fills in the positions, the subsongs and their sequences. */
static void list_positions_and_subsongs(struct openmpt_song *self)
{
    struct song *song = &self->song;
    song->pattern_count = self->library.module_get_num_patterns(self->patterns.module);
    song->subsong_count = max_int(1, self->library.module_get_num_subsongs(self->patterns.module));
    song->subsongs = memory_allocate((size_t)song->subsong_count, sizeof *song->subsongs);
    self->sequences = memory_allocate((size_t)song->subsong_count, sizeof *self->sequences);

    struct buffer positions = {0};
    struct sequence sequence = {0};
    for (int index = 0; index < song->subsong_count; index++) {
        self->library.module_select_subsong(self->patterns.module, index);
        sequence = self->sequences[index] = list_sequence(self, sequence, &positions);
        song->subsongs[index] = describe_subsong(self, sequence);
    }
    song->position_count = sequence.first + sequence.count;
    song->positions =
        memory_allocate((size_t)song->position_count + (size_t)song->pattern_count, sizeof *song->positions);
    if (positions.data != NULL)
        memcpy(song->positions, positions.data, positions.size);
    buffer_free(&positions);
    list_unused_patterns(self);
}

static bool sequence_holds(struct sequence sequence, int position)
{
    return position >= sequence.first && position < sequence.first + sequence.count;
}

/*
 * A subsong is a chain of jumps, and the library tells a row's time but not in which subsong. So we look where this
 * one stands at that time. A seek goes to the first row that begins no earlier than asked.
 */
static bool plays_row(const struct openmpt_song *self, openmpt_module *module, struct spot spot, struct row_time *when)
{
    const double rounding = 1e-4;
    const struct openmpt *library = &self->library;
    if (!sequence_holds(self->sequences[when->subsong], spot.position))
        return false;
    const int order = spot.position - self->sequences[when->subsong].first;
    library->module_select_subsong(module, when->subsong);
    const double seconds = library->module_set_position_order_row(module, order, spot.row);
    if (seconds + rounding >= clock_to_seconds(self->song.subsongs[when->subsong].duration))
        return false;
    when->time = (nanoseconds)(seconds * SECOND);
    if (self->song.subsong_count == 1)
        return true;
    library->module_set_position_seconds(module, seconds > rounding ? seconds - rounding : 0);
    return library->module_get_current_order(module) == order;
}

/* The last subsong of the position's sequence to start at or before it, or else the first. */
static int nearest_subsong(const struct openmpt_song *self, int position)
{
    int nearest = NO_SUBSONG;
    for (int index = 0; index < self->song.subsong_count; index++)
        if (sequence_holds(self->sequences[index], position) &&
            (nearest == NO_SUBSONG || self->song.subsongs[index].position <= position))
            nearest = index;
    return nearest;
}

static bool find_subsong(const struct openmpt_song *self, openmpt_module *module, struct spot spot, int first,
                         struct row_time *when)
{
    for (int tried = 0; tried < self->song.subsong_count; tried++) {
        when->subsong = (first + tried) % self->song.subsong_count;
        if (plays_row(self, module, spot, when))
            return true;
    }
    return false;
}

struct row_time openmpt_locate(const struct openmpt_song *self, openmpt_module *module, struct spot spot, int likely)
{
    /* A row that play skips goes with the rest of its position. */
    const int rows[] = {spot.row, 0, self->song.positions[spot.position].row_count - 1};
    const int nearest = nearest_subsong(self, spot.position);
    const int first = likely != NO_SUBSONG ? likely : nearest;
    struct row_time when;
    for (int index = 0; index < COUNT_OF(rows); index++)
        if (find_subsong(self, module, (struct spot){spot.position, rows[index]}, first, &when))
            return when;
    return (struct row_time){nearest, 0};
}

/*
 * The library has decoded the line from one of three character sets, and does not say which. The right one gives bytes
 * that the file holds. Of several the earliest counts, since names come before the samples, which may hold anything.
 */
static void append_recoded_line(struct buffer *text, const char *line, struct bytes file, const char *charset)
{
    static const enum charset guesses[] = {CHARSET_DOS, CHARSET_WINDOWS, CHARSET_LATIN_1};
    struct bytes stored = {0};
    for (int index = 0; index < COUNT_OF(guesses); index++) {
        struct buffer bytes = {0};
        const bool is_ascii_or_foreign = !unicode_to_bytes(line, guesses[index], &bytes) || bytes.size == strlen(line);
        const uint8_t *found = is_ascii_or_foreign ? NULL : memmem(file.data, file.size, bytes.data, bytes.size);
        if (found != NULL && (stored.data == NULL || found < stored.data))
            stored = (struct bytes){found, bytes.size};
        buffer_free(&bytes);
    }
    const size_t size = (stored.size + 1) * UNICODE_ENCODED_SIZE;
    char *recoded = memory_allocate(size, 1);
    if (stored.data != NULL)
        unicode_from_named_charset(stored, charset, recoded, size);
    buffer_append_text(text, stored.data != NULL ? recoded : line);
    free(recoded);
}

/* Takes over one of the library's strings, and gives it as the named character set has it, if there is one. */
static char *take_recoded(const struct openmpt_song *self, const char *source, const char *charset)
{
    char *lines = text_duplicate(source != NULL ? source : "");
    self->library.free_string(source);
    if (charset == NULL)
        return lines;
    struct buffer text = {0};
    for (char *rest = lines; rest != NULL;) {
        append_recoded_line(&text, strsep(&rest, "\n"), buffer_bytes(&self->file), charset);
        buffer_append(&text, rest != NULL ? "\n" : "", 1);
    }
    free(lines);
    return (char *)text.data;
}

/* The same, with spaces for all control codes but the `kept` one. */
static char *take_text(const struct openmpt_song *self, const char *source, const char *charset, uint32_t kept)
{
    char *recoded = take_recoded(self, source, charset);
    struct buffer text = {0};
    for (const char *rest = recoded; *rest != '\0';) {
        const uint32_t character = unicode_next(&rest);
        char encoded[UNICODE_ENCODED_SIZE];
        buffer_append(&text, encoded,
                      unicode_encode(unicode_is_control(character) && character != kept ? ' ' : character, encoded));
    }
    buffer_append(&text, "", 1);
    free(recoded);
    text_trim((char *)text.data);
    return (char *)text.data;
}

static void take_name(const struct openmpt_song *self, const char *source, const char *charset,
                      char name[SONG_NAME_SIZE])
{
    char *text = take_text(self, source, charset, 0);
    text_copy(name, SONG_NAME_SIZE, text);
    free(text);
}

static void close_song(struct song *song)
{
    struct openmpt_song *self = (struct openmpt_song *)song;
    self->library.module_ext_destroy(self->patterns.extended);
    pthread_mutex_destroy(self->lock);
    free(self->lock);
    buffer_free(&self->file);
    free(self->effects);
    free(self->volume_commands);
    free(self->sequences);
    free(self->position_times);
}

struct cell_address {
    const struct openmpt_song *song;
    int pattern;
    int row;
    int channel;
};

static uint8_t field_value(struct cell_address cell, int field)
{
    return cell.song->library.module_get_pattern_row_channel_command(cell.song->patterns.module, cell.pattern, cell.row,
                                                                     cell.channel, field);
}

static void append_field(struct cell_address cell, int field, char *text, size_t size)
{
    const char *digits = cell.song->library.module_format_pattern_row_channel_command(
        cell.song->patterns.module, cell.pattern, cell.row, cell.channel, field);
    text_append(text, size, "%s", digits != NULL ? digits : "?");
    cell.song->library.free_string(digits);
}

static enum effect_kind kind_of(struct cell_address cell, int (*ask)(openmpt_module_ext *, int32_t, int32_t, int32_t))
{
    switch (ask != NULL ? ask(cell.song->patterns.extended, cell.pattern, cell.row, cell.channel) : 0) {
    case OPENMPT_MODULE_EXT_INTERFACE_PATTERN_VIS_EFFECT_TYPE_GLOBAL:
        return EFFECT_KIND_FLOW;
    case OPENMPT_MODULE_EXT_INTERFACE_PATTERN_VIS_EFFECT_TYPE_VOLUME:
        return EFFECT_KIND_VOLUME;
    case OPENMPT_MODULE_EXT_INTERFACE_PATTERN_VIS_EFFECT_TYPE_PANNING:
        return EFFECT_KIND_PAN;
    case OPENMPT_MODULE_EXT_INTERFACE_PATTERN_VIS_EFFECT_TYPE_PITCH:
        return EFFECT_KIND_PITCH;
    default:
        return EFFECT_KIND_OTHER;
    }
}

static struct cell_text describe_cell(const struct song *song, int pattern, int row, int channel)
{
    const struct cell_address cell = {openmpt_song_of(song), pattern, row, channel};
    pthread_mutex_lock(cell.song->lock);
    struct cell_text text = {.sample_number = field_value(cell, OPENMPT_MODULE_COMMAND_INSTRUMENT)};
    if (field_value(cell, OPENMPT_MODULE_COMMAND_NOTE) != 0)
        append_field(cell, OPENMPT_MODULE_COMMAND_NOTE, text.note, sizeof text.note);
    if (text.sample_number != 0)
        append_field(cell, OPENMPT_MODULE_COMMAND_INSTRUMENT, text.sample, sizeof text.sample);
    if (field_value(cell, OPENMPT_MODULE_COMMAND_VOLUMEEFFECT) != 0) {
        append_field(cell, OPENMPT_MODULE_COMMAND_VOLUMEEFFECT, text.volume, sizeof text.volume);
        append_field(cell, OPENMPT_MODULE_COMMAND_VOLUME, text.volume, sizeof text.volume);
        text.volume_kind = kind_of(cell, cell.song->kinds.get_pattern_row_channel_volume_effect_type);
    }
    if (field_value(cell, OPENMPT_MODULE_COMMAND_EFFECT) != 0) {
        append_field(cell, OPENMPT_MODULE_COMMAND_EFFECT, text.effect, sizeof text.effect);
        append_field(cell, OPENMPT_MODULE_COMMAND_PARAMETER, text.effect, sizeof text.effect);
        text.effect_kind = kind_of(cell, cell.song->kinds.get_pattern_row_channel_effect_type);
    }
    pthread_mutex_unlock(cell.song->lock);
    return text;
}

/* The library tells the kind of an effect, and no more. */
static void explain_by_kind(struct cell_text cell, char *text, size_t size)
{
    static const char *const kinds[] = {
        [EFFECT_KIND_NONE] = "",
        [EFFECT_KIND_PITCH] = N_("changes the pitch"),
        [EFFECT_KIND_VOLUME] = N_("changes the volume"),
        [EFFECT_KIND_PAN] = N_("changes the panning"),
        [EFFECT_KIND_FLOW] = N_("acts on the whole song"),
        [EFFECT_KIND_OTHER] = N_("changes how the note plays"),
    };
    const enum effect_kind kind = cell.effect[0] != '\0' ? cell.effect_kind : cell.volume_kind;
    if (kind != EFFECT_KIND_NONE)
        text_copy(text, size, _(kinds[kind]));
}

static void explain_cell(const struct song *song, int pattern, int row, int channel, char *text, size_t size)
{
    const enum effect_set effect_set = openmpt_song_of(song)->effect_set;
    const struct cell_text cell = describe_cell(song, pattern, row, channel);
    if (effect_set == EFFECT_SET_NONE)
        explain_by_kind(cell, text, size);
    else
        effect_set_explain_cell(effect_set, &cell, text, size);
}

static void list_commands(struct openmpt_song *self)
{
    self->effect_set = effect_set_of(self->song.format);
    if (self->effect_set == EFFECT_SET_NONE)
        return;
    self->song.effects = self->effects = effect_set_summarise(self->effect_set, COLUMN_EFFECT);
    self->song.volume_commands = self->volume_commands = effect_set_summarise(self->effect_set, COLUMN_VOLUME);
}

static bool find_position_time(const struct song *song, int position, nanoseconds *time)
{
    const struct openmpt_song *self = openmpt_song_of(song);
    pthread_mutex_lock(self->lock);
    if (self->position_times[position] < 0)
        self->position_times[position] =
            openmpt_locate(self, self->patterns.module, (struct spot){position, 0}, NO_SUBSONG).time;
    *time = self->position_times[position];
    pthread_mutex_unlock(self->lock);
    return true;
}

static struct song_sample *list_names(const struct openmpt_song *self, int count,
                                      const char *(*name_of)(openmpt_module *, int32_t), const char *charset)
{
    struct song_sample *list = memory_allocate((size_t)count, sizeof *list);
    for (int index = 0; index < count; index++)
        take_name(self, name_of(self->patterns.module, index), charset, list[index].name);
    return list;
}

static void read_metadata(struct openmpt_song *self, const char *charset)
{
    const struct openmpt *library = &self->library;
    openmpt_module *module = self->patterns.module;
    struct song *song = &self->song;
    take_name(self, library->module_get_metadata(module, "title"), charset, song->title);
    take_name(self, library->module_get_metadata(module, "type"), NULL, song->format);
    take_name(self, library->module_get_metadata(module, "tracker"), NULL, song->tracker_name);
    for (char *letter = song->format; *letter != '\0'; letter++)
        if (*letter >= 'a' && *letter <= 'z')
            *letter = (char)(*letter - 'a' + 'A');
    char *message = take_text(self, library->module_get_metadata(module, "message_raw"), charset, '\n');
    song->message = message[0] != '\0' ? text_allocate("%s\n", message) : NULL;
    free(message);
}

struct song *openmpt_describe(const struct openmpt *library, struct openmpt_instance instance, struct bytes file,
                              const char *charset)
{
    static const struct song_operations operations = {close_song,         describe_cell,       explain_cell,
                                                      find_position_time, openmpt_engine_open, openmpt_analyse};
    struct openmpt_song *self = memory_allocate(1, sizeof *self);
    self->library = *library;
    self->patterns = instance;
    self->lock = memory_allocate(1, sizeof(pthread_mutex_t));
    pthread_mutex_init(self->lock, NULL);
    buffer_append(&self->file, file.data, file.size);
    library->module_ext_get_interface(instance.extended, LIBOPENMPT_EXT_C_INTERFACE_PATTERN_VIS, &self->kinds,
                                      sizeof self->kinds);

    struct song *song = &self->song;
    const int channel_count = library->module_get_num_channels(instance.module);
    song->operations = &operations;
    song->tracker = "libopenmpt";
    song->usual_gain = USUAL_LIBRARY_GAIN;
    song->abilities.volume_column = true;
    song->channel_count = clamp_int(channel_count, 1, CHANNEL_LIMIT);
    warnings_add(&song->warnings, WARNING_HIDDEN_CHANNELS, (size_t)max_int(0, channel_count - CHANNEL_LIMIT));
    song->sample_count = library->module_get_num_samples(instance.module);
    song->samples = list_names(self, song->sample_count, library->module_get_sample_name, charset);
    song->instrument_count = library->module_get_num_instruments(instance.module);
    song->instruments = list_names(self, song->instrument_count, library->module_get_instrument_name, charset);
    read_metadata(self, charset);
    list_commands(self);
    list_positions_and_subsongs(self);
    self->position_times = memory_allocate((size_t)song->position_count, sizeof *self->position_times);
    for (int position = 0; position < song->position_count; position++)
        self->position_times[position] = -1;
    return song;
}

#endif
