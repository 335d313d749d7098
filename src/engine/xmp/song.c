/* Presents the helper's record of a song: its text, positions, cells and subsongs. */
#include "engine/xmp/xmp.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engine/effect_set.h"

#include <stdlib.h>
#include <string.h>

/* Notes are named as on the Amiga, where most of these formats come from. */
enum { NOTE_OF_C0 = SOUNDING_MIDDLE_NOTE - 24 };

/* As FastTracker would have it; its letter is '?' if FastTracker has no such effect. */
static void spell_effect(struct score_cell cell, struct cell_text *text)
{
    enum { PATTERN_BREAK = 0xD, SPEED = 0xF, SPEED_ONLY = 0xA3, TEMPO_ONLY = 0xAB, SLOWEST_BPM = 0x20 };
    static const char letters[] = "0123456789ABCDEFGH??KL???P?R?T???X";
    const bool is_speed = cell.effect == (cell.parameter < SLOWEST_BPM ? SPEED_ONLY : TEMPO_ONLY);
    const size_t effect = is_speed ? SPEED : cell.effect;
    int value = effect == PATTERN_BREAK ? high_digit(cell.parameter) * 10 + low_digit(cell.parameter) : cell.parameter;
    text_format(text->effect, sizeof text->effect, "%c%02X", effect < strlen(letters) ? letters[effect] : '?', value);
    const struct effect_set_command *command = effect_set_find(EFFECT_SET_XM, COLUMN_EFFECT, text->effect, &value);
    text->effect_kind = command != NULL ? command->kind : EFFECT_KIND_OTHER;
}

static struct cell_text describe_cell(const struct song *song, int pattern, int row, int channel)
{
    const struct score_cell cell = xmp_song_of(song)->patterns[pattern][row * song->channel_count + channel];
    struct cell_text text = {.sample_number = cell.instrument};
    if (cell.note != 0)
        text_copy(text.note, sizeof text.note,
                  cell.note <= INSPECTION_NOTE_COUNT ? song_note_name(song, cell.note - 1).text : "===");
    if (cell.instrument != 0)
        text_format(text.sample, sizeof text.sample, "%02X", cell.instrument);
    if (cell.volume != 0) {
        text_format(text.volume, sizeof text.volume, "v%02X", cell.volume - 1);
        text.volume_kind = EFFECT_KIND_VOLUME;
    }
    if (cell.effect != 0 || cell.parameter != 0)
        spell_effect(cell, &text);
    return text;
}

static void explain_cell(const struct song *song, int pattern, int row, int channel, char *text, size_t size)
{
    const struct cell_text cell = describe_cell(song, pattern, row, channel);
    if (cell.effect[0] == '?')
        text_copy(text, size, _("changes how the note plays"));
    else
        effect_set_explain_cell(EFFECT_SET_XM, &cell, text, size);
}

static bool find_position_time(const struct song *song, int position, nanoseconds *time)
{
    const struct transcript *transcript = xmp_song_of(song)->transcript;
    for (const struct transcript_row *row = transcript->rows; row < transcript->rows + transcript->row_count; row++)
        if (row->spot.position == position) {
            *time = transcript->ticks[row->first_tick].time;
            return true;
        }
    return false;
}

/* The inspection's ticks of one subsong. */
struct tick_range {
    int first;
    int end;
    nanoseconds duration;
    bool sounds;
    bool rows_exist; /* each tick's position and row are in the song */
};

static struct tick_range measure_subsong(const struct xmp_song *self, int first)
{
    const struct inspection *inspection = &self->inspected.inspection;
    struct tick_range range = {.first = first, .end = first, .rows_exist = true};
    for (; range.end < inspection->tick_count; range.end++) {
        const struct inspection_tick tick = inspection_tick(inspection, range.end);
        if (tick.opens_subsong && range.end > first)
            break;
        range.duration += inspection_tick_length(inspection, range.end);
        range.rows_exist &=
            tick.order < self->song.position_count && tick.row < self->song.positions[tick.order].row_count;
        for (int channel = 0; channel < inspection->channel_count && !range.sounds; channel++)
            range.sounds = inspection_voice(inspection, range.end, channel).sample != 0;
    }
    return range;
}

/* Returns the transcript's tick at which the subsong goes on after its end. */
static int add_subsong(const struct xmp_song *self, struct tick_range range, struct transcript *transcript)
{
    const struct inspection *inspection = &self->inspected.inspection;
    int repeat_tick = transcript->tick_count;
    nanoseconds time = 0;
    transcript_begin_part(transcript, transcript->part_count, range.duration);
    for (int index = range.first; index < range.end; time += inspection_tick_length(inspection, index++)) {
        const struct inspection_tick tick = inspection_tick(inspection, index);
        struct sounding soundings[CHANNEL_LIMIT];
        for (int channel = 0; channel < inspection->channel_count; channel++)
            soundings[channel] = inspected_sounding(&self->inspected, inspection_voice(inspection, index, channel));
        if (tick.begins_repeat)
            repeat_tick = transcript->tick_count;
        transcript_add(transcript,
                       &(struct transcript_tick){{tick.order, tick.row}, tick.tick, tick.speed, tick.bpm, time},
                       tick.tick == 0, soundings);
    }
    return repeat_tick;
}

/* libxmp makes a subsong of every position that is left over. Those that are silent or very short are dropped. */
static struct transcript *transcribe(const struct xmp_song *self, int repeat_ticks[SCORE_LIST_LIMIT])
{
    const nanoseconds shortest = 3 * SECOND;
    const int tick_count = min_int(self->inspected.inspection.tick_count, TRANSCRIPT_TICK_LIMIT);
    struct transcript *transcript = transcript_open(self->song.channel_count);
    for (struct tick_range range = {0}; range.end < tick_count && transcript->part_count < SCORE_LIST_LIMIT;) {
        range = measure_subsong(self, range.end);
        const int subsong = transcript->part_count;
        if (range.rows_exist && range.end <= tick_count &&
            (subsong == 0 || (range.sounds && range.duration >= shortest)))
            repeat_ticks[subsong] = add_subsong(self, range, transcript);
    }
    transcript_finish(transcript);
    return transcript;
}

static void analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis)
{
    int repeat_ticks[SCORE_LIST_LIMIT];
    (void)cancel;
    analysis->transcript = transcribe(xmp_song_of(song), repeat_ticks);
    analysis->samples = xmp_song_of(song)->samples;
    analysis->sample_count = song->sample_count;
}

static void close_song(struct song *song)
{
    struct xmp_song *self = (struct xmp_song *)song;
    transcript_close(self->transcript);
    buffer_free(&self->reply);
    free(self->samples);
    free(self->effects);
}

static void decode(const uint8_t *field, size_t field_size, const char *charset, char *text, size_t size)
{
    const struct bytes bytes = {field, strnlen((const char *)field, field_size)};
    if (charset != NULL)
        unicode_from_named_charset(bytes, charset, text, size);
    else
        unicode_from_field(bytes, CHARSET_LATIN_1, text, size);
    text_trim(text);
}

static char *decode_message(const struct score_head *head, const char *charset)
{
    struct buffer message = {0};
    struct bytes rest = {head->message, strnlen((const char *)head->message, sizeof head->message)};
    while (rest.size > 0) {
        const uint8_t *end = memchr(rest.data, '\n', rest.size);
        const size_t length = end != NULL ? (size_t)(end - rest.data) : rest.size;
        const size_t room = (length + 1) * UNICODE_ENCODED_SIZE;
        char *line = (char *)buffer_reserve(&message, room);
        decode(rest.data, length, charset, line, room);
        message.size += strlen(line);
        rest = bytes_from(rest, length + 1);
        buffer_append(&message, "\n", rest.size > 0 ? 1 : 2);
    }
    return (char *)message.data;
}

static void read_text(struct song *song, const struct score_head *head, const char *charset)
{
    decode(head->title, sizeof head->title, charset, song->title, sizeof song->title);
    decode(head->tracker, sizeof head->tracker, NULL, song->tracker_name, sizeof song->tracker_name);
    song->message = decode_message(head, charset);
    song->instrument_count = head->instrument_count;
    song->instruments = memory_allocate(head->instrument_count, sizeof *song->instruments);
    for (int index = 0; index < head->instrument_count; index++)
        decode(head->instrument_names[index], SCORE_NAME_SIZE, charset, song->instruments[index].name, SONG_NAME_SIZE);
}

/* Returns what follows the cells: nothing if they are cut short, so that the inspection is then refused. */
static struct bytes read_patterns(struct xmp_song *self, const struct score_head *head, struct bytes rest)
{
    struct song *song = &self->song;
    song->channel_count = head->channel_count;
    song->pattern_count = head->pattern_count;
    song->position_count = head->order_count;
    song->positions = memory_allocate((size_t)head->order_count + head->pattern_count, sizeof *song->positions);
    for (int position = 0; position < head->order_count; position++) {
        const int pattern = head->orders[position];
        const int rows = pattern < head->pattern_count ? head->row_counts[pattern] : 0;
        song->positions[position] = (struct song_position){rows > 0 ? pattern : NO_PATTERN, rows};
    }
    for (int pattern = 0; pattern < head->pattern_count; pattern++) {
        const int rows = head->row_counts[pattern];
        const size_t size = min_size(rest.size, (size_t)rows * head->channel_count * sizeof(struct score_cell));
        self->patterns[pattern] = (const struct score_cell *)rest.data;
        for (size_t index = 0; index < size / sizeof(struct score_cell); index++)
            song->abilities.volume_column |= self->patterns[pattern][index].volume != 0;
        rest = bytes_from(rest, size);
        if (rows > 0 && memchr(head->orders, pattern, head->order_count) == NULL)
            song->positions[song->position_count + song->unused_count++] = (struct song_position){pattern, rows};
    }
    return rest;
}

static bool read_reply(struct xmp_song *self, const char *charset)
{
    struct song *song = &self->song;
    struct inspection *inspection = &self->inspected.inspection;
    const struct score_head *head = (const struct score_head *)self->reply.data;
    if (self->reply.size < sizeof *head ||
        max_int(head->order_count, max_int(head->pattern_count, head->instrument_count)) > SCORE_LIST_LIMIT)
        return false;
    const struct bytes rest = read_patterns(self, head, bytes_from(buffer_bytes(&self->reply), sizeof *head));
    if (!inspection_read(rest, inspection) || inspection->channel_count != head->channel_count)
        return false;
    read_text(song, head, charset);
    song->sample_count = inspection->sample_count;
    song->samples = memory_allocate((size_t)song->sample_count, sizeof *song->samples);
    inspected_number_samples(&self->inspected, false);
    self->samples = inspected_samples(&self->inspected);
    self->transcript = transcribe(self, self->repeat_ticks);
    song->subsong_count = self->transcript->part_count;
    song->subsongs = memory_allocate((size_t)song->subsong_count, sizeof *song->subsongs);
    for (int index = 0; index < song->subsong_count; index++) {
        const struct transcript_part *part = &self->transcript->parts[index];
        song->subsongs[index] = (struct subsong){self->transcript->rows[part->first_row].spot.position, part->duration};
    }
    warnings_add(&song->warnings, WARNING_ENDLESS,
                 inspection->tick_count >= inspection_tick_limit(head->channel_count));
    return song->subsong_count > 0;
}

struct song *xmp_song_from_reply(struct buffer reply, const char *charset)
{
    static const struct song_operations operations = {.close = close_song,
                                                      .cell = describe_cell,
                                                      .explain = explain_cell,
                                                      .position_time = find_position_time,
                                                      .open_engine = xmp_engine_open,
                                                      .analyse = analyse};
    struct xmp_song *self = memory_allocate(1, sizeof *self);
    struct song *song = &self->song;
    atomic_init(&song->references, 1);
    self->reply = reply;
    self->inspected.song = song;
    song->operations = &operations;
    song->tracker = "libxmp";
    song->usual_gain = USUAL_LIBRARY_GAIN;
    song->note_of_c0 = NOTE_OF_C0;
    song->abilities.mutes_ringing_notes = true;
    song->effects = self->effects = effect_set_summarise(EFFECT_SET_XM, COLUMN_EFFECT);
    if (read_reply(self, charset))
        return song;
    song_release(song);
    return NULL;
}
