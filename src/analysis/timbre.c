#include "analysis/timbre.h"

#include "analysis/pitch.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "engine/sampler.h"

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FRAME_LIMIT = 16384, BIN_COUNT = FRAME_LIMIT / 2 + 1, FEWEST_FRAMES = 32, STRIDE_LIMIT = 16, NOTE_COUNT = 128 };

#define HIGHEST_RATE 36000.0 /* a sample that plays faster is thinned out, so that enough of it fits */
#define LONGEST_SECONDS 1.2F
#define HIGHEST_BASS_NOTE 50.0F  /* D3; a part whose median note lies below is a bass */
#define SLOWEST_DRUM_ATTACK 0.6F /* as log_time() counts: noise that swells for over 150 ms is an effect */
#define LEAST_FIT 0.33F          /* a note that explains less of the peaks is a guess */
#define NOISY 0.5F               /* a sound whose periodicity is lower is mostly noise */

/* How the song plays a sample. */
struct usage {
    int strikes[NOTE_COUNT];
    int strike_count;
    int on_backbeat;   /* strikes on rows 4, 12, 20 and so on */
    int struck_volume; /* the sum over the strikes */
    int furthest_offset;
};

/* The start of a sample as it is heard at its median note. */
struct excerpt {
    float frames[FRAME_LIMIT];
    int count;
    float rate;
    float power[BIN_COUNT];
    float windowed[FRAME_LIMIT];
    kiss_fft_cpx bins[BIN_COUNT];
    kiss_fftr_cfg transform;
};

/* Frequencies, times and loudness are logarithms to base 2. From FEATURE_BASS on come the shares of five bands. */
enum feature {
    FEATURE_PERIODICITY,
    FEATURE_FIT,
    FEATURE_SUPPORT,
    FEATURE_COMMONEST_NOTE,
    FEATURE_LOOPS,
    FEATURE_BACKBEAT,
    FEATURE_LOUDNESS,
    FEATURE_ATTACK,
    FEATURE_DECAY_TIME,
    FEATURE_SPREAD,
    FEATURE_FALL,
    FEATURE_BASS,
    FEATURE_LOW_MIDDLE,
    FEATURE_MIDDLE,
    FEATURE_HIGH_MIDDLE,
    FEATURE_TREBLE,
    FEATURE_CONSTANT,
    FEATURE_COUNT,
};

/*
 * Ridge logistic regressions. The first column tells drums from pitched sounds; the others, by enum sample_role, tell
 * the drums apart. They were fitted to synthetic notes and 539 samples of 131 MODs, labelled by their composers' own
 * sample names. Cross-validated by song, 96% are rightly drum or pitched, and 89% of kicks, snares and hats are right.
 */
enum { ANY_DRUM };
static const float WEIGHTS[FEATURE_COUNT][SAMPLE_PERCUSSION + 1] = {
    [FEATURE_PERIODICITY] = {-2.67F, -1.30F, -0.06F, 0.00F, -1.30F, 2.65F},
    [FEATURE_FIT] = {-2.92F, 0.00F, 0.00F, 0.00F, 0.00F, 0.00F},
    [FEATURE_SUPPORT] = {-3.41F, 0.00F, 0.00F, 0.00F, 0.00F, 0.00F},
    [FEATURE_COMMONEST_NOTE] = {3.75F, 1.58F, 2.11F, 0.25F, -0.70F, -3.24F},
    [FEATURE_LOOPS] = {2.49F, 0.03F, 0.78F, -0.02F, 1.91F, -2.69F},
    [FEATURE_BACKBEAT] = {0.12F, -2.26F, 1.67F, 0.08F, -0.34F, 0.84F},
    [FEATURE_LOUDNESS] = {0.28F, -0.07F, 0.52F, -0.29F, -0.04F, -0.11F},
    [FEATURE_ATTACK] = {-1.03F, 0.00F, 0.00F, 0.00F, 0.00F, 0.00F},
    [FEATURE_DECAY_TIME] = {-0.19F, -0.16F, -0.20F, -0.12F, 0.50F, -0.02F},
    [FEATURE_SPREAD] = {-0.57F, -0.68F, 1.18F, 0.17F, -0.20F, -0.46F},
    [FEATURE_FALL] = {-0.41F, 0.60F, -0.66F, -0.01F, -0.11F, 0.18F},
    [FEATURE_BASS] = {-0.96F, 3.04F, -0.48F, -0.63F, -0.59F, -1.34F},
    [FEATURE_LOW_MIDDLE] = {-0.99F, 1.12F, 3.15F, -2.99F, -1.36F, 0.08F},
    [FEATURE_MIDDLE] = {-3.19F, 0.00F, 0.00F, 0.00F, 0.00F, 0.00F},
    [FEATURE_HIGH_MIDDLE] = {-3.24F, -0.62F, 0.54F, -3.16F, 1.56F, 1.68F},
    [FEATURE_TREBLE] = {5.13F, -3.07F, -0.16F, 2.30F, 1.55F, -0.62F},
    [FEATURE_CONSTANT] = {3.86F, 1.12F, -1.65F, 0.09F, -1.23F, 1.67F},
};

static void count_sounding(struct usage *usage, const struct sounding *sounding, int row)
{
    usage->furthest_offset = max_int(usage->furthest_offset, (int)sounding->offset);
    if (!sounding->starts)
        return;
    usage->strikes[clamp_int((int)lrintf(sounding->pitch), 0, NOTE_COUNT - 1)]++;
    usage->strike_count++;
    usage->on_backbeat += row % 8 == 4;
    usage->struck_volume += sounding->volume;
}

/* One for each sample, and a last for the whole song, which suggests a note for unused samples. */
static struct usage *count_usage(const struct analysis *analysis)
{
    struct usage *usages = memory_allocate((size_t)analysis->sample_count + 1, sizeof *usages);
    const struct transcript *transcript = analysis->transcript;
    for (int tick = 0; transcript != NULL && tick < transcript->tick_count; tick++)
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            if (sounding->sample == 0 || sounding->sample > analysis->sample_count)
                continue;
            count_sounding(&usages[sounding->sample - 1], sounding, transcript->ticks[tick].spot.row);
            count_sounding(&usages[analysis->sample_count], sounding, transcript->ticks[tick].spot.row);
        }
    return usages;
}

static int median_note(const struct usage *usage, int otherwise)
{
    for (int note = 0, below = 0; note < NOTE_COUNT; note++) {
        below += usage->strikes[note];
        if (2 * below > usage->strike_count)
            return note;
    }
    return otherwise;
}

static float energy_of(const float *frames, int count)
{
    float energy = 0;
    for (int index = 0; index < count; index++)
        energy += frames[index] * frames[index];
    return energy;
}

/* How many frames hold this share of the energy. */
static int frames_until(const struct excerpt *excerpt, float share)
{
    const float goal = share * energy_of(excerpt->frames, excerpt->count);
    int count = 0;
    for (float energy = 0; count < excerpt->count && energy < goal; count++)
        energy += excerpt->frames[count] * excerpt->frames[count];
    return count;
}

/* Leaves out silence at the start, and any constant offset. False if there is nothing to hear. */
static bool read_excerpt(struct excerpt *excerpt, const struct song_sample *sample, const struct usage *usage, int note)
{
    const double rate = sampler_strike(sample, note).rate;
    const int stride = (int)fmin(ceil(rate / HIGHEST_RATE), STRIDE_LIMIT);
    /* ProTracker plays a sample whole before a loop that starts at 0. */
    struct song_sample whole = *sample;
    whole.loop_length = 0;
    if (sample->loop_length > 0 && (sample->loop_start > 0 || usage->furthest_offset <= (int)sample->loop_length))
        whole.length = 0;
    uint32_t position = 0;
    while (position < FRAME_LIMIT * STRIDE_LIMIT && position < whole.length && sampler_value(&whole, position) == 0)
        position++;

    excerpt->rate = (float)(rate / stride);
    const int most = (int)fminf(LONGEST_SECONDS * excerpt->rate, FRAME_LIMIT);
    const float leak = 1 - expf(-2 * (float)M_PI * 8 / excerpt->rate); /* of a high-pass filter at 8 Hz */
    double mean = 0;
    int count = 0;
    for (; count < most && (sample->loop_length > 0 || position < sample->length); count++) {
        int sum = 0;
        for (int step = 0; step < stride; step++, position++)
            sum += position < whole.length ? sampler_value(&whole, position)
                                           : sampler_value(sample, position - whole.length);
        excerpt->frames[count] = (float)sum / (float)(stride * INT16_MAX);
        mean += excerpt->frames[count];
    }
    excerpt->count = count;
    mean /= max_int(count, 1);
    for (int index = 0; index < count; index++) {
        mean += leak * (excerpt->frames[index] - mean);
        excerpt->frames[index] -= (float)mean;
    }
    return count >= FEWEST_FRAMES && energy_of(excerpt->frames, count) > 1e-5F;
}

/* Hann's window over the first frames, or only its falling half, which keeps the attack. */
static void take_spectrum(struct excerpt *excerpt, int count, bool keeps_attack)
{
    memset(excerpt->windowed, 0, sizeof excerpt->windowed);
    for (int index = 0; index < count; index++) {
        const float gain = (1 - cosf(2 * (float)M_PI * (float)index / (float)count)) / 2;
        excerpt->windowed[index] = (keeps_attack && index < count / 2 ? 1 : gain) * excerpt->frames[index];
    }
    kiss_fftr(excerpt->transform, excerpt->windowed, excerpt->bins);
    for (int bin = 0; bin < BIN_COUNT; bin++)
        excerpt->power[bin] = excerpt->bins[bin].r * excerpt->bins[bin].r + excerpt->bins[bin].i * excerpt->bins[bin].i;
}

/* The highest autocorrelation after it first goes negative, for the last spectrum, which it overwrites. */
static float measure_periodicity(struct excerpt *excerpt)
{
    /* The power spectrum is real and even, so the forward transform serves as the inverse. */
    for (int index = 0; index < FRAME_LIMIT; index++)
        excerpt->windowed[index] = excerpt->power[min_int(index, FRAME_LIMIT - index)];
    kiss_fftr(excerpt->transform, excerpt->windowed, excerpt->bins);
    int lag = 1;
    while (lag < BIN_COUNT && excerpt->bins[lag].r > 0)
        lag++;
    float highest = 0;
    for (; lag < BIN_COUNT; lag++)
        highest = fmaxf(highest, excerpt->bins[lag].r);
    return highest / (excerpt->bins[0].r + 1e-12F);
}

static void measure_bands(const struct excerpt *excerpt, float features[FEATURE_COUNT])
{
    static const float EDGES[] = {140, 400, 1300, 3500};
    float bands[COUNT_OF(EDGES) + 1] = {0};
    double total = 1e-12;
    double sum = 0;
    double squares = 0;
    for (int bin = 1, band = 0; bin < BIN_COUNT; bin++) {
        const float hertz = (float)bin * excerpt->rate / FRAME_LIMIT;
        const double octave = log2f(fmaxf(hertz, 30) / 440);
        band += band < COUNT_OF(EDGES) && hertz > EDGES[band];
        bands[band] += excerpt->power[bin];
        total += excerpt->power[bin];
        sum += excerpt->power[bin] * octave;
        squares += excerpt->power[bin] * octave * octave;
    }
    features[FEATURE_SPREAD] = (float)sqrt(fmax(squares / total - pow(sum / total, 2), 0));
    for (int band = 0; band < COUNT_OF(bands); band++)
        features[FEATURE_BASS + band] = (float)sqrt(bands[band] / total);
}

/* The rate of zero crossings, in octaves. A kick's falls as it sounds. */
static float crossings(const struct excerpt *excerpt, int first, int end)
{
    int count = 1;
    for (int index = first + 1; index < end; index++)
        count += (excerpt->frames[index] > 0) != (excerpt->frames[index - 1] > 0);
    return log2f((float)count / (float)max_int(end - first, 1));
}

static float log_time(const struct excerpt *excerpt, int frames)
{
    return log2f(0.05F + 10 * (float)frames / excerpt->rate);
}

static struct pitch measure_sound(struct excerpt *excerpt, float features[FEATURE_COUNT])
{
    const int early = frames_until(excerpt, 0.35F);
    const int decay = frames_until(excerpt, 0.9F);
    features[FEATURE_ATTACK] = log_time(excerpt, frames_until(excerpt, 0.1F));
    features[FEATURE_DECAY_TIME] = log_time(excerpt, decay);
    features[FEATURE_FALL] = fmaxf(-2, fminf(crossings(excerpt, 0, early) - crossings(excerpt, early, decay), 2));

    const int count = clamp_int(2 * decay, FEWEST_FRAMES, excerpt->count);
    take_spectrum(excerpt, count, true);
    measure_bands(excerpt, features);
    take_spectrum(excerpt, count, false);
    const struct pitch pitch =
        pitch_find(excerpt->power, BIN_COUNT, excerpt->rate / FRAME_LIMIT, (float)count / excerpt->rate);
    features[FEATURE_FIT] = pitch.fit;
    features[FEATURE_SUPPORT] = pitch.support;
    features[FEATURE_PERIODICITY] = measure_periodicity(excerpt);
    return pitch;
}

/* A few strikes prove little, so each share is mixed with two strikes of an average sample. */
static void measure_usage(const struct excerpt *excerpt, const struct usage *usage, float features[FEATURE_COUNT])
{
    const float total = (float)usage->strike_count + 2;
    int commonest = 0;
    for (int note = 0; note < NOTE_COUNT; note++)
        commonest = max_int(commonest, usage->strikes[note]);
    features[FEATURE_COMMONEST_NOTE] = ((float)commonest + 2 * 0.7F) / total;
    features[FEATURE_BACKBEAT] = ((float)usage->on_backbeat + 2 * 0.25F) / total;
    const float volume = ((float)usage->struck_volume / SOUNDING_FULL_VOLUME + 2 * 0.7F) / total;
    const float tenth = excerpt->rate / 10;
    const float power = energy_of(excerpt->frames, min_int((int)tenth, excerpt->count)) / tenth;
    features[FEATURE_LOUDNESS] = log2f(power * volume * volume + 1e-4F);
}

static float score(const float features[FEATURE_COUNT], int column)
{
    float sum = 0;
    for (int feature = 0; feature < FEATURE_COUNT; feature++)
        sum += WEIGHTS[feature][column] * features[feature];
    return sum;
}

static struct timbre classify(const float features[FEATURE_COUNT], struct pitch pitch, int note)
{
    /* A clear note that holds for 0.4 s is no drum, however high it lies and however seldom it changes. */
    const bool holds = pitch.fit > 0.9F && features[FEATURE_PERIODICITY] > 0.95F && features[FEATURE_DECAY_TIME] > 2;
    if (!holds && score(features, ANY_DRUM) > 0) {
        enum sample_role best = SAMPLE_KICK;
        for (enum sample_role role = SAMPLE_SNARE; sample_role_is_drum(role); role++)
            best = score(features, (int)role) > score(features, (int)best) ? role : best;
        return (struct timbre){.role = features[FEATURE_ATTACK] > SLOWEST_DRUM_ATTACK ? SAMPLE_EFFECT : best};
    }
    if (pitch.fit < LEAST_FIT)
        return (struct timbre){.role = features[FEATURE_PERIODICITY] < NOISY ? SAMPLE_EFFECT : SAMPLE_UNKNOWN};
    const enum sample_role single = pitch.note < HIGHEST_BASS_NOTE ? SAMPLE_BASS : SAMPLE_TONE;
    return (struct timbre){pitch.chord != CHORD_NONE ? SAMPLE_CHORD : single, true,
                           pitch.note - (float)(note - SOUNDING_MIDDLE_NOTE), pitch.chord};
}

static struct timbre analyse_sample(struct excerpt *excerpt, const struct song_sample *sample,
                                    const struct usage *usage, int note)
{
    if (sample->data == NULL || !(sample->rate >= 1) || !read_excerpt(excerpt, sample, usage, note))
        return (struct timbre){0};
    float features[FEATURE_COUNT] = {[FEATURE_CONSTANT] = 1, [FEATURE_LOOPS] = sample->loop_length > 0 ? 1.0F : 0.0F};
    measure_usage(excerpt, usage, features);
    return classify(features, measure_sound(excerpt, features), note);
}

void timbre_analyse(const struct analysis *analysis, struct timbre *timbres, const struct cancel_token *cancel)
{
    struct usage *usages = count_usage(analysis);
    const int usual = median_note(&usages[analysis->sample_count], SOUNDING_MIDDLE_NOTE);
    struct excerpt *excerpt = memory_allocate(1, sizeof *excerpt);
    size_t size = 0;
    kiss_fftr_alloc(FRAME_LIMIT, 0, NULL, &size);
    excerpt->transform = kiss_fftr_alloc(FRAME_LIMIT, 0, memory_allocate(size, 1), &size);
    memset(timbres, 0, (size_t)analysis->sample_count * sizeof *timbres);
    for (int index = 0; index < analysis->sample_count && !cancel_requested(cancel); index++)
        timbres[index] =
            analyse_sample(excerpt, &analysis->samples[index], &usages[index], median_note(&usages[index], usual));
    free(excerpt->transform);
    free(excerpt);
    free(usages);
}
