#include "playlist/fingerprint.h"

enum {
    CLEARED_FRAMES = 4, /* trackers and rippers zero the first ones, to silence the Amiga's idle loop */
    FEWEST_FRAMES = 64,
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

uint64_t fingerprint_bytes(struct bytes bytes)
{
    uint64_t hash = mix(1, bytes.size);
    size_t offset = 0;
    for (; offset + sizeof hash <= bytes.size; offset += sizeof hash)
        hash = mix(hash, bytes_u64le(bytes, offset));
    for (; offset < bytes.size; offset++)
        hash = mix(hash, bytes.data[offset]);
    return hash != NO_FINGERPRINT ? hash : 1;
}

/* Silence has one level, and a pulse wave two. */
static bool has_three_levels(struct bytes frames)
{
    uint8_t other = frames.data[0];
    for (size_t frame = 1; frame < frames.size; frame++) {
        if (frames.data[frame] == frames.data[0] || frames.data[frame] == other)
            continue;
        if (other != frames.data[0])
            return true;
        other = frames.data[frame];
    }
    return false;
}

uint64_t fingerprint_sample(const struct song_sample *sample)
{
    if (sample->data == NULL || sample->synthesis != NULL)
        return NO_FINGERPRINT;
    struct bytes frames = {(const uint8_t *)sample->data, sample->length};
    while (frames.size > 0 && frames.data[frames.size - 1] == 0)
        frames.size--;
    if (frames.size < FEWEST_FRAMES)
        return NO_FINGERPRINT;
    frames = bytes_from(frames, CLEARED_FRAMES);
    return has_three_levels(frames) ? fingerprint_bytes(frames) : NO_FINGERPRINT;
}

struct stored_fingerprint fingerprint_store(uint64_t fingerprint)
{
    struct stored_fingerprint stored;
    for (size_t place = 0; place < sizeof stored.bytes; place++)
        stored.bytes[place] = (uint8_t)(fingerprint >> 8 * place);
    return stored;
}
