/* Writes a SoundFont 2 with a preset for each sample, and each offset, that notes start from. Any thread. */
#ifndef EXPORT_SOUNDFONT_H
#define EXPORT_SOUNDFONT_H

#include "analysis/music.h"

/* Their generators are counted in 16 bits. Each sample can have one, however many offsets the others take. */
enum { SOUNDFONT_OFFSET_LIMIT = 2048 };

struct soundfont_preset {
    int sample; /* from 1 */
    uint32_t offset;
};

/* Starts with only its music. The owner frees `presets`. */
struct soundfont {
    const struct music *music;
    struct soundfont_preset *presets;
    int count;
};

/* The key that plays a sample at its own rate: the note that is then heard, if it has one. */
int soundfont_root_key(const struct music *music, int sample);
/* The program that goes on with what is sounding. It is added if it is new. */
int soundfont_program(struct soundfont *font, const struct sounding *sounding);
void soundfont_write(const struct soundfont *font, struct buffer *file);

#endif
