/* The Player 5.0, 6.0 and 6.1. They share a header, and its signature is optional. */
#include "module/unpackers.h"

#include "base/i18n.h"
#include "module/load.h"
#include "module/unpack_player_track.h"

#include <string.h>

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
struct reading {
    enum player_version version;
    uint8_t flags;
    int pattern_count;
    struct plain_header header;
    int owners[MODULE_SAMPLE_LIMIT]; /* whose bytes each sample plays */
    struct bytes track_offsets;
    struct bytes tracks;
    struct bytes sample_data;
};

static bool read_sample(struct reading *reading, int index, struct bytes record)
{
    enum { IS_FOUR_BIT = 0x80 };
    const uint16_t words = bytes_u16(record, 0);
    const uint16_t loop_start = bytes_u16(record, 4);
    const int sharer = words >= FIRST_SHARED_LENGTH ? UINT16_MAX - words : -1;
    if (sharer >= index)
        return false;
    struct sample_header *sample = &reading->header.samples[index];
    reading->owners[index] = sharer >= 0 ? reading->owners[sharer] : index;
    sample->length = sharer >= 0 ? reading->header.samples[sharer].length : 2U * words;
    sample->finetune = bytes_u8(record, 2) & (IS_FOUR_BIT - 1);
    sample->volume = bytes_u8(record, 3);
    if (loop_start != NO_LOOP && 2U * loop_start < sample->length) {
        sample->loop_start = loop_start;
        sample->loop_length = sample->length - 2U * loop_start;
    }
    return sample->finetune <= 0xF && sample->volume <= MODULE_FULL_VOLUME &&
           (loop_start == NO_LOOP || 2U * loop_start <= sample->length);
}

static bool read_positions(struct reading *reading, struct bytes list)
{
    const int step = reading->version == PLAYER_50 ? 2 : 1;
    size_t count = 0;
    for (; bytes_u8(list, count) != END_OF_POSITIONS; count++) {
        const uint8_t entry = bytes_u8(list, count);
        if (count == MODULE_POSITION_LIMIT || entry % step != 0 || entry / step >= reading->pattern_count)
            return false;
        reading->header.positions[count] = (uint8_t)(entry / step);
    }
    reading->header.position_count = (uint8_t)count;
    return count > 0;
}

static size_t track_start(const struct reading *reading, int track)
{
    return bytes_u16(reading->track_offsets, (size_t)track * TRACK_OFFSET_SIZE);
}

static bool tracks_start_within(const struct reading *reading, size_t size)
{
    for (int track = 0; track < reading->pattern_count * PLAIN_CHANNELS; track++)
        if (track_start(reading, track) >= size)
            return false;
    return track_start(reading, 0) == 0;
}

/* Looks at no more than the head of a file. */
static bool read_header(struct bytes body, enum player_version version, struct reading *reading)
{
    *reading = (struct reading){.version = version, .flags = bytes_u8(body, 3), .pattern_count = bytes_u8(body, 2)};
    const size_t samples_offset = bytes_u16(body, 0);
    const int sample_count = reading->flags & SAMPLE_COUNT_BITS;
    if (sample_count == 0 || sample_count > MODULE_SAMPLE_LIMIT || reading->pattern_count > MODULE_POSITION_LIMIT)
        return false;
    /* With 4-bit samples, their size once unpacked comes first. */
    size_t offset = (reading->flags & FOUR_BIT_SAMPLES) != 0 ? 8 : 4;
    for (int index = 0; index < sample_count; index++, offset += RECORD_SIZE)
        if (!read_sample(reading, index, bytes_slice(body, offset, RECORD_SIZE)))
            return false;
    reading->track_offsets =
        bytes_slice(body, offset, (size_t)reading->pattern_count * PLAIN_CHANNELS * TRACK_OFFSET_SIZE);
    offset += reading->track_offsets.size;
    if (!read_positions(reading, bytes_from(body, offset)))
        return false;
    offset += reading->header.position_count + 1U;
    reading->tracks = bytes_from(bytes_slice(body, 0, samples_offset), offset);
    reading->sample_data = bytes_from(body, samples_offset);
    return offset < samples_offset && tracks_start_within(reading, samples_offset - offset);
}

/* A jump or a break ends the channels after its own too. */
static bool decode_pattern(const struct reading *reading, int pattern, struct player_track tracks[PLAIN_CHANNELS])
{
    for (int channel = 0; channel < PLAIN_CHANNELS; channel++) {
        const size_t start = track_start(reading, pattern * PLAIN_CHANNELS + channel);
        const int row_count = channel > 0 ? tracks[channel - 1].row_count : MODULE_ROWS;
        tracks[channel] = player_track_decode(reading->version, reading->tracks, start, row_count);
        if (tracks[channel].damaged)
            return false;
    }
    return true;
}

static bool is_track_boundary(const struct reading *reading, size_t offset)
{
    for (int track = 0; track < reading->pattern_count * PLAIN_CHANNELS; track++)
        if (track_start(reading, track) == offset)
            return true;
    return offset + 1 >= reading->tracks.size; /* the last may be padded to a word */
}

/* 0 if the tracks cannot be decoded. Read as the right version, they end where others start, and all are played. */
static int rate(const struct reading *reading)
{
    const int played_count = plain_pattern_count(&reading->header);
    int rating = 1 + (played_count == reading->pattern_count);
    for (int pattern = 0; pattern < played_count; pattern++) {
        struct player_track tracks[PLAIN_CHANNELS];
        if (!decode_pattern(reading, pattern, tracks))
            return 0;
        for (int channel = 0; channel < PLAIN_CHANNELS; channel++)
            rating += is_track_boundary(reading, tracks[channel].end);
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

/* Returns the rating of the best reading, or -1 if none has a sound header. */
static int read_best(struct bytes file, struct reading *best)
{
    const enum player_version stated = signed_version(file);
    if (stated != PLAYER_VERSION_COUNT)
        return read_header(bytes_from(file, SIGNATURE_SIZE), stated, best) ? rate(best) : -1;
    int best_rating = -1;
    for (enum player_version version = 0; version < PLAYER_VERSION_COUNT; version++) {
        struct reading reading;
        const int rating = read_header(file, version, &reading) ? rate(&reading) : -1;
        if (rating > best_rating) {
            best_rating = rating;
            *best = reading;
        }
    }
    return best_rating;
}

const char *the_player_identify(struct bytes file)
{
    struct reading reading;
    const enum player_version stated = signed_version(file);
    if (module_is_tagged(file))
        return NULL;
    if (stated != PLAYER_VERSION_COUNT)
        return versions[stated].name;
    return read_best(file, &reading) >= 0 ? versions[reading.version].name : NULL;
}

static void put_patterns(const struct reading *reading, struct buffer *unpacked)
{
    for (int pattern = 0; pattern < plain_pattern_count(&reading->header); pattern++) {
        struct player_track tracks[PLAIN_CHANNELS] = {0};
        decode_pattern(reading, pattern, tracks);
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
static void put_samples(const struct reading *reading, struct buffer *unpacked)
{
    struct bytes stored[MODULE_SAMPLE_LIMIT];
    struct bytes rest = reading->sample_data;
    for (int index = 0; index < (reading->flags & SAMPLE_COUNT_BITS); index++) {
        const size_t length = reading->header.samples[index].length;
        const int owner = reading->owners[index];
        stored[index] = owner == index ? bytes_slice(rest, 0, length) : stored[owner];
        rest = bytes_from(rest, owner == index ? length : 0);
        put_sample(stored[index], (reading->flags & DELTA_SAMPLES) != 0, unpacked);
        if (stored[index].size < length)
            return;
    }
}

bool the_player_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct reading reading;
    if (read_best(file, &reading) <= 0)
        return signed_version(file) != PLAYER_VERSION_COUNT ? unpack_fail_as_damaged(failure)
                                                            : fail_unrecognised(failure, _("not a module"));
    if ((reading.flags & FOUR_BIT_SAMPLES) != 0)
        return fail(failure, _("packed by %s with 4-bit samples, which cannot be read"),
                    versions[reading.version].name);
    plain_put_header(unpacked, &reading.header);
    put_patterns(&reading, unpacked);
    put_samples(&reading, unpacked);
    return true;
}
