/* Works out which member of the MOD family a file is, and so where its parts lie. */
#ifndef MODULE_LAYOUT_H
#define MODULE_LAYOUT_H

#include "base/bytes.h"
#include "module/module.h"

enum {
    TITLE_SIZE = 20,
    SAMPLE_NAME_SIZE = 22,
    CELL_SIZE = 4,
    OLD_SAMPLE_COUNT = 15,
    TRACKS_PER_POSITION = 4,
    TRACK_SIZE = MODULE_ROWS * CELL_SIZE,
};

enum pattern_storage {
    STORED_IN_ROWS,
    STORED_IN_HALVES, /* FLT8: channels 1-4, then channels 5-8 */
    STORED_IN_TRACKS, /* Soundtracker 2.6: each position names a track a channel */
};

struct module_layout {
    char format[24];
    enum tracker tracker; /* TRACKER_AUTO: the patterns decide */
    enum pattern_storage storage;
    int channel_count;
    int sample_count;
    size_t patterns_offset;
    bool tag_unknown;

    /* Set by layout_measure(). */
    int position_count;
    int pattern_count; /* or tracks */
    int patterns_not_stored;
    size_t samples_offset;
    size_t whole_size; /* what the headers add up to */
};

/* One sample's header, as the file has it. Lengths are in bytes, and the loop start in the tracker's unit. */
struct sample_header {
    struct bytes name;
    uint32_t length;
    uint8_t finetune;
    uint8_t volume;
    uint32_t loop_start;
    uint32_t loop_length;
};

/* Samples count from 0 here. */
struct sample_header layout_sample_header(struct bytes file, int index);
uint8_t layout_song_length(const struct module_layout *layout, struct bytes file);
/* The restart position, the tempo, or the number of tracks. */
uint8_t layout_byte_after_length(const struct module_layout *layout, struct bytes file);
struct bytes layout_position_table(const struct module_layout *layout, struct bytes file);
size_t layout_pattern_size(const struct module_layout *layout);

static inline struct cell layout_read_cell(struct bytes data, size_t offset)
{
    if (offset + CELL_SIZE > data.size)
        return (struct cell){0};
    const uint8_t *bytes = data.data + offset;
    return (struct cell){.period = (uint16_t)(low_digit(bytes[0]) << 8 | bytes[1]),
                         .sample = (uint8_t)((bytes[0] & 0xF0) | high_digit(bytes[2])),
                         .digit = (uint8_t)low_digit(bytes[2]),
                         .parameter = bytes[3]};
}

void layout_measure(struct module_layout *layout, struct bytes file);

/* Each fills in and measures the layout if the file is of its kind. */
bool layout_from_tag(struct bytes file, struct module_layout *layout);
bool layout_guess_untagged(struct bytes file, struct module_layout *layout);
/* Whether the headers alone allow an untagged module. */
bool layout_may_be_untagged(struct bytes head);
/* Whether a measured file ends with its patterns. */
bool layout_lacks_samples(const struct module_layout *layout, size_t file_size);

#endif
