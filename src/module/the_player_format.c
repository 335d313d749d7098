#include "module/the_player_format.h"

#include "base/i18n.h"
#include "module/periods.h"
#include "module/write.h"

#include <string.h>

/* Decodes one channel of one pattern, as The Player packs it. */

enum player_version { PLAYER_61, PLAYER_60, PLAYER_50, PLAYER_VERSION_COUNT };

struct player_track {
    size_t end;    /* of its bytes */
    int row_count; /* fewer than were asked for after a jump or a break */
    struct cell cells[MODULE_ROWS];
    bool damaged;
};

enum { HAS_COUNT = 0x80, DEEPEST_REFERENCE = 4 };

static const struct cell empty_cell = {0};

/* A run of entries that is being read: the track itself, or an earlier stretch that it refers to. */
struct entry_run {
    size_t offset;
    int entries_left;
};

struct track_decoder {
    struct bytes tracks;
    struct entry_run runs[DEEPEST_REFERENCE + 1];
    int depth;
    int row;
    struct player_track track;
};

static uint8_t take_byte(struct track_decoder *decoder)
{
    struct entry_run *run = &decoder->runs[decoder->depth];
    decoder->track.damaged |= run->offset >= decoder->tracks.size;
    return bytes_u8(decoder->tracks, run->offset++);
}

static void set_note(struct track_decoder *decoder, struct cell *cell, int note, int sample)
{
    decoder->track.damaged |= note > PERIODS_PER_ROW;
    cell->period = plain_period(note);
    cell->sample = (uint8_t)sample;
}

/* An arpeggio has the digit 8, and a volume slide is a signed step down. */
static void take_effect(struct track_decoder *decoder, struct cell *cell, int digit)
{
    const uint8_t parameter = take_byte(decoder);
    const bool slides_up = (digit == 5 || digit == 6 || digit == 0xA) && parameter > INT8_MAX;
    cell->digit = (uint8_t)(digit == 8 ? 0 : digit);
    cell->parameter = (uint8_t)(slides_up ? (256 - parameter) << 4 : parameter);
}

static struct cell take_full_cell(struct track_decoder *decoder, uint8_t first)
{
    struct cell cell = {0};
    const uint8_t second = take_byte(decoder);
    set_note(decoder, &cell, first >> 1 & 63, (first & 1) * 16 + high_digit(second));
    take_effect(decoder, &cell, low_digit(second));
    return cell;
}

static void put_cells(struct track_decoder *decoder, struct cell cell, int count)
{
    for (; count > 0 && decoder->row < decoder->track.row_count; count--) {
        decoder->track.cells[decoder->row++] = cell;
        if (cell.digit == 0xB || cell.digit == 0xD)
            decoder->track.row_count = decoder->row;
    }
}

static void take_reference(struct track_decoder *decoder, int entry_count, bool far)
{
    size_t distance = take_byte(decoder);
    if (far)
        distance = distance << 8 | take_byte(decoder);
    const size_t here = decoder->runs[decoder->depth].offset;
    if (distance > here || decoder->depth == DEEPEST_REFERENCE)
        decoder->track.damaged = true;
    else
        decoder->runs[++decoder->depth] = (struct entry_run){here - distance, entry_count};
}

static void take_old_entry(struct track_decoder *decoder)
{
    const uint8_t first = take_byte(decoder);
    if (first == HAS_COUNT) {
        take_reference(decoder, take_byte(decoder) + 1, true);
        return;
    }
    const struct cell cell = take_full_cell(decoder, first < HAS_COUNT ? first : (uint8_t)~first);
    const uint8_t count = first < HAS_COUNT ? 0 : take_byte(decoder);
    put_cells(decoder, cell, 1);
    if (count <= INT8_MAX)
        put_cells(decoder, empty_cell, count);
    else
        put_cells(decoder, cell, 256 - count);
}

static struct cell take_new_cell(struct track_decoder *decoder, uint8_t first)
{
    enum { KIND = 0x70, ONLY_NOTE = 0x70, ONLY_EFFECT = 0x60, EMPTY = 0x7F };
    struct cell cell = {0};
    if (first == EMPTY)
        return cell;
    if ((first & KIND) == ONLY_NOTE) {
        const int both = low_digit(first) << 8 | take_byte(decoder);
        set_note(decoder, &cell, both / 32, both % 32);
    } else if ((first & KIND) == ONLY_EFFECT) {
        take_effect(decoder, &cell, low_digit(first));
    } else {
        cell = take_full_cell(decoder, first);
    }
    return cell;
}

static void take_new_entry(struct track_decoder *decoder)
{
    enum { COMMAND = 0xFF, NEAR_REFERENCE = 64, FAR_REFERENCE = 192 };
    const uint8_t first = take_byte(decoder);
    if (first == COMMAND) {
        const uint8_t command = take_byte(decoder);
        if (command < NEAR_REFERENCE)
            put_cells(decoder, empty_cell, command + 1);
        else
            take_reference(decoder, command % NEAR_REFERENCE + 1, command >= FAR_REFERENCE);
        return;
    }
    const struct cell cell = take_new_cell(decoder, first);
    const uint8_t count = first < HAS_COUNT ? 0 : take_byte(decoder);
    put_cells(decoder, cell, 1);
    put_cells(decoder, count <= INT8_MAX ? empty_cell : cell, count & INT8_MAX);
}

/* `tracks` is all of a file's tracks, since one may refer to those before it. */
static struct player_track player_track_decode(enum player_version version, struct bytes tracks, size_t start,
                                               int row_count)
{
    struct track_decoder decoder = {.tracks = tracks, .runs = {{.offset = start}}, .track.row_count = row_count};
    while (decoder.row < decoder.track.row_count && !decoder.track.damaged) {
        while (decoder.depth > 0 && decoder.runs[decoder.depth].entries_left == 0)
            decoder.depth--;
        decoder.runs[decoder.depth].entries_left--;
        if (version == PLAYER_61)
            take_new_entry(&decoder);
        else
            take_old_entry(&decoder);
    }
    decoder.track.end = decoder.runs[0].offset;
    return decoder.track;
}

/* The header, and the module as a whole. */

enum { SIGNATURE_SIZE = 4, RECORD_SIZE = 6, TRACK_OFFSET_SIZE = 2, END_OF_POSITIONS = 0xFF };
enum { SAMPLE_COUNT_BITS = 0x3F, FOUR_BIT_SAMPLES = 0x40, DELTA_SAMPLES = 0x80 };
enum { FIRST_SHARED_LENGTH = 0xFF01, NO_LOOP = 0xFFFF };

static const struct {
    const char *signature;
    const char *name;
} versions[PLAYER_VERSION_COUNT] = {
    [PLAYER_61] = {"P61A", "The Player 6.1"},
    [PLAYER_60] = {"P60A", "The Player 6.0"},
    [PLAYER_50] = {"P50A", "The Player 5.0"},
};

/* A file, read as one of the versions. */
struct packed_module {
    enum player_version version;
    uint8_t flags;
    int pattern_count;
    struct plain_header header;
    int owners[MODULE_SAMPLE_LIMIT]; /* whose bytes each sample plays */
    struct bytes track_offsets;
    struct bytes tracks;
    struct bytes sample_data;
};

static bool read_sample(struct packed_module *packed, int index, struct bytes record)
{
    enum { IS_FOUR_BIT = 0x80 };
    const uint16_t words = bytes_u16(record, 0);
    const uint16_t loop_start = bytes_u16(record, 4);
    const int sharer = words >= FIRST_SHARED_LENGTH ? UINT16_MAX - words : -1;
    if (sharer >= index)
        return false;
    struct sample_header *sample = &packed->header.samples[index];
    packed->owners[index] = sharer >= 0 ? packed->owners[sharer] : index;
    sample->length = sharer >= 0 ? packed->header.samples[sharer].length : 2U * words;
    sample->finetune = bytes_u8(record, 2) & (IS_FOUR_BIT - 1);
    sample->volume = bytes_u8(record, 3);
    if (loop_start != NO_LOOP && 2U * loop_start < sample->length) {
        sample->loop_start = loop_start;
        sample->loop_length = sample->length - 2U * loop_start;
    }
    return sample->finetune <= 0xF && sample->volume <= MODULE_FULL_VOLUME &&
           (loop_start == NO_LOOP || 2U * loop_start <= sample->length);
}

static bool read_positions(struct packed_module *packed, struct bytes list)
{
    const int step = packed->version == PLAYER_50 ? 2 : 1;
    size_t count = 0;
    for (; bytes_u8(list, count) != END_OF_POSITIONS; count++) {
        const uint8_t entry = bytes_u8(list, count);
        if (count == MODULE_POSITION_LIMIT || entry % step != 0 || entry / step >= packed->pattern_count)
            return false;
        packed->header.positions[count] = (uint8_t)(entry / step);
    }
    packed->header.position_count = (uint8_t)count;
    return count > 0;
}

static size_t track_start(const struct packed_module *packed, int track)
{
    return bytes_u16(packed->track_offsets, (size_t)track * TRACK_OFFSET_SIZE);
}

static bool tracks_start_within(const struct packed_module *packed, size_t size)
{
    for (int track = 0; track < packed->pattern_count * PLAIN_CHANNELS; track++)
        if (track_start(packed, track) >= size)
            return false;
    return track_start(packed, 0) == 0;
}

/* Looks at no more than the head of a file. */
static bool read_header(struct bytes body, enum player_version version, struct packed_module *packed)
{
    *packed =
        (struct packed_module){.version = version, .flags = bytes_u8(body, 3), .pattern_count = bytes_u8(body, 2)};
    const size_t samples_offset = bytes_u16(body, 0);
    const int sample_count = packed->flags & SAMPLE_COUNT_BITS;
    if (sample_count == 0 || sample_count > MODULE_SAMPLE_LIMIT || packed->pattern_count > MODULE_POSITION_LIMIT)
        return false;
    /* With 4-bit samples, their size once unpacked comes first. */
    size_t offset = (packed->flags & FOUR_BIT_SAMPLES) != 0 ? 8 : 4;
    for (int index = 0; index < sample_count; index++, offset += RECORD_SIZE)
        if (!read_sample(packed, index, bytes_slice(body, offset, RECORD_SIZE)))
            return false;
    packed->track_offsets =
        bytes_slice(body, offset, (size_t)packed->pattern_count * PLAIN_CHANNELS * TRACK_OFFSET_SIZE);
    offset += packed->track_offsets.size;
    if (!read_positions(packed, bytes_from(body, offset)))
        return false;
    offset += packed->header.position_count + 1U;
    packed->tracks = bytes_from(bytes_slice(body, 0, samples_offset), offset);
    packed->sample_data = bytes_from(body, samples_offset);
    return offset < samples_offset && tracks_start_within(packed, samples_offset - offset);
}

/* A jump or a break ends the channels after its own too. */
static bool decode_pattern(const struct packed_module *packed, int pattern, struct player_track tracks[PLAIN_CHANNELS])
{
    for (int channel = 0; channel < PLAIN_CHANNELS; channel++) {
        const size_t start = track_start(packed, pattern * PLAIN_CHANNELS + channel);
        const int row_count = channel > 0 ? tracks[channel - 1].row_count : MODULE_ROWS;
        tracks[channel] = player_track_decode(packed->version, packed->tracks, start, row_count);
        if (tracks[channel].damaged)
            return false;
    }
    return true;
}

static bool is_track_boundary(const struct packed_module *packed, size_t offset)
{
    for (int track = 0; track < packed->pattern_count * PLAIN_CHANNELS; track++)
        if (track_start(packed, track) == offset)
            return true;
    return offset + 1 >= packed->tracks.size; /* the last may be padded to a word */
}

/* 0 if the tracks cannot be decoded. Read as the right version, they end where others start, and all are played. */
static int rate(const struct packed_module *packed)
{
    const int played_count = plain_pattern_count(&packed->header);
    int rating = 1 + (played_count == packed->pattern_count);
    for (int pattern = 0; pattern < played_count; pattern++) {
        struct player_track tracks[PLAIN_CHANNELS];
        if (!decode_pattern(packed, pattern, tracks))
            return 0;
        for (int channel = 0; channel < PLAIN_CHANNELS; channel++)
            rating += is_track_boundary(packed, tracks[channel].end);
    }
    return rating;
}

/* PLAYER_VERSION_COUNT if there is no signature. A header has a 0 near its start, as no text does. */
static enum player_version signed_version(struct bytes file)
{
    const struct bytes start = bytes_slice(file, 0, 256);
    for (enum player_version version = 0; version < PLAYER_VERSION_COUNT; version++)
        if (bytes_match(file, 0, versions[version].signature) && memchr(start.data, 0, start.size) != NULL)
            return version;
    return PLAYER_VERSION_COUNT;
}

/* Returns the rating of the version that fits best, or -1 if none has a valid header. */
static int read_best(struct bytes file, struct packed_module *best)
{
    const enum player_version stated = signed_version(file);
    if (stated != PLAYER_VERSION_COUNT)
        return read_header(bytes_from(file, SIGNATURE_SIZE), stated, best) ? rate(best) : -1;
    int best_rating = -1;
    for (enum player_version version = 0; version < PLAYER_VERSION_COUNT; version++) {
        struct packed_module packed;
        const int rating = read_header(file, version, &packed) ? rate(&packed) : -1;
        if (rating > best_rating) {
            best_rating = rating;
            *best = packed;
        }
    }
    return best_rating;
}

const char *the_player_identify(struct bytes file)
{
    struct packed_module packed;
    const enum player_version stated = signed_version(file);
    if (module_is_tagged(file))
        return NULL;
    if (stated != PLAYER_VERSION_COUNT)
        return versions[stated].name;
    return read_best(file, &packed) >= 0 ? versions[packed.version].name : NULL;
}

static void put_patterns(const struct packed_module *packed, struct buffer *unpacked)
{
    for (int pattern = 0; pattern < plain_pattern_count(&packed->header); pattern++) {
        struct player_track tracks[PLAIN_CHANNELS] = {0};
        decode_pattern(packed, pattern, tracks);
        for (int index = 0; index < MODULE_ROWS * PLAIN_CHANNELS; index++)
            plain_put_cell(unpacked, tracks[index % PLAIN_CHANNELS].cells[index / PLAIN_CHANNELS]);
    }
}

static void put_sample(struct bytes data, bool as_deltas, struct buffer *unpacked)
{
    const size_t start = unpacked->size;
    buffer_append(unpacked, data.data, data.size);
    for (size_t index = start + 1; as_deltas && index < unpacked->size; index++)
        unpacked->data[index] = (uint8_t)(unpacked->data[index - 1] - unpacked->data[index]);
}

/* Stops where the file does, so that the loader finds what is missing, and warns. */
static void put_samples(const struct packed_module *packed, struct buffer *unpacked)
{
    struct bytes stored[MODULE_SAMPLE_LIMIT];
    struct bytes rest = packed->sample_data;
    for (int index = 0; index < (packed->flags & SAMPLE_COUNT_BITS); index++) {
        const size_t length = packed->header.samples[index].length;
        const int owner = packed->owners[index];
        stored[index] = owner == index ? bytes_slice(rest, 0, length) : stored[owner];
        rest = bytes_from(rest, owner == index ? length : 0);
        put_sample(stored[index], (packed->flags & DELTA_SAMPLES) != 0, unpacked);
        if (stored[index].size < length)
            return;
    }
}

bool the_player_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct packed_module packed;
    if (read_best(file, &packed) <= 0)
        return signed_version(file) != PLAYER_VERSION_COUNT ? unpack_fail_as_damaged(failure)
                                                            : fail_unrecognised(failure, _("not a module"));
    if ((packed.flags & FOUR_BIT_SAMPLES) != 0)
        return fail(failure, _("packed by %s with 4-bit samples, which cannot be read"), versions[packed.version].name);
    plain_put_header(unpacked, &packed.header);
    put_patterns(&packed, unpacked);
    put_samples(&packed, unpacked);
    return true;
}

static bool lacks_samples(const struct packed_module *packed)
{
    size_t size = 0;
    for (int index = 0; index < (packed->flags & SAMPLE_COUNT_BITS); index++)
        size += packed->owners[index] == index ? packed->header.samples[index].length : 0;
    return packed->sample_data.size < size;
}

bool the_player_join_samples(struct bytes file, const struct sample_source *companions, struct buffer *whole)
{
    struct packed_module packed;
    if (companions->find == NULL || read_best(file, &packed) <= 0 || !lacks_samples(&packed))
        return false;
    struct buffer samples = {0};
    const bool found = companions->find(companions->context, THE_PLAYER_SAMPLES_PREFIX, &samples);
    if (found) {
        /* Without any padding that a file transfer has added. */
        buffer_append(whole, file.data, file.size - packed.sample_data.size);
        buffer_append(whole, samples.data, samples.size);
    }
    buffer_free(&samples);
    return found;
}
