#include "mixer/step_table.h"

#include <math.h>
#include <string.h>

/* A Kaiser-windowed sinc, one frame shorter than the taps so that it fits them at every phase. */
#define CUTOFF 0.47 /* of the output rate */
#define KAISER_BETA 7.0

enum { POINTS = (STEP_TAPS - 1) * STEP_PHASES };

static double bessel_i0(double squared_argument)
{
    double sum = 1;
    for (int order = 14; order > 0; order--)
        sum = 1 + sum * (squared_argument / (4.0 * order * order));
    return sum;
}

static double impulse_at(int point)
{
    const double from_centre = (point + 0.5) / POINTS * 2 - 1;
    const double angle = M_PI * CUTOFF * (STEP_TAPS - 1) * from_centre;
    return sin(angle) / angle * bessel_i0(KAISER_BETA * KAISER_BETA * (1 - from_centre * from_centre));
}

static double step_at(const double *step, int point)
{
    if (point <= 0)
        return 0;
    return point >= POINTS ? 1 : step[point] / step[POINTS];
}

void step_table_fill(struct step_table *table)
{
    double step[POINTS + 1] = {0};
    for (int point = 0; point < POINTS / 2; point++)
        step[point + 1] = step[point] + impulse_at(point);
    for (int point = POINTS / 2 + 1; point <= POINTS; point++)
        step[point] = 2 * step[POINTS / 2] - step[POINTS - point];

    /* Taps are differences of the step itself, so that summing them frame by frame gives it back exactly. */
    memset(table, 0, sizeof *table);
    for (int phase = 0; phase < STEP_PHASES; phase++) {
        for (int tap = 0; tap < STEP_TAPS; tap++) {
            const int point = tap * STEP_PHASES - phase;
            table->values[phase * STEP_SPAN + STEP_GAP + tap] =
                (float)(step_at(step, point + STEP_PHASES) - step_at(step, point));
        }
        for (int frame = 0; frame < STEP_GAP; frame++)
            table->starts[frame * STEP_PHASES + phase] =
                (uint16_t)((size_t)(phase * STEP_SPAN + STEP_GAP - frame) * sizeof(float));
    }
}
