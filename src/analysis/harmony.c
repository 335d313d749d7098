#include "analysis/harmony.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Chords and keys are numbered: the major ones from C, the minor ones, and then none. */
enum { NO_TRIAD = 2 * OCTAVE };

/* How much each pitch class sounds in a beat. */
struct chroma {
    float all[OCTAVE];
    float bass[OCTAVE]; /* the share of the time in which it is the lowest note */
};

/* How the best run of chords up to a beat came about, for each chord that it may end in. */
struct chord_step {
    uint32_t held;       /* a bit for each that was the chord of the beat before too */
    uint8_t predecessor; /* of the others */
};

static struct harmony triad(int number)
{
    if (number == NO_TRIAD)
        return (struct harmony){0};
    return (struct harmony){number < OCTAVE ? CHORD_MAJOR : CHORD_MINOR, number % OCTAVE};
}

static void add_tick(const struct music *music, int tick, float weight, struct chroma *chroma)
{
    const struct transcript *transcript = music->analysis->transcript;
    float lowest = HUGE_VALF;
    for (int channel = 0; channel < transcript->channel_count; channel++) {
        const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
        float notes[MUSIC_CHORD_NOTES];
        const int count = sounding->volume > 0 ? music_heard_notes(music, sounding, notes) : 0;
        for (int index = 0; index < count; index++) {
            const float note = rintf(notes[index]);
            /* What lies between two notes, as in a slide, speaks for neither. */
            const float level = (float)sounding->volume * (1 - 2 * fabsf(notes[index] - note));
            chroma->all[harmony_pitch_class((int)note)] += weight * level;
            lowest = note < lowest ? note : lowest;
        }
    }
    if (lowest < HUGE_VALF)
        chroma->bass[harmony_pitch_class((int)lowest)] += weight;
}

static struct chroma chroma_of_beat(const struct music *music, int beat)
{
    const struct transcript *transcript = music->analysis->transcript;
    const int first = transcript->rows[music->beats[beat].first_row].first_tick;
    const int end = beat + 1 < music->beat_count ? transcript->rows[music->beats[beat + 1].first_row].first_tick
                                                 : transcript->tick_count;
    struct chroma chroma = {0};
    for (int tick = first; tick < end; tick++)
        add_tick(music, tick, 1 / (float)(end - first), &chroma);
    /* Or else a loud bass would drown the quiet arpeggio that tells major from minor. */
    for (int note = 0; note < OCTAVE; note++)
        chroma.all[note] = sqrtf(chroma.all[note]);
    return chroma;
}

/* The root of the sum of the squares, and never 0. */
static float magnitude(const float levels[OCTAVE])
{
    float sum = 1e-9F;
    for (int note = 0; note < OCTAVE; note++)
        sum += levels[note] * levels[note];
    return sqrtf(sum);
}

/* Over the magnitude, this is 1 for the chord alone, 0.82 for two of its notes and 0.58 for one. */
static float chord_level(const float levels[OCTAVE], struct harmony chord)
{
    return (levels[chord.root] + levels[(chord.root + harmony_third(chord.kind)) % OCTAVE] +
            levels[(chord.root + HARMONY_FIFTH) % OCTAVE]) /
           sqrtf(3);
}

/* The Viterbi algorithm: each beat scores by its likeness to its chord, and a change costs, least at a bar line. */
static void choose_chords(struct music *music, const struct chroma *chromas)
{
    struct chord_step *steps = memory_allocate((size_t)music->beat_count + 1, sizeof *steps);
    double scores[NO_TRIAD + 1] = {0};
    int best = NO_TRIAD;
    for (int beat = 0, in_bar = 0; beat < music->beat_count; beat++) {
        const struct chroma *chroma = &chromas[beat];
        const float whole = magnitude(chroma->all);
        in_bar = music->beats[beat].begins_bar ? 0 : in_bar + 1;
        const double changed = scores[best] - (in_bar == 0 ? 0.12 : 2 * in_bar == music->beats_per_bar ? 0.25 : 0.4);
        steps[beat].predecessor = (uint8_t)best;
        best = 0;
        for (int number = 0; number <= NO_TRIAD; number++) {
            const struct harmony chord = triad(number);
            const float likeness = chord_level(chroma->all, chord) / whole + 0.15F * chroma->bass[chord.root];
            steps[beat].held |= (uint32_t)(scores[number] >= changed) << number;
            scores[number] = fmax(scores[number], changed) + (number == NO_TRIAD ? 0.45 : (double)likeness);
            best = scores[number] > scores[best] ? number : best;
        }
    }
    for (int beat = music->beat_count - 1; beat >= 0; beat--) {
        music->beats[beat].chord = triad(best);
        best = (steps[beat].held >> best & 1) != 0 ? best : steps[beat].predecessor;
    }
    free(steps);
}

static bool is_same(struct harmony first, struct harmony second)
{
    return first.kind == second.kind && first.root == second.root;
}

/* While it lasts, a chord must explain most of what sounds, and its own third must clearly outweigh the other. */
static void drop_unsure_chords(struct music *music, const struct chroma *chromas)
{
    for (int first = 0, end = 0; first < music->beat_count; first = end) {
        const struct harmony chord = music->beats[first].chord;
        float levels[OCTAVE] = {0};
        for (; end < music->beat_count && is_same(music->beats[end].chord, chord); end++)
            for (int note = 0; note < OCTAVE; note++)
                levels[note] += chromas[end].all[note];
        const float whole = magnitude(levels);
        const int third = harmony_third(chord.kind);
        const float lead =
            levels[(chord.root + third) % OCTAVE] - levels[(chord.root + HARMONY_FIFTH - third) % OCTAVE];
        if (chord_level(levels, chord) < 0.72F * whole || fminf(lead, levels[chord.root]) < 0.08F * whole)
            while (first < end)
                music->beats[first++].chord = triad(NO_TRIAD);
    }
}

/* The correlation with a scale in which the key's own chord stands out. */
static float scale_likeness(const float levels[OCTAVE], struct harmony key)
{
    static const float scales[][OCTAVE] = {[CHORD_MAJOR] = {5, 0, 3, 0, 4, 3, 0, 4.5F, 0, 3, 0.5F, 2.5F},
                                           [CHORD_MINOR] = {5, 0, 2.5F, 4, 0, 3, 0, 4.5F, 2.5F, 0.5F, 3, 0.5F}};
    float heard[OCTAVE];
    float expected[OCTAVE];
    float product = 0;
    for (int step = 0; step < OCTAVE; step++) {
        heard[step] = levels[(key.root + step) % OCTAVE];
        expected[step] = scales[key.kind][step];
        for (int other = 0; other < OCTAVE; other++) {
            heard[step] -= levels[other] / OCTAVE;
            expected[step] -= scales[key.kind][other] / OCTAVE;
        }
        product += heard[step] * expected[step];
    }
    return product / (magnitude(heard) * magnitude(expected));
}

/* Relative keys share a scale, so the commonest chord counts too, as does the bass, above all on a first row. */
static struct harmony find_key(const struct music *music, const struct chroma *chromas)
{
    const struct transcript_row *rows = music->analysis->transcript->rows;
    struct chroma sum = {0};
    struct harmony key = {0};
    float shares[CHORD_MINOR + 1][OCTAVE] = {0}; /* of the beats, by their chord */
    float best = 0;
    int heard_count = 0;
    for (int beat = 0; beat < music->beat_count; beat++) {
        shares[music->beats[beat].chord.kind][music->beats[beat].chord.root] += 1 / (float)music->beat_count;
        for (int note = 0; note < OCTAVE; note++) {
            sum.all[note] += chromas[beat].all[note];
            sum.bass[note] += chromas[beat].bass[note] * (rows[music->beats[beat].first_row].spot.row == 0 ? 12.F : 1);
        }
    }
    for (int note = 0; note < OCTAVE; note++)
        heard_count += sum.all[note] > 0.05F * magnitude(sum.all);
    for (int number = 0; number < NO_TRIAD && heard_count >= MUSIC_CHORD_NOTES; number++) {
        const struct harmony tried = triad(number);
        const float likeness = scale_likeness(sum.all, tried);
        const float score =
            likeness + 0.35F * sum.bass[tried.root] / magnitude(sum.bass) + 0.3F * shares[tried.kind][tried.root];
        if (likeness > 0.6F && score > best) {
            best = score;
            key = tried;
        }
    }
    /* A major key whose own chord is mostly minor, or the reverse, is no sure answer. */
    const float opposite = shares[key.kind == CHORD_MAJOR ? CHORD_MINOR : CHORD_MAJOR][key.root];
    return opposite > 2 * shares[key.kind][key.root] ? triad(NO_TRIAD) : key;
}

void harmony_find(struct music *music, const struct cancel_token *cancel)
{
    struct chroma *chromas = memory_allocate((size_t)music->beat_count + 1, sizeof *chromas);
    for (int beat = 0; beat < music->beat_count && !cancel_requested(cancel); beat++)
        chromas[beat] = chroma_of_beat(music, beat);
    choose_chords(music, chromas);
    drop_unsure_chords(music, chromas);
    music->key = find_key(music, chromas);
    free(chromas);
}
