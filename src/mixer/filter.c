#include "mixer/filter.h"

#include <math.h>

/* The poles are the analogue ones. One zero then makes the gain right at DC and at this frequency too. */
static double matching_frequency(int rate)
{
    return fmin(10000, 0.35 * rate);
}

static struct filter with_matched_zero(double first, double second, double wanted_power, int rate)
{
    const double angle = 2 * M_PI * matching_frequency(rate) / rate;
    const double real = 1 - first * cos(angle) - second * cos(2 * angle);
    const double imaginary = first * sin(angle) + second * sin(2 * angle);
    const double needed_power = wanted_power * (real * real + imaginary * imaginary);
    const double sum = 1 - first - second;
    const double difference = sqrt(fmax(0, needed_power - pow(sum * cos(angle / 2), 2))) / sin(angle / 2);
    return (struct filter){.forward = {(float)((sum + difference) / 2), (float)((sum - difference) / 2)},
                           .feedback = {(float)first, (float)second}};
}

struct filter filter_one_pole(double frequency, int rate)
{
    const double ratio = matching_frequency(rate) / frequency;
    return with_matched_zero(exp(-2 * M_PI * frequency / rate), 0, 1 / (1 + ratio * ratio), rate);
}

struct filter filter_two_pole(double frequency, double quality, int rate)
{
    const double angle = 2 * M_PI * frequency / rate;
    const double damping = 1 / (2 * quality);
    const double radius = exp(-damping * angle);
    const double ratio = matching_frequency(rate) / frequency;
    return with_matched_zero(2 * radius * cos(angle * sqrt(1 - damping * damping)), -radius * radius,
                             1 / (pow(1 - ratio * ratio, 2) + pow(ratio / quality, 2)), rate);
}

void filter_settle(struct filter *filter, struct stereo level)
{
    filter->left = (struct filter_memory){level.left, {level.left, level.left}};
    filter->right = (struct filter_memory){level.right, {level.right, level.right}};
}

static inline float pass(const struct filter *filter, struct filter_memory *memory, float input)
{
    /* The latest output comes last in the sum, which keeps the rest off the critical path. */
    const float output = filter->forward[0] * input + filter->forward[1] * memory->input +
                         filter->feedback[1] * memory->outputs[1] + filter->feedback[0] * memory->outputs[0];
    *memory = (struct filter_memory){input, {output, memory->outputs[0]}};
    return output;
}

static struct filter_memory flushed(struct filter_memory memory)
{
    return (struct filter_memory){memory.input, {filter_flush(memory.outputs[0]), filter_flush(memory.outputs[1])}};
}

void filter_run(struct filter *filter, struct bus bus, int count)
{
    struct filter local = *filter;
    for (int frame = 0; frame < count; frame++) {
        bus.left[frame] = pass(&local, &local.left, bus.left[frame]);
        bus.right[frame] = pass(&local, &local.right, bus.right[frame]);
    }
    filter->left = flushed(local.left);
    filter->right = flushed(local.right);
}
