/* Has libxmp load a packed ProTracker module, and writes what it loaded as a plain one. */
#include "helper/program/services.h"

#include "base/text.h"

#include <string.h>
#include <xmp.h>

enum { CHANNELS = 4, SAMPLES = 31, ROWS = 64, POSITIONS = 128, FIRST_NOTE = 49, NOTES = 36, MOST_WORDS = 0xFFFF };

/* How libxmp's names for the packers begin. It reads much else, which is not for our engine. */
static const char *const PACKERS[] = {
    "AC1D",
    "Digital Illusions",
    "Eureka",
    "FC-M",
    "Fuchs",
    "Fuzzac",
    "Game Music",
    "Heatseeker",
    "Hornet",
    "Kefrens",
    "Module Protector",
    "NoisePacker",
    "NoiseRunner",
    "Novotrade",
    "Pha Packer",
    "Promizer",
    "ProPacker",
    "Prorunner",
    "SKYT",
    "Startrekker Packer",
    "The Dark Demon",
    "The Player",
    "Titanics",
    "Tracker Packer",
    "UNIC",
    "Unic",
    "Wanton",
    "XANN",
    "Zen Packer",
};

static const uint16_t PERIODS[NOTES] = {
    856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453, 428, 404, 381, 360, 339, 320,
    302, 285, 269, 254, 240, 226, 214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113,
};

static bool is_packer(const char *type)
{
    for (size_t index = 0; index < sizeof PACKERS / sizeof *PACKERS; index++)
        if (text_has_prefix_nocase(type, PACKERS[index]))
            return true;
    return false;
}

static void put_byte(struct buffer *file, int value)
{
    buffer_append_number(file, (uint32_t)value, 1);
}

static void put_word(struct buffer *file, int value)
{
    buffer_append_number(file, (uint32_t)value, 2);
}

static void put_name(struct buffer *file, const char *name, size_t size)
{
    const size_t length = strnlen(name, size);
    for (size_t index = 0; index < size; index++)
        put_byte(file, index < length ? name[index] : 0);
}

static int sample_words(const struct xmp_sample *sample)
{
    return sample->data != NULL && sample->len > 0 && sample->len / 2 <= MOST_WORDS ? sample->len / 2 : 0;
}

static void put_sample_header(struct buffer *file, const struct xmp_instrument *instrument,
                              const struct xmp_sample *sample)
{
    const bool looped = (sample->flg & XMP_SAMPLE_LOOP) != 0 && sample_words(sample) > 0;
    put_name(file, instrument->name, 22);
    put_word(file, sample_words(sample));
    put_byte(file, instrument->sub != NULL ? (int)((unsigned)instrument->sub->fin >> 4 & 0xF) : 0);
    put_byte(file, instrument->sub != NULL ? instrument->sub->vol : 0);
    put_word(file, looped ? sample->lps / 2 : 0);
    put_word(file, looped ? (sample->lpe - sample->lps) / 2 : 1);
}

/* Returns how many patterns they name, which is how many a reader will expect. */
static int put_positions(struct buffer *file, const struct xmp_module *module)
{
    enum { NO_RESTART = 127 };
    int pattern_count = 0;
    put_byte(file, module->len);
    put_byte(file, module->rst > 0 ? module->rst : NO_RESTART);
    for (int position = 0; position < POSITIONS; position++) {
        const int pattern = position < module->len ? module->xxo[position] : 0;
        put_byte(file, pattern);
        if (pattern >= pattern_count)
            pattern_count = pattern + 1;
    }
    return pattern_count;
}

static struct xmp_event event_at(const struct xmp_module *module, int pattern, int row, int channel)
{
    const struct xmp_track *track = pattern < module->pat ? module->xxt[module->xxp[pattern]->index[channel]] : NULL;
    return track != NULL && row < track->rows ? track->event[row] : (struct xmp_event){0};
}

static void put_cell(struct buffer *file, struct xmp_event event)
{
    const int period =
        event.note >= FIRST_NOTE && event.note < FIRST_NOTE + NOTES ? PERIODS[event.note - FIRST_NOTE] : 0;
    put_word(file, (event.ins & 0x10) << 8 | period);
    put_word(file, (event.ins & 0xF) << 12 | (event.fxt <= 0xF ? event.fxt << 8 | event.fxp : 0));
}

static void put_module(struct buffer *file, const struct xmp_module *module)
{
    put_name(file, module->name, 20);
    for (int sample = 0; sample < SAMPLES; sample++)
        put_sample_header(file, &module->xxi[sample], &module->xxs[sample]);
    const int pattern_count = put_positions(file, module);
    put_name(file, "M.K.", 4);
    for (int pattern = 0; pattern < pattern_count; pattern++)
        for (int cell = 0; cell < ROWS * CHANNELS; cell++)
            put_cell(file, event_at(module, pattern, cell / CHANNELS, cell % CHANNELS));
    for (int sample = 0; sample < SAMPLES; sample++)
        if (sample_words(&module->xxs[sample]) > 0)
            buffer_append(file, module->xxs[sample].data, (size_t)sample_words(&module->xxs[sample]) * 2);
}

static bool has_protracker_shape(const struct xmp_module *module)
{
    return module->chn == CHANNELS && module->ins == SAMPLES && module->smp == SAMPLES && module->len > 0 &&
           module->len <= POSITIONS;
}

enum helper_status convert(struct bytes file, struct buffer *module, char packer[HELPER_NAME_SIZE])
{
    struct xmp_test_info test = {0};
    if (xmp_test_module_from_memory(file.data, (long)file.size, &test) != 0 || !is_packer(test.type))
        return HELPER_UNRECOGNISED;
    xmp_context context = xmp_create_context();
    if (context == NULL || xmp_load_module_from_memory(context, file.data, (long)file.size) != 0)
        return HELPER_DAMAGED;
    struct xmp_module_info loaded;
    xmp_get_module_info(context, &loaded);
    if (!has_protracker_shape(loaded.mod))
        return HELPER_DAMAGED;
    put_module(module, loaded.mod);
    text_copy(packer, HELPER_NAME_SIZE, test.type);
    return HELPER_DONE;
}
