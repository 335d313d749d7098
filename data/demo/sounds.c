/* Each sound is a formula. Pitched ones have cycles of a power of two in length, so they are in tune and loop cleanly.
 */
#include "data/demo/demo.h"

#include <math.h>

enum { DRUM_RATE = 16574, PAD_LENGTH = 8192, LEAD_LENGTH = 8192 };

static double sine(double cycles)
{
    return sin(2 * M_PI * cycles);
}

static double noise(int frame)
{
    uint32_t bits = (uint32_t)frame * 0x9E3779B1U;
    bits = (bits ^ bits >> 15) * 0x85EBCA77U;
    return (double)((bits ^ bits >> 13) >> 8 & 0xFFFF) / 0x8000 - 1;
}

static double hiss(int frame)
{
    return (noise(frame + 1) - noise(frame)) / 2;
}

/* A `brightness` below 1 rolls off the harmonics, as a low-pass filter would. */
static double saw(double cycles, int harmonics, double brightness)
{
    double sum = 0;
    for (int harmonic = 1; harmonic <= harmonics; harmonic++)
        sum += sine(cycles * harmonic) * pow(brightness, harmonic - 1) / harmonic;
    return sum * 0.55;
}

static double kick(int frame)
{
    const double time = (double)frame / DRUM_RATE;
    const double cycles = 48 * time + 3.6 * (1 - exp(-time * 42));
    return tanh(1.8 * sine(cycles) * exp(-time * 15) + 0.3 * noise(frame) * exp(-time * 500));
}

static double snare(int frame)
{
    const double time = (double)frame / DRUM_RATE;
    return tanh(0.9 * sine(185 * time) * exp(-time * 32) + 1.1 * noise(frame) * exp(-time * 19));
}

static double closed_hat(int frame)
{
    return hiss(frame) * exp(-frame / 220.0);
}

static double open_hat(int frame)
{
    return hiss(frame) * exp(-frame / 1100.0);
}

static double crash(int frame)
{
    return (0.7 * hiss(frame) + 0.3 * noise(frame) * sine(frame * 0.31)) * exp(-frame / 4200.0);
}

/* A filter that closes over the first twenty cycles. */
static double bass(int frame)
{
    const double opening = fmax(0, 1 - frame / 5120.0);
    return tanh(1.5 * saw(frame / 256.0, 32, 0.55 + 0.42 * opening * opening) + 0.3 * sine(frame / 256.0));
}

/* A triad, each note with a whole number of cycles in the loop, and its octave one cycle off to make it shimmer. */
static double pad(int frame, int third)
{
    const int notes[] = {128, third, 192};
    double sum = 0;
    for (int index = 0; index < 3; index++) {
        const double cycles = (double)frame * notes[index] / PAD_LENGTH + index * 0.3;
        sum += saw(cycles, 10, 0.85) + 0.4 * saw(2 * cycles + (double)frame / PAD_LENGTH, 5, 0.7);
    }
    return sum * 0.31;
}

static double minor_pad(int frame)
{
    return pad(frame, 152);
}

static double major_pad(int frame)
{
    return pad(frame, 161);
}

/* The difference of two sawtooths is a pulse, and its width sways once a loop. */
static double lead(int frame)
{
    const double width = 0.33 + 0.14 * sine((double)frame / LEAD_LENGTH);
    return 0.62 * (saw(frame / 32.0, 12, 0.93) - saw(frame / 32.0 + width, 12, 0.93));
}

static double bell(int frame)
{
    const double cycles = frame / 32.0;
    return sine(cycles + 0.25 * sine(3 * cycles) * exp(-frame / 2500.0)) * exp(-frame / 3600.0);
}

static double bleep(int frame)
{
    return (frame % 32 < 16 ? 0.8 : -0.8) * exp(-frame / 1500.0);
}

const struct sound *sound_of(enum voice voice)
{
    static const struct sound sounds[VOICE_END] = {
        [KICK] = {"kick", kick, 5600, 0, 64},
        [SNARE] = {"snare", snare, 4400, 0, 56},
        [CLOSED_HAT] = {"closed hat", closed_hat, 1100, 0, 26},
        [OPEN_HAT] = {"open hat", open_hat, 5000, 0, 26},
        [CRASH] = {"crash", crash, 20000, 0, 44},
        [BASS] = {"filter bass", bass, 5376, 256, 50},
        [MINOR_PAD] = {"minor pad", minor_pad, PAD_LENGTH, PAD_LENGTH, 40},
        [MAJOR_PAD] = {"major pad", major_pad, PAD_LENGTH, PAD_LENGTH, 40},
        [LEAD] = {"pulse lead", lead, LEAD_LENGTH, LEAD_LENGTH, 42},
        [BELL] = {"glass bell", bell, 17000, 0, 46},
        [BLEEP] = {"bleep", bleep, 7000, 0, 26},
    };
    return &sounds[voice];
}
