#include "export/soundfont.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/midi_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In frames. The format asks for the first three: a loop's least length, the frames around it, and zeros at the end. */
enum {
    SHORTEST_LOOP = 32,
    LOOP_MARGIN = 8,
    SAMPLE_GAP = 46,
    COARSE_OFFSET = 32768,
    OFFSET_STEP = 64,
    WAVE_LIMIT = 1024
};
/* Silent frames before a sample. Our mixer's interpolation lags as much, which sets how two notes add up. */
enum { LEAD_IN = 3 };
enum { NAME_SIZE = 20, MONO_SAMPLE = 1, MODULATOR_SIZE = 10 };
enum generator {
    START_OFFSET = 0,
    START_COARSE_OFFSET = 4,
    INSTRUMENT = 41,
    FINE_TUNE = 52,
    SAMPLE_ID = 53,
    SAMPLE_MODES = 54
};

/* The lists that describe the presets, in the order of the file. */
enum font_table { PHDR, PBAG, PMOD, PGEN, INST, IBAG, IMOD, IGEN, SHDR, TABLE_COUNT };

int soundfont_root_key(const struct music *music, int sample)
{
    const struct timbre *timbre = &music->timbres[sample - 1];
    return timbre->has_pitch ? clamp_int((int)lrintf(timbre->pitch - music->tuning), 0, MIDI_KEY_COUNT - 1)
                             : SOUNDING_MIDDLE_NOTE;
}

/* A note that comes back from silence may be anywhere in its sample. Rounding that keeps the presets few. */
int soundfont_program(struct soundfont *font, const struct sounding *sounding)
{
    const struct song_sample *sample = &font->music->analysis->samples[sounding->sample - 1];
    uint32_t offset = sounding->offset < sample->length ? sounding->offset : sample->loop_start;
    if (!sounding->starts)
        offset -= offset % OFFSET_STEP;
    if (!sounding->starts && sample->loop_length <= WAVE_LIMIT && offset - sample->loop_start < sample->loop_length)
        offset = sample->loop_start;
    int nearest = -1;
    int64_t least = INT64_MAX;
    for (int index = 0; index < font->count && least > 0; index++) {
        const int64_t distance = llabs((int64_t)font->presets[index].offset - offset);
        if (font->presets[index].sample == sounding->sample && distance < least) {
            nearest = index;
            least = distance;
        }
    }
    if (least == 0 || (nearest >= 0 && font->count >= SOUNDFONT_OFFSET_LIMIT))
        return nearest;
    font->presets = memory_grow(font->presets, (size_t)font->count, sizeof *font->presets);
    font->presets[font->count] = (struct soundfont_preset){sounding->sample, offset};
    return font->count++;
}

/* Little-endian, and zeros beyond the value's own size. */
static void put(struct buffer *buffer, size_t value, int size)
{
    for (; size > 0; size--, value >>= 8)
        buffer_append_number(buffer, value & 0xFF, 1);
}

static void put_pair(struct buffer *buffer, size_t first, size_t second)
{
    put(buffer, first, 2);
    put(buffer, second, 2);
}

/* Names are ASCII, and end in a zero. */
static void put_name(struct buffer *buffer, const char *name)
{
    const int length = (int)strnlen(name, NAME_SIZE - 1);
    for (int index = 0; index < length; index++)
        put(buffer, (uint8_t)name[index] <= '~' ? (uint8_t)name[index] : '_', 1);
    put(buffer, 0, NAME_SIZE - length);
}

/* Frees `content`. `kind` is that of a list, and otherwise empty. */
static void put_chunk(struct buffer *buffer, const char *tag, const char *kind, struct buffer *content)
{
    buffer_append_text(buffer, tag);
    put(buffer, strlen(kind) + content->size, 4);
    if (kind[0] != '\0')
        buffer_append_text(buffer, kind);
    buffer_append(buffer, content->data, content->size);
    buffer_free(content);
}

/* Where the loop's frames start to repeat. Some trackers play a sample to its end first, as the transcript shows. */
static uint32_t find_head_length(const struct analysis *analysis, int number)
{
    const struct song_sample *sample = &analysis->samples[number - 1];
    const struct transcript *transcript = analysis->transcript;
    const uint32_t loop_end = sample->loop_start + sample->loop_length;
    if (sample->loop_length == 0)
        return sample->length;
    for (size_t index = 0; index < transcript->sounding_count && loop_end < sample->length; index++)
        if (transcript->soundings[index].sample == number && transcript->soundings[index].offset > loop_end)
            return sample->length;
    return sample->loop_start;
}

/* A SoundFont's loop only runs forwards, so one that bounces is written out both ways. */
static void put_sample(struct buffer *frames, struct buffer *headers, const struct music *music, int number)
{
    const struct song_sample *sample = &music->analysis->samples[number - 1];
    const uint32_t head = find_head_length(music->analysis, number);
    const uint32_t cycle = sample->loop_length * (sample->loop_bounces ? 2 : 1);
    const uint32_t loop = cycle > 0 ? (SHORTEST_LOOP + cycle - 1) / cycle * cycle : 0;
    put(frames, 0, 2 * LEAD_IN);
    const size_t start = frames->size / 2;
    for (uint32_t index = 0; index < head + loop + 2 * LOOP_MARGIN; index++) {
        const uint32_t within = index >= head && cycle > 0 ? (index - head) % cycle : 0;
        const uint32_t at =
            index < head ? index : sample->loop_start + (within < sample->loop_length ? within : cycle - 1 - within);
        if (at >= sample->length || (index >= head && cycle == 0))
            put(frames, 0, 2);
        else
            put(frames, (uint16_t)(sample->wide_data != NULL ? sample->wide_data[at] : sample->data[at] * 256), 2);
    }
    char name[NAME_SIZE];
    put_name(headers,
             text_format(name, sizeof name, "%02X %s", number, song_sample_name(music->analysis->song, sample)));
    put(headers, start - LEAD_IN, 4);
    put(headers, frames->size / 2, 4);
    put(headers, start + (cycle > 0 ? head : 0) + LOOP_MARGIN, 4);
    put(headers, start + head + loop + LOOP_MARGIN, 4);
    put(headers, (size_t)lrint(sample->rate), 4);
    put(headers, (size_t)soundfont_root_key(music, number), 4); /* with no correction, and no link */
    put(headers, MONO_SAMPLE, 2);
    put(frames, 0, 2 * SAMPLE_GAP);
}

/* A preset has one zone, with one modulator and one instrument of one zone. A last, empty preset closes the lists. */
static void begin_preset(struct buffer *tables, size_t index, const char *name)
{
    put_name(&tables[PHDR], name);
    put_pair(&tables[PHDR], index % MIDI_PROGRAMS_A_BANK, index / MIDI_PROGRAMS_A_BANK);
    put(&tables[PHDR], index, 2 + 3 * 4); /* its zone, and three reserved fields */
    put_pair(&tables[PBAG], index, index);
    put_name(&tables[INST], name);
    put(&tables[INST], index, 2);
    put_pair(&tables[IBAG], tables[IGEN].size / 4, 0);
}

/* The format's own modulator gives 12,700 cents for a range of 128 semitones, so bends need 100 more. */
static void put_bend_correction(struct buffer *modulators)
{
    enum { PITCH_WHEEL = 0x020E, WHEEL_RANGE = 0x0010, CENTS = 100 };
    put_pair(modulators, PITCH_WHEEL, FINE_TUNE);
    put_pair(modulators, CENTS, WHEEL_RANGE);
    put(modulators, 0, 2); /* no transform */
}

static void put_presets(const struct soundfont *font, struct buffer *tables, struct buffer *frames)
{
    const struct analysis *analysis = font->music->analysis;
    /* By a sample's number: its place among those written, from 1. */
    size_t *places = memory_allocate((size_t)analysis->sample_count + 1, sizeof *places);
    size_t written = 0;
    for (int index = 0; index < font->count; index++) {
        const struct soundfont_preset preset = font->presets[index];
        if (places[preset.sample] == 0) {
            places[preset.sample] = ++written;
            put_sample(frames, &tables[SHDR], font->music, preset.sample);
        }
        char name[NAME_SIZE];
        text_format(name, sizeof name, "%02X %s", preset.sample,
                    sample_role_words[font->music->timbres[preset.sample - 1].role]);
        if (preset.offset > 0)
            text_append(name, sizeof name, "+%u", (unsigned)preset.offset);
        begin_preset(tables, (size_t)index, name);
        put_bend_correction(&tables[PMOD]);
        put_pair(&tables[PGEN], INSTRUMENT, (size_t)index);
        put_pair(&tables[IGEN], START_OFFSET, preset.offset % COARSE_OFFSET);
        put_pair(&tables[IGEN], START_COARSE_OFFSET, preset.offset / COARSE_OFFSET);
        put_pair(&tables[IGEN], SAMPLE_MODES, analysis->samples[preset.sample - 1].loop_length > 0);
        put_pair(&tables[IGEN], SAMPLE_ID, places[preset.sample] - 1);
    }
    free(places);
    begin_preset(tables, (size_t)font->count, "EOP");
    put_pair(&tables[PGEN], 0, 0);
    put_pair(&tables[IGEN], 0, 0);
    put(&tables[PMOD], 0, MODULATOR_SIZE);
    put(&tables[IMOD], 0, MODULATOR_SIZE);
    put_name(&tables[SHDR], "EOS");
    put(&tables[SHDR], 0, 5 * 4 + 6); /* the fields that put_sample() fills */
    put(frames, 0, 2 * SAMPLE_GAP);
}

void soundfont_write(const struct soundfont *font, struct buffer *file)
{
    static const char *const tags[TABLE_COUNT] = {"phdr", "pbag", "pmod", "pgen", "inst",
                                                  "ibag", "imod", "igen", "shdr"};
    const char *title = font->music->analysis->song->title;
    struct buffer tables[TABLE_COUNT] = {0};
    struct buffer whole = {0};
    struct buffer list = {0};
    struct buffer part = {0};
    put_pair(&part, 2, 1); /* version 2.01 */
    put_chunk(&list, "ifil", "", &part);
    put_name(&part, "EMU8000");
    put_chunk(&list, "isng", "", &part);
    put_name(&part, text_is_blank(title) ? "song" : title);
    put_chunk(&list, "INAM", "", &part);
    put_chunk(&whole, "LIST", "INFO", &list);
    put_presets(font, tables, &part);
    put_chunk(&list, "smpl", "", &part);
    put_chunk(&whole, "LIST", "sdta", &list);
    for (int table = 0; table < TABLE_COUNT; table++)
        put_chunk(&list, tags[table], "", &tables[table]);
    put_chunk(&whole, "LIST", "pdta", &list);
    put_chunk(file, "RIFF", "sfbk", &whole);
}
