#include "tests/support/synth_sketch.h"

#include <string.h>

struct buffer synth_sketch_companion(struct am_sketch instrument)
{
    enum { RECORD = 24 + 120 * SKETCH_AM_SAMPLE };
    static const char head[RECORD] = "ST1.2 ModuleINFO";
    int16_t words[sizeof instrument / sizeof(int16_t)];
    memcpy(words, &instrument, sizeof words);
    struct buffer file = {0};
    buffer_append(&file, head, sizeof head);
    buffer_append(&file, "AM\0\0\0", 6);
    for (size_t index = 0; index < sizeof words / sizeof words[0]; index++)
        buffer_append(&file, (const uint8_t[]){(uint8_t)((uint16_t)words[index] >> 8), (uint8_t)words[index]}, 2);
    return file;
}

struct buffer synth_sketch_with_wavetable(struct sketch sketch)
{
    enum { NAME = 20 + 30 * (SKETCH_WAVETABLE_SAMPLE - 1), PATTERNS = 1084, WAVES = 896, VOLUMES = 960 };
    uint8_t pattern = 0;
    while (sketch.patterns[pattern] != NULL)
        pattern++;
    sketch.tag = "FEST";
    sketch.patterns[pattern] = "";
    sketch.positions[sketch.position_count] = pattern;
    sketch.samples[SKETCH_WAVETABLE_SAMPLE - 1] = (struct sketch_sample){"Mupp", 0, 64, 0, 1, -1, WAVE_SQUARE};
    const struct buffer file = sketch_build(&sketch);

    memcpy(file.data + NAME + 4, (const uint8_t[]){pattern, 3, 5}, 3);
    uint8_t *table = file.data + PATTERNS + (size_t)1024 * pattern;
    for (int index = 0; index < WAVES; index++)
        table[index] = (uint8_t)(index / 32 * (index % 32 < 16 ? 4 : -4));
    memcpy(table + WAVES, (const uint8_t[]){15, 17, 19, 21, 20, 19}, 6);
    memcpy(table + VOLUMES, (const uint8_t[]){54, 48, 44, 0x80 | 38, 34, 34}, 6);
    return file;
}
