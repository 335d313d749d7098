#include "helper/packers.h"

#include "base/i18n.h"

#include <string.h>

enum { SAMPLE_LIMIT = 31, POSITIONS_AT = 952, TAG_AT = 1080, CELLS_AT = 1084, PATTERN_CELLS = 256 };

static const struct {
    size_t offset;
    const char *text;
} SIGNATURES[] = {
    {0, "CPLX_TP"},   /* Tracker Packer 3 */
    {0, "MEXX"},      /* Tracker Packer 1 and 2 */
    {0, "FC-M"},      /* FC-M Packer */
    {0, "M1.0"},      /* Fuzzac */
    {0, "MODU"},      /* Novotrade */
    {0, "TRK1"},      /* Module Protector */
    {0, "P40A"},      /* The Player 4.0a */
    {0, "P40B"},      /* The Player 4.0b */
    {0, "P41A"},      /* The Player 4.1a */
    {0, "`8`"},       /* Promizer: the branches that open its replay routine */
    {2, "\xAC\x1D"},  /* AC1D */
    {10, "\x03\xC0"}, /* Pha Packer: where its first sample lies */
    {192, "SONG"},    /* Fuchs Tracker */
    {256, "SKYT"},    /* SKYT */
    {TAG_AT, "SNT."}, /* ProRunner 1 */
    {TAG_AT, "HRT!"}, /* Hornet */
    {TAG_AT, "UNIC"}, /* UNIC Tracker */
    {TAG_AT, "WN"},   /* Wanton */
};

/* Where the first sample has its length in words, and its finetune and volume bytes. */
struct sample_table {
    size_t length_at;
    size_t volume_at; /* the finetune, or a zero, comes before it */
    size_t stride;
    size_t count;
};

static const struct sample_table NOISERUNNER = {6, 1, 16, SAMPLE_LIMIT};
static const struct sample_table UNIC = {42, 45, 30, SAMPLE_LIMIT};
static const struct sample_table TABLES[] = {
    {0, 3, 8, SAMPLE_LIMIT},      /* ProPacker, Module Protector, Heatseeker */
    {20, 23, 8, SAMPLE_LIMIT},    /* StarTrekker Packer */
    {22, 25, 30, SAMPLE_LIMIT},   /* UNIC Tracker 2 */
    {10, 9, 16, SAMPLE_LIMIT},    /* Zen */
    {134, 137, 14, SAMPLE_LIMIT}, /* The Dark Demon */
    {530, 519, 16, SAMPLE_LIMIT}, /* XANN */
    {4, 7, 16, 15},               /* Game Music Creator */
    {4, 7, 12, 15},               /* Titanics */
};

static bool has_table(struct bytes head, struct sample_table table)
{
    enum { LARGEST_FINETUNE = 15, FULL_VOLUME = 64, MOST_WORDS = 0x8000 };
    bool sounds = false;
    for (size_t index = 0; index < table.count && table.count <= SAMPLE_LIMIT; index++) {
        const size_t volume_at = table.volume_at + index * table.stride;
        const uint16_t words = bytes_u16(head, table.length_at + index * table.stride);
        if (volume_at >= head.size || bytes_u8(head, volume_at) > FULL_VOLUME ||
            bytes_u8(head, volume_at - 1) > LARGEST_FINETUNE || words > MOST_WORDS)
            return false;
        sounds |= words > 1 && bytes_u8(head, volume_at) > 0;
    }
    return sounds;
}

/* NoisePacker 1 and 2, NoisePacker 3 and Digital Illusions open with their number of samples. */
static bool has_counted_table(struct bytes head)
{
    const size_t first = bytes_u16(head, 0);
    if ((first & 0xF) == 0xC && (has_table(head, (struct sample_table){12, 15, 16, first >> 4}) ||
                                 has_table(head, (struct sample_table){14, 9, 16, first >> 4})))
        return true;
    return has_table(head, (struct sample_table){14, 17, 8, first});
}

static bool has_signature(struct bytes head)
{
    for (size_t index = 0; index < sizeof SIGNATURES / sizeof *SIGNATURES; index++)
        if (bytes_match(head, SIGNATURES[index].offset, SIGNATURES[index].text))
            return true;
    return bytes_match(head, 0, "M.") && bytes_match(head, 15, "a"); /* Kefrens Sound Machine */
}

bool packer_is_plausible(struct bytes head)
{
    for (size_t index = 0; index < sizeof TABLES / sizeof *TABLES; index++)
        if (has_table(head, TABLES[index]))
            return true;
    /* Eureka has UNIC's table. */
    return has_table(head, UNIC) || has_signature(head) || has_counted_table(head);
}

static size_t count_cells(struct bytes file)
{
    size_t last = 0;
    for (size_t at = POSITIONS_AT; at < TAG_AT; at++)
        if (bytes_u8(file, at) > last)
            last = bytes_u8(file, at);
    return (last + 1) * PATTERN_CELLS;
}

/* Whether most of the cells that would have notes have samples or periods that no tracker writes. */
static bool is_noise_to_protracker(struct bytes cells)
{
    enum { SHORTEST_PERIOD = 54, LONGEST_PERIOD = 1814 };
    size_t notes = 0;
    size_t odd = 0;
    for (size_t at = 0; at < cells.size; at += 4) {
        const int word = bytes_u16(cells, at) & ~0x1000; /* less the sample's fifth bit */
        notes += word != 0;
        odd += word != 0 && (word < SHORTEST_PERIOD || word > LONGEST_PERIOD);
    }
    return odd * 2 > notes;
}

/* Its cells have three bytes. The file's size tells nothing: rippers cut such files as if they were plain. */
static bool is_like_unic(struct bytes file, size_t cell_count)
{
    enum { LAST_NOTE = 36 };
    for (size_t cell = 0; cell < cell_count; cell++)
        if ((bytes_u8(file, CELLS_AT + cell * 3) & ~0x40) > LAST_NOTE)
            return false;
    return is_noise_to_protracker(bytes_slice(file, CELLS_AT, cell_count * 3));
}

/* Its cells hold the note doubled and the sample times eight. */
static bool is_like_noiserunner(struct bytes file, size_t cell_count)
{
    for (size_t cell = 0; cell < PATTERN_CELLS; cell++)
        if ((bytes_u32(file, CELLS_AT + cell * 4) & 0x8107) != 0)
            return false;
    return has_table(file, NOISERUNNER) && is_noise_to_protracker(bytes_slice(file, CELLS_AT, cell_count * 4));
}

bool packer_poses_as_plain(struct bytes file)
{
    if (!bytes_match(file, TAG_AT, "M.K."))
        return false;
    const size_t cell_count = count_cells(file);
    return is_like_unic(file, cell_count) || is_like_noiserunner(file, cell_count);
}

/* libxmp takes a short UNIC song for a plain one if the file has a plain one's size. */
static struct bytes without_padding(struct bytes file)
{
    const size_t cell_count = count_cells(file);
    if (!bytes_match(file, TAG_AT, "M.K.") || !is_like_unic(file, cell_count))
        return file;
    size_t size = CELLS_AT + cell_count * 3;
    for (size_t sample = 0; sample < SAMPLE_LIMIT; sample++)
        size += (size_t)bytes_u16(file, UNIC.length_at + sample * UNIC.stride) * 2;
    return bytes_slice(file, 0, size);
}

bool packer_undo(struct bytes file, struct helper_reply *plain, struct failure *failure)
{
    enum { LARGEST_FILE = 8 << 20 }; /* twice what 31 samples can fill */
    /* libxmp knows Tracker Packer only in a file of 1 KiB or more, and a chip tune can be smaller. */
    uint8_t padded[1024] = {0};
    if (file.size < sizeof padded && (bytes_match(file, 0, "CPLX_TP") || bytes_match(file, 0, "MEXX")))
        file = (struct bytes){memcpy(padded, file.data, file.size), sizeof padded};
    const enum helper_status status = file.size <= LARGEST_FILE
                                          ? helper_ask(HELPER_CONVERT, without_padding(file), NULL, plain)
                                          : HELPER_UNRECOGNISED;
    if (status == HELPER_DONE)
        return true;
    /* Unless the helper confirms it, this is most likely some other file. */
    if (status == HELPER_UNAVAILABLE && !packer_poses_as_plain(file))
        return fail_unrecognised(failure,
                                 _("not a module, or a packed one that needs modscope-helper, built with libxmp"));
    helper_fail(status, "libxmp", failure);
    return false;
}
