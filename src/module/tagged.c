/* Recognises the formats that carry a tag. */
#include "module/layout.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

enum { TAG_OFFSET = 1080, TRACK_TAG_OFFSET = 1464, TAG_SIZE = 4 };

static const struct tag {
    char text[TAG_SIZE + 1]; /* '#' is a digit of the channel count */
    uint8_t channel_count;
    uint8_t bytes_skipped;
    bool in_halves;
    enum tracker tracker;
} tags[] = {
    {"M.K.", 4, .tracker = TRACKER_AUTO},
    {"M!K!", 4, .tracker = TRACKER_AUTO},
    {"PATT", 4, .tracker = TRACKER_PROTRACKER},
    {"NSMS", 4, .tracker = TRACKER_PROTRACKER},
    {"LARD", 4, .tracker = TRACKER_PROTRACKER},
    {"N.T.", 4, .tracker = TRACKER_NOISETRACKER},
    {"M&K!", 4, .tracker = TRACKER_HIS_MASTERS_NOISE},
    {"FEST", 4, .tracker = TRACKER_HIS_MASTERS_NOISE},
    {"FLT4", 4, .tracker = TRACKER_STARTREKKER},
    {"EXO4", 4, .tracker = TRACKER_STARTREKKER},
    {"FLT8", 8, .tracker = TRACKER_STARTREKKER, .in_halves = true},
    {"EXO8", 8, .tracker = TRACKER_STARTREKKER, .in_halves = true},
    {"CD61", 6, .tracker = TRACKER_PC},
    {"CD81", 8, .tracker = TRACKER_PC},
    {"OCTA", 8, .tracker = TRACKER_PC},
    {"OKTA", 8, .tracker = TRACKER_PC},
    {"FA04", 4, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"FA06", 6, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"FA08", 8, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"#CHN", 0, .tracker = TRACKER_PC},
    {"##CH", 0, .tracker = TRACKER_PC},
    {"##CN", 0, .tracker = TRACKER_PC},
    {"TDZ#", 0, .tracker = TRACKER_PC},
};

/* The number of channels, or 0 if the file has another tag. */
static int match_tag(const struct tag *tag, struct bytes file)
{
    int channel_count = tag->channel_count;
    for (size_t index = 0; index < TAG_SIZE; index++) {
        const int found = bytes_u8(file, TAG_OFFSET + index);
        if (tag->text[index] == '#' && found >= '0' && found <= '9')
            channel_count = 10 * channel_count + found - '0';
        else if (tag->text[index] == '#' || found != tag->text[index])
            return 0;
    }
    return channel_count;
}

/* Mod's Grave wrote eight channels under the tag for four. Only the exact size gives it away. */
static void check_for_mods_grave(struct layout *layout, struct bytes file)
{
    if (!bytes_match(file, TAG_OFFSET, "M.K.") || layout_byte_after_length(layout, file) != 0)
        return;
    for (int index = 0; index < layout->sample_count; index++) {
        const struct sample_header header = layout_sample_header(file, index);
        if (header.length > 0 && (header.finetune != 0 || header.volume != MODULE_FULL_VOLUME))
            return;
    }
    struct layout wide = {"Mod's Grave", TRACKER_PC, .channel_count = 8, .sample_count = layout->sample_count,
                          .patterns_offset = layout->patterns_offset};
    layout_measure(&wide, file);
    if (wide.whole_size == (file.size & ~(size_t)1))
        *layout = wide;
}

static bool from_track_tag(struct bytes file, struct layout *layout)
{
    const bool ice = bytes_match(file, TRACK_TAG_OFFSET, "IT10");
    if (!ice && !(bytes_match(file, TRACK_TAG_OFFSET, "MTN") && bytes_u8(file, TRACK_TAG_OFFSET + 3) == 0))
        return false;
    *layout = (struct layout){.tracker = TRACKER_PROTRACKER,
                              .arrangement = ARRANGED_IN_TRACKS,
                              .channel_count = TRACKS_PER_POSITION,
                              .sample_count = MODULE_SAMPLE_LIMIT,
                              .patterns_offset = TRACK_TAG_OFFSET + TAG_SIZE};
    text_copy(layout->format, sizeof layout->format, ice ? "Ice Tracker" : "Soundtracker 2.6");
    layout_measure(layout, file);
    return true;
}

bool layout_from_tag(struct bytes file, struct layout *layout)
{
    /* Text can spell a tag by chance, but no module's header is without a zero. */
    if (file.size < TAG_OFFSET || memchr(file.data, 0, TAG_OFFSET) == NULL)
        return false;
    for (const struct tag *tag = tags; tag < tags + COUNT_OF(tags); tag++) {
        const int channel_count = match_tag(tag, file);
        if (channel_count == 0)
            continue;
        *layout = (struct layout){.tracker = tag->tracker,
                                  .arrangement = tag->in_halves ? ARRANGED_IN_HALVES : ARRANGED_IN_ROWS,
                                  .channel_count = channel_count,
                                  .sample_count = MODULE_SAMPLE_LIMIT,
                                  .patterns_offset = TAG_OFFSET + TAG_SIZE + (size_t)tag->bytes_skipped};
        memcpy(layout->format, file.data + TAG_OFFSET, TAG_SIZE);
        layout_measure(layout, file);
        check_for_mods_grave(layout, file);
        return true;
    }
    return from_track_tag(file, layout);
}
