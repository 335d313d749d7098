#include "export/general_midi.h"

#include <math.h>

enum gm_program {
    ELECTRIC_PIANO = 4,
    BRIGHT_ELECTRIC_PIANO = 5,
    FRETLESS_BASS = 35,
    SYNTH_BASS = 38,
    STRINGS = 48,
    OCARINA = 79,
    SAW_LEAD = 81,
    BASS_LEAD = 87
};
enum gm_drum {
    KICK = 36,
    SNARE = 38,
    CLAP = 39,
    CLOSED_HAT = 42,
    LOW_TOM = 45,
    OPEN_HAT = 46,
    CRASH = 49,
    CONGA = 63,
    MARACAS = 70
};

/* The root mean square of a sample that is as loud as they come, in 8 bits. */
#define FULL_LEVEL 64.0

struct frame_measure {
    double level; /* root mean square */
    double hertz; /* of the sine that is as steep, at that level */
};

static struct frame_measure measure_frames(const struct song_sample *sample, uint32_t first, uint32_t count)
{
    double sum = 0;
    double power = 0;
    double slope = 0;
    for (uint32_t frame = first + 1; frame < first + count && frame < sample->length; frame++) {
        const int step = sample->data[frame] - sample->data[frame - 1];
        sum += sample->data[frame];
        power += sample->data[frame] * sample->data[frame];
        slope += step * step;
    }
    power = fmax(power - sum * sum / (count + 1), 1);
    return (struct frame_measure){sqrt(power / (count + 1)), sqrt(slope / power) * sample->rate / (2 * M_PI)};
}

static enum gm_drum choose_drum(enum sample_role role, double hertz, bool rings)
{
    if (role == SAMPLE_HAT)
        return rings ? OPEN_HAT : CLOSED_HAT;
    if (role != SAMPLE_PERCUSSION)
        return role == SAMPLE_KICK ? KICK : role == SAMPLE_SNARE ? SNARE : CRASH;
    if (hertz < 600)
        return hertz < 250 ? LOW_TOM : CONGA;
    return hertz < 1500 ? CLAP : MARACAS;
}

/* `brightness` is about the number of the harmonic around which the sound lies. */
static enum gm_program choose_program(enum sample_role role, double brightness, bool sustains)
{
    if (role == SAMPLE_BASS && brightness <= 4)
        return sustains ? SYNTH_BASS : FRETLESS_BASS;
    if (role == SAMPLE_BASS)
        return sustains ? BASS_LEAD : SYNTH_BASS;
    if (!sustains)
        return brightness > 2 ? BRIGHT_ELECTRIC_PIANO : ELECTRIC_PIANO;
    if (role == SAMPLE_CHORD)
        return STRINGS;
    return brightness < 1.5 ? OCARINA : SAW_LEAD;
}

struct gm_instrument general_midi_choose(const struct song_sample *sample, const struct timbre *timbre)
{
    const uint32_t half = sample->length / 2;
    const struct frame_measure early = measure_frames(sample, 0, half);
    const struct frame_measure late = sample->loop_length > 0
                                          ? measure_frames(sample, sample->loop_start, sample->loop_length)
                                          : measure_frames(sample, half, half);
    const float gain = (float)fmin(1, fmax(early.level, late.level) / FULL_LEVEL);
    if (sample_role_is_drum(timbre->role))
        return (struct gm_instrument){(int)choose_drum(timbre->role, early.hertz, sample->length > sample->rate / 2),
                                      sqrtf(gain)};
    const double fundamental = 440 * exp2((timbre->pitch - 69) / 12.0);
    return (struct gm_instrument){
        (int)choose_program(timbre->role, early.hertz / fundamental, late.level > early.level / 2), gain};
}
