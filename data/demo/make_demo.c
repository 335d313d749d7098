/* Writes the demo song to standard output, as a ProTracker module. */
#include "data/demo/demo.h"
#include "module/module.h"
#include "module/periods.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TITLE_SIZE = 20, NAME_SIZE = 22, NO_RESTART = 0x7F };

static void put_word(int value)
{
    putchar(value >> 8);
    putchar(value & 0xFF);
}

static void put_text(const char *text, int size)
{
    for (int index = 0; index < size; index++)
        putchar(*text != '\0' ? *text++ : 0);
}

static void put_sample_header(int number)
{
    static const char *const greeting[] = {"", "  made for modscope", "  from formulas alone", "",
                                           "  press ? for the keys"};
    const size_t line = (size_t)(number - VOICE_END);
    const struct sound blank = {.name = line < sizeof greeting / sizeof greeting[0] ? greeting[line] : ""};
    const struct sound *sound = number < VOICE_END ? sound_of((enum voice)number) : &blank;
    put_text(sound->name, NAME_SIZE);
    put_word(sound->length / 2);
    put_word(sound->volume);
    put_word(sound->loop_length > 0 ? (sound->length - sound->loop_length) / 2 : 0);
    put_word(sound->loop_length > 0 ? sound->loop_length / 2 : 1);
}

static void put_pattern(int pattern)
{
    for (int row = 0; row < MODULE_ROWS; row++) {
        for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
            const struct step step = score_step(pattern, row, channel);
            put_word(step.note > 0 ? periods_of_note(step.note) : 0);
            put_word(step.voice << 12 | step.effect);
        }
    }
}

/* The Amiga rests on the first word of a sample that has no loop, so that must be silent. */
static void put_sample(const struct sound *sound)
{
    for (int frame = 0; frame < sound->length; frame++) {
        const double level = frame < 2 && sound->loop_length == 0 ? 0 : fmax(-1, fmin(1, sound->wave(frame)));
        putchar((int)lrint(level * INT8_MAX) & 0xFF);
    }
}

int main(void)
{
    put_text("Copper Sunrise", TITLE_SIZE);
    for (int number = 1; number <= MODULE_SAMPLE_LIMIT; number++)
        put_sample_header(number);
    putchar(PATTERN_COUNT);
    putchar(NO_RESTART);
    for (int position = 0; position < MODULE_POSITION_LIMIT; position++)
        putchar(position < PATTERN_COUNT ? position : 0);
    put_text("M.K.", 4);
    for (int pattern = 0; pattern < PATTERN_COUNT; pattern++)
        put_pattern(pattern);
    for (enum voice voice = KICK; voice < VOICE_END; voice++)
        put_sample(sound_of(voice));
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
