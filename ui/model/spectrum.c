#include "ui/model/spectrum.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>

enum { WINDOW_SIZE = 4096, BIN_COUNT = WINDOW_SIZE / 2 + 1 };

#define RANGE_IN_DECIBELS 45.0F
#define TOP_IN_DECIBELS (-7.0F)
#define TILT_IN_DECIBELS 18.0F /* from the lowest band to the highest, as music has far less treble than bass */
#define FALL_A_SECOND 2.0F

struct spectrum {
    kiss_fftr_cfg transform;
    float window[WINDOW_SIZE];
    int16_t history[WINDOW_SIZE];
    int oldest;
    bool has_news;
    float levels[SPECTRUM_BAND_LIMIT];
    nanoseconds measured_at;
};

struct spectrum *spectrum_open(void)
{
    struct spectrum *spectrum = memory_allocate(1, sizeof *spectrum);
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
    spectrum->has_news |= count > 0;
}

double spectrum_place_of(double frequency)
{
    return log(frequency / SPECTRUM_LOWEST) / log((double)SPECTRUM_HIGHEST / SPECTRUM_LOWEST);
}

static int bin_at(double place, int rate)
{
    return (int)lrint(SPECTRUM_LOWEST * pow((double)SPECTRUM_HIGHEST / SPECTRUM_LOWEST, place) * WINDOW_SIZE / rate);
}

static void raise_levels(struct spectrum *spectrum, int band_count, int rate)
{
    float input[WINDOW_SIZE];
    kiss_fft_cpx bins[BIN_COUNT];
    for (int index = 0; index < WINDOW_SIZE; index++)
        input[index] = spectrum->window[index] * (float)spectrum->history[(spectrum->oldest + index) % WINDOW_SIZE];
    kiss_fftr(spectrum->transform, input, bins);

    for (int band = 0; band < band_count; band++) {
        const int first = bin_at((double)band / band_count, rate);
        const int end = min_int(max_int(bin_at((band + 1.0) / band_count, rate), first + 1), BIN_COUNT);
        float power = 1e-12F;
        for (int bin = first; bin < end; bin++)
            power = fmaxf(power, bins[bin].r * bins[bin].r + bins[bin].i * bins[bin].i);
        const float decibels = 10 * log10f(power) + TILT_IN_DECIBELS * (float)band / (float)band_count;
        spectrum->levels[band] =
            fmaxf(spectrum->levels[band], fminf(1, 1 + (decibels - TOP_IN_DECIBELS) / RANGE_IN_DECIBELS));
    }
}

const float *spectrum_measure(struct spectrum *spectrum, int band_count, int rate, nanoseconds now)
{
    const float fall = FALL_A_SECOND * (float)clock_to_seconds(now - spectrum->measured_at);
    spectrum->measured_at = now;
    for (int band = 0; band < SPECTRUM_BAND_LIMIT; band++)
        spectrum->levels[band] = fmaxf(0, spectrum->levels[band] - fall);
    if (spectrum->has_news)
        raise_levels(spectrum, min_int(band_count, SPECTRUM_BAND_LIMIT), rate);
    spectrum->has_news = false;
    return spectrum->levels;
}
