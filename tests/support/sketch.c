#include "tests/support/sketch.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS = 64 };

struct sketch sketch_of(const char *pattern)
{
    return (struct sketch){
        "sketch",  "M.K.",
        4,         1,
        0x7F,      {0},
        {pattern}, {{"square", 16, 64, 0, 16, 0, WAVE_SQUARE}, {"ramp", 512, 32, 0, 1, 0, WAVE_RAMP}}};
}

struct sketch sketch_busy(void)
{
    struct sketch sketch = sketch_of("C-2 01 F05|E-2 03 482|G-1 02 901|C-3 04 EFC\n"
                                     "... .. 037|... .. 400|... .. A02\n"
                                     "G-2 .. 308|... .. 601|C-2 02 E92\n"
                                     "... .. 300|... .. 784|... .. F90\n");
    sketch.patterns[1] = "... .. E60|A-2 03 ED2\n... .. 102|... .. EE1\n... .. E62|... .. EB4\n\n\n\n... .. D10\n";
    sketch.patterns[2] = "\n\n\n\n\n\n\n\n\n\n\nD-2 02 F7D|... .. 203|... .. C20\n";
    sketch.samples[2] = (struct sketch_sample){"noise", 700, 48, 200, 500, 3, WAVE_NOISE};
    sketch.samples[3] = (struct sketch_sample){"pulse", 32, 40, 0, 32, 0, WAVE_SQUARE};
    sketch.position_count = 5;
    memcpy(sketch.positions, (const uint8_t[]){0, 1, 2, 1, 0}, 5);
    return sketch;
}

uint32_t sketch_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 8;
}

static void put_field(struct buffer *file, const void *data, size_t length, size_t size)
{
    memset(buffer_reserve(file, size), 0, size);
    memcpy(file->data + file->size, data, min_size(length, size));
    file->size += size;
}

static void put_text(struct buffer *file, const char *text, size_t size)
{
    put_field(file, text != NULL ? text : "", text != NULL ? strlen(text) : 0, size);
}

static void put_pair(struct buffer *file, int high, int low)
{
    buffer_append(file, (const uint8_t[]){(uint8_t)high, (uint8_t)low}, 2);
}

static void put_word(struct buffer *file, int value)
{
    put_pair(file, value >> 8, value);
}

/* Written out again here, so that a slip in the player's own table cannot hide. */
static int period_of(const char *note)
{
    static const char names[] = "C-C#D-D#E-F-F#G-G#A-A#B-";
    static const int periods[] = {856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453,
                                  428, 404, 381, 360, 339, 320, 302, 285, 269, 254, 240, 226,
                                  214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113};
    for (int index = 0; index < COUNT_OF(periods); index++)
        if (strncmp(note, &names[(size_t)(index % 12) * 2], 2) == 0 && note[2] == '1' + index / 12)
            return periods[index];
    return note[0] == 'p' ? (int)strtol(note + 1, NULL, 10) : 0;
}

static const char *skip_fields(const char *text, int count, const char *separators)
{
    for (; count > 0 && text != NULL; count--) {
        text += strcspn(text, separators);
        text = *text == separators[0] ? text + 1 : NULL;
    }
    return text;
}

static void put_cell(struct buffer *file, const char *pattern, int row, int channel)
{
    const char *note = skip_fields(skip_fields(pattern, row, "\n"), channel, "|\n");
    const char *sample = skip_fields(note, 1, " |\n");
    const char *effect = skip_fields(sample, 1, " |\n");
    const int number = sample != NULL ? (int)strtol(sample, NULL, 16) : 0;
    put_word(file, (number & 0xF0) << 8 | (note != NULL ? period_of(note) : 0));
    put_word(file, (number & 0xF) << 12 | (effect != NULL ? (int)strtol(effect, NULL, 16) : 0));
}

static void put_headers(struct buffer *file, const struct sketch *sketch)
{
    put_text(file, sketch->title, 20);
    for (const struct sketch_sample *sample = sketch->samples;
         sample < sketch->samples + (sketch->tag != NULL ? 31 : 15); sample++) {
        put_text(file, sample->name, 22);
        put_word(file, sample->words);
        put_pair(file, sample->finetune, sample->volume);
        put_word(file, sample->loop_start);
        put_word(file, sample->loop_words);
    }
}

static void put_samples(struct buffer *file, const struct sketch *sketch)
{
    uint32_t state = 1;
    for (const struct sketch_sample *sample = sketch->samples; sample < sketch->samples + SKETCH_SAMPLE_LIMIT;
         sample++) {
        for (int index = 0; index < 2 * sample->words; index++) {
            const int values[] = {index < sample->words ? 100 : -100, index / 4, (int)sketch_random(&state), 127};
            buffer_append_number(file, (uint8_t)values[sample->wave], 1);
        }
    }
}

struct buffer sketch_build(const struct sketch *sketch)
{
    struct buffer file = {0};
    const bool in_halves =
        sketch->tag != NULL && (strcmp(sketch->tag, "FLT8") == 0 || strcmp(sketch->tag, "EXO8") == 0);
    const int block_width = in_halves ? 4 : sketch->channel_count;
    put_headers(&file, sketch);
    put_pair(&file, sketch->position_count, sketch->restart);
    put_field(&file, sketch->positions, sizeof sketch->positions, sizeof sketch->positions);
    if (sketch->tag != NULL)
        put_text(&file, sketch->tag, strncmp(sketch->tag, "FA0", 3) == 0 ? 8 : 4);
    for (int pattern = 0; pattern < SKETCH_PATTERN_LIMIT && sketch->patterns[pattern] != NULL; pattern++)
        for (int first = 0; first < sketch->channel_count; first += block_width)
            for (int cell = 0; cell < ROWS * block_width; cell++)
                put_cell(&file, sketch->patterns[pattern], cell / block_width, first + cell % block_width);
    put_samples(&file, sketch);
    return file;
}

struct buffer sketch_build_in_tracks(const struct sketch *sketch)
{
    struct buffer file = {0};
    put_headers(&file, sketch);
    put_pair(&file, 1, 4);
    put_field(&file, (const uint8_t[]){3, 2, 1, 0}, 4, (size_t)128 * 4);
    put_text(&file, sketch->tag, 4);
    for (int cell = 0; cell < 4 * ROWS; cell++)
        put_cell(&file, sketch->patterns[0], cell % ROWS, 3 - cell / ROWS);
    put_samples(&file, sketch);
    return file;
}
