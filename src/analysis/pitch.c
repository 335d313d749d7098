#include "analysis/pitch.h"

#include "analysis/harmony.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { PEAK_LIMIT = 40, CANDIDATE_PEAKS = 8, DIVISOR_LIMIT = 8, HARMONIC_LIMIT = 32 };

#define LOWEST_HERTZ 20.0F
#define PEAK_OVER_NOISE 5.0F  /* in power */
#define FAINTEST_PEAK 0.02F   /* beside the strongest, in amplitude */
#define UNISON 0.02F          /* peaks nearer than this share of their frequency are one partial, detuned */
#define HARMONIC_WIDTH 0.025F /* how far a partial may lie from its harmonic, likewise */
#define WEIGHT_POWER 0.7F     /* below 1, so that many weak partials count against one strong one */
#define HARMONIC_FALL 0.25F   /* high harmonics count less, or the octave below would explain as much */
#define NOTE_WIDTH 0.4F       /* in semitones */
#define LOWEST_CHORD 36.0F    /* C2; what seems a triad below that is a rumble */
#define OVERTONE_SHARE 0.8F   /* of a peak's amplitude, which any overtone of it is taken to have */

struct peak {
    float hertz;
    float note;
    float level;  /* in amplitude; the strongest has 1 */
    float weight; /* they add up to 1 */
    float own;    /* the level that no lower peak explains, save by an octave */
};

struct peaks {
    struct peak at[PEAK_LIMIT]; /* the strongest come first */
    int count;
};

struct series {
    float hertz;
    float score;
    float fit;
    float levels[HARMONIC_LIMIT + 1];
};

struct triad {
    float root;
    enum chord_kind kind;
    float score;
    float fit;
    float own[3]; /* of the root, the third and the fifth, in any octave */
};

static float note_of(float hertz)
{
    return 69 + OCTAVE * log2f(hertz / 440);
}

static int compare_levels(const void *first, const void *second)
{
    const float lead = ((const struct peak *)first)->level - ((const struct peak *)second)->level;
    return (lead < 0) - (lead > 0);
}

/* Lists the bins that exceed their neighbours and the noise around them. `lobe` is the resolution, in bins. */
static int list_maxima(const float *power, int bin_count, float bin_hertz, float lobe, struct peak *maxima)
{
    double *sums = memory_allocate((size_t)bin_count + 1, sizeof *sums);
    for (int bin = 0; bin < bin_count; bin++)
        sums[bin + 1] = sums[bin] + logf(power[bin] + 1e-12F);
    int count = 0;
    for (int bin = (int)fmaxf(1.5F * lobe, LOWEST_HERTZ / bin_hertz) + 1; bin < bin_count - 1; bin++) {
        if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1])
            continue;
        const int reach = (int)(12 * lobe) + bin / 12;
        const int first = max_int(bin - reach, 0);
        const int end = min_int(bin + reach, bin_count);
        const float noise = PEAK_OVER_NOISE * expf((float)(sums[end] - sums[first]) / (float)(end - first));
        if (power[bin] <= noise)
            continue;
        /* The top of a parabola through the three bins' logarithms. */
        const float before = (float)(2 * sums[bin] - sums[bin - 1] - sums[bin + 1]);
        const float after = (float)(sums[bin] + sums[bin + 2] - 2 * sums[bin + 1]);
        const float shift = before + after < 0 ? (before - after) / (before + after) / 2 : 0;
        maxima[count++] =
            (struct peak){.hertz = ((float)bin + shift) * bin_hertz, .level = sqrtf(power[bin]) - sqrtf(noise)};
    }
    free(sums);
    return count;
}

static void add_peak(struct peaks *peaks, struct peak peak, float resolution)
{
    for (struct peak *known = peaks->at; known < peaks->at + peaks->count; known++)
        if (fabsf(known->hertz - peak.hertz) < fmaxf(UNISON * peak.hertz, 2.5F * resolution)) {
            known->level = hypotf(known->level, peak.level);
            known->hertz += (peak.hertz - known->hertz) * powf(peak.level / known->level, 2);
            return;
        }
    if (peaks->count < PEAK_LIMIT)
        peaks->at[peaks->count++] = peak;
}

/* A harmonic whose number is a power of two is the same note, and so takes nothing away. */
static float own_level(const struct peaks *peaks, const struct peak *peak)
{
    float explained = 0;
    for (const struct peak *lower = peaks->at; lower < peaks->at + peaks->count; lower++) {
        const float ratio = peak->hertz / lower->hertz;
        const int number = (int)lrintf(ratio);
        if (number <= OCTAVE && (number & (number - 1)) != 0 && fabsf(ratio / (float)number - 1) < UNISON * 0.6F)
            explained = fmaxf(explained, OVERTONE_SHARE * lower->level);
    }
    return fmaxf(peak->level - explained, 0);
}

static struct peaks find_peaks(const float *power, int bin_count, float bin_hertz, float seconds)
{
    struct peak *maxima = memory_allocate((size_t)bin_count, sizeof *maxima);
    const int count = list_maxima(power, bin_count, bin_hertz, 1 / (seconds * bin_hertz), maxima);
    qsort(maxima, (size_t)count, sizeof *maxima, compare_levels);
    struct peaks peaks = {0};
    for (int index = 0; index < count && maxima[index].level > FAINTEST_PEAK * maxima[0].level; index++)
        add_peak(&peaks, maxima[index], 1 / seconds);
    free(maxima);
    qsort(peaks.at, (size_t)peaks.count, sizeof *peaks.at, compare_levels);

    const float strongest = peaks.at[0].level;
    float total_weight = 0;
    for (struct peak *peak = peaks.at; peak < peaks.at + peaks.count; peak++) {
        peak->level /= strongest;
        peak->note = note_of(peak->hertz);
        peak->weight = powf(peak->level, WEIGHT_POWER);
        total_weight += peak->weight;
    }
    for (struct peak *peak = peaks.at; peak < peaks.at + peaks.count; peak++) {
        peak->weight /= total_weight;
        peak->own = own_level(&peaks, peak);
    }
    return peaks;
}

/* The result's frequency is the one on which the harmonics agree. */
static struct series fit_series(const struct peaks *peaks, float hertz)
{
    struct series series = {.hertz = hertz};
    float error = 0;
    float total = 1e-9F;
    for (const struct peak *peak = peaks->at; peak < peaks->at + peaks->count; peak++) {
        const float ratio = peak->hertz / hertz;
        const float number = rintf(ratio);
        if (number < 1 || number > HARMONIC_LIMIT)
            continue;
        const float away = (ratio - number) / fminf(HARMONIC_WIDTH * (number + 0.5F), 0.25F);
        const float match = fmaxf(1 - away * away, 0);
        series.fit += match * peak->weight;
        series.score += match * peak->weight * powf(number, -HARMONIC_FALL);
        series.levels[(int)number] += match * peak->level;
        error += match * peak->level * (ratio / number - 1);
        total += match * peak->level;
    }
    series.hertz *= 1 + error / total;
    return series;
}

/* The share of the harmonics up to the loudest that are there at all. */
static float completeness(const struct series *series)
{
    int loudest = 1;
    for (int number = 2; number <= HARMONIC_LIMIT; number++)
        loudest = series->levels[number] > series->levels[loudest] ? number : loudest;
    float present = 0;
    for (int number = 1; number <= loudest; number++)
        present += fminf(series->levels[number] / 0.1F, 1);
    return present / (float)loudest;
}

/* The fundamental may be weak or missing, so each strong peak is tried as each of the first harmonics. */
static struct series find_series(const struct peaks *peaks)
{
    struct series best = {0};
    for (int index = 0; index < min_int(peaks->count, CANDIDATE_PEAKS); index++)
        for (int divisor = 1; divisor <= min_int(DIVISOR_LIMIT, (int)(peaks->at[index].hertz / LOWEST_HERTZ));
             divisor++) {
            const float hertz = peaks->at[index].hertz / (float)divisor;
            struct series series = fit_series(peaks, fit_series(peaks, hertz).hertz);
            series.score *= 0.7F + 0.3F * completeness(&series);
            if (series.score > best.score)
                best = series;
        }
    return best;
}

/* The result's root is the lowest that is clearly there, unless that is a bass note an octave below the third. */
static struct triad fit_triad(const struct peaks *peaks, float root, enum chord_kind kind)
{
    const float steps[] = {0, (float)harmony_third(kind), HARMONY_FIFTH};
    struct triad triad = {.kind = kind};
    float error = 0;
    float loudest[COUNT_OF(steps)] = {0};
    float lowest[COUNT_OF(steps)] = {0};
    for (const struct peak *peak = peaks->at; peak < peaks->at + peaks->count; peak++)
        for (int step = 0; step < COUNT_OF(steps); step++) {
            const float away = remainderf(peak->note - root - steps[step], OCTAVE);
            if (fabsf(away) > NOTE_WIDTH)
                continue;
            triad.fit += peak->weight;
            triad.own[step] = hypotf(triad.own[step], peak->own);
            error += peak->weight * away;
            if (loudest[step] == 0 || (peak->note < lowest[step] && peak->level > 0.25F * loudest[step]))
                lowest[step] = peak->note - away;
            loudest[step] = fmaxf(loudest[step], peak->level);
        }
    triad.root = fmaxf(lowest[0], lowest[1] - steps[1]) + error / triad.fit;
    triad.score = triad.fit * cbrtf((triad.own[0] + 0.02F) * triad.own[1] * (triad.own[2] + 0.02F));
    return triad;
}

static struct triad find_triad(const struct peaks *peaks)
{
    struct triad best = {0};
    for (int index = 0; index < min_int(peaks->count, 2 * CANDIDATE_PEAKS); index++)
        for (enum chord_kind kind = CHORD_MAJOR; kind <= CHORD_MINOR; kind++) {
            const struct triad triad = fit_triad(peaks, peaks->at[index].note, kind);
            if (triad.score > best.score)
                best = triad;
        }
    return best;
}

/*
 * Harmonics 4, 5 and 6 of one note are a major triad too. This is a ridge logistic regression, fitted to 158 samples
 * that their composers named as chords or basses, and to synthetic notes and triads.
 */
static bool is_chord(const struct triad *triad, const struct series *series)
{
    const float third = sqrtf(fminf(triad->own[1], 1));
    const float others = sqrtf(fminf(fminf(triad->own[0], triad->own[2]), 1));
    const float against = 22.7F * series->score + 23.2F * fmaxf(series->fit - 0.8F, 0);
    const float margin = 5.3F * third + 2.2F * others + 20.5F * triad->fit - against;
    return triad->own[1] > 0.1F && margin > (triad->kind == CHORD_MAJOR ? 7.0F : 5.6F);
}

struct pitch pitch_find(const float *power, int bin_count, float bin_hertz, float seconds)
{
    const struct peaks peaks = find_peaks(power, bin_count, bin_hertz, seconds);
    const struct series series = find_series(&peaks);
    if (series.score == 0)
        return (struct pitch){0};
    const struct triad triad = find_triad(&peaks);
    if (triad.root > LOWEST_CHORD && is_chord(&triad, &series))
        return (struct pitch){triad.root, triad.kind, triad.fit, triad.fit - peaks.at[0].weight};
    return (struct pitch){note_of(series.hertz), CHORD_NONE, series.fit, series.fit - peaks.at[0].weight};
}
