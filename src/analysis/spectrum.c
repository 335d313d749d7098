#include "analysis/spectrum.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>

enum { WINDOW_SIZE = 4096, BIN_COUNT = WINDOW_SIZE / 2 + 1 };

#define RANGE_IN_DECIBELS 32.0F
#define LOWEST_TOP_IN_DECIBELS (-36.0F) /* so that a fade still sinks out of sight */
#define TOP_FALL_IN_DECIBELS 2.5F       /* a second */
#define TILT_IN_DECIBELS 18.0F /* from the lowest band to the highest, as music has far less treble than bass */
#define FALL_A_SECOND 2.4F
#define CAP_FALL_A_SECOND 0.9F
#define CAP_HOLD (350 * MILLISECOND)

struct spectrum {
    kiss_fftr_cfg transform;
    float window[WINDOW_SIZE];
    int16_t history[WINDOW_SIZE];
    int oldest;
    bool has_new_signal;
    float top; /* the decibels of a full bar, which follow the music so that any song fills the height */
    struct spectrum_bar bands[SPECTRUM_BANDS];
    nanoseconds capped_at[SPECTRUM_BANDS];
    nanoseconds measured_at;
};

struct spectrum *spectrum_open(void)
{
    struct spectrum *spectrum = memory_allocate(1, sizeof *spectrum);
    spectrum->top = LOWEST_TOP_IN_DECIBELS;
    size_t size = 0;
    kiss_fftr_alloc(WINDOW_SIZE, 0, NULL, &size);
    spectrum->transform = kiss_fftr_alloc(WINDOW_SIZE, 0, memory_allocate(size, 1), &size);
    /* Hann's window, scaled so that a full-scale sine comes out as 1. */
    for (int index = 0; index < WINDOW_SIZE; index++)
        spectrum->window[index] = (float)((1 - cos(2 * M_PI * index / WINDOW_SIZE)) * 2 / WINDOW_SIZE / INT16_MAX);
    return spectrum;
}

void spectrum_close(struct spectrum *spectrum)
{
    if (spectrum != NULL)
        free(spectrum->transform);
    free(spectrum);
}

void spectrum_feed(struct spectrum *spectrum, const int16_t *signal, int count)
{
    for (int index = 0; index < count; index++) {
        spectrum->history[spectrum->oldest] = signal[index];
        spectrum->oldest = (spectrum->oldest + 1) % WINDOW_SIZE;
    }
    spectrum->has_new_signal |= count > 0;
}

double spectrum_place_of(double frequency)
{
    return log(frequency / SPECTRUM_LOWEST) / log((double)SPECTRUM_HIGHEST / SPECTRUM_LOWEST);
}

static int bin_at(double place, int rate)
{
    return (int)lrint(SPECTRUM_LOWEST * pow((double)SPECTRUM_HIGHEST / SPECTRUM_LOWEST, place) * WINDOW_SIZE / rate);
}

static void measure_bands(const struct spectrum *spectrum, int rate, float decibels[SPECTRUM_BANDS])
{
    float input[WINDOW_SIZE];
    kiss_fft_cpx bins[BIN_COUNT];
    for (int index = 0; index < WINDOW_SIZE; index++)
        input[index] = spectrum->window[index] * (float)spectrum->history[(spectrum->oldest + index) % WINDOW_SIZE];
    kiss_fftr(spectrum->transform, input, bins);

    for (int band = 0, first = bin_at(0, rate); band < SPECTRUM_BANDS; band++) {
        const int next = bin_at((band + 1.0) / SPECTRUM_BANDS, rate);
        float power = 1e-12F;
        for (int bin = first; bin < min_int(max_int(next, first + 1), BIN_COUNT); bin++)
            power = fmaxf(power, bins[bin].r * bins[bin].r + bins[bin].i * bins[bin].i);
        decibels[band] = 10 * log10f(power) + TILT_IN_DECIBELS * (float)band / SPECTRUM_BANDS;
        first = next;
    }
}

static void raise_bands(struct spectrum *spectrum, int rate, nanoseconds now)
{
    float decibels[SPECTRUM_BANDS];
    measure_bands(spectrum, rate, decibels);
    for (int band = 0; band < SPECTRUM_BANDS; band++)
        spectrum->top = fmaxf(spectrum->top, decibels[band]);
    for (int band = 0; band < SPECTRUM_BANDS; band++) {
        struct spectrum_bar *bar = &spectrum->bands[band];
        bar->level = fmaxf(bar->level, 1 + (decibels[band] - spectrum->top) / RANGE_IN_DECIBELS);
        if (bar->level >= bar->cap) {
            bar->cap = bar->level;
            spectrum->capped_at[band] = now;
        }
    }
}

static void lower_bands(struct spectrum *spectrum, nanoseconds now)
{
    const float seconds = (float)clock_to_seconds(now - spectrum->measured_at);
    spectrum->top = fmaxf(LOWEST_TOP_IN_DECIBELS, spectrum->top - TOP_FALL_IN_DECIBELS * seconds);
    for (int band = 0; band < SPECTRUM_BANDS; band++) {
        struct spectrum_bar *bar = &spectrum->bands[band];
        bar->level = fmaxf(0, bar->level - FALL_A_SECOND * seconds);
        if (now - spectrum->capped_at[band] > CAP_HOLD)
            bar->cap = fmaxf(bar->level, bar->cap - CAP_FALL_A_SECOND * seconds);
    }
}

bool spectrum_update(struct spectrum *spectrum, int rate, nanoseconds now)
{
    lower_bands(spectrum, now);
    if (spectrum->has_new_signal)
        raise_bands(spectrum, rate, now);
    spectrum->has_new_signal = false;
    spectrum->measured_at = now;
    return spectrum_bar(spectrum, 0, 1).cap > 0;
}

struct spectrum_bar spectrum_bar(const struct spectrum *spectrum, int index, int count)
{
    const int first = index * SPECTRUM_BANDS / count;
    struct spectrum_bar bar = spectrum->bands[first];
    for (int band = first + 1; band < (index + 1) * SPECTRUM_BANDS / count; band++)
        bar = (struct spectrum_bar){fmaxf(bar.level, spectrum->bands[band].level),
                                    fmaxf(bar.cap, spectrum->bands[band].cap)};
    return bar;
}
