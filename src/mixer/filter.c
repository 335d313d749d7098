#include "mixer/filter.h"

#include <math.h>

/* y[i] = forward[0] * x[i] + forward[1] * x[i - 1] + feedback[0] * y[i - 1] + feedback[1] * y[i - 2] */
struct recurrence {
    double forward[2];
    double feedback[2];
};

/* The poles are the analogue ones. One zero then makes the gain right at DC and at this frequency too. */
static double matching_frequency(int rate)
{
    return fmin(10000, 0.35 * rate);
}

static struct recurrence with_matched_zero(double first, double second, double wanted_power, int rate)
{
    const double angle = 2 * M_PI * matching_frequency(rate) / rate;
    const double real = 1 - first * cos(angle) - second * cos(2 * angle);
    const double imaginary = first * sin(angle) + second * sin(2 * angle);
    const double needed_power = wanted_power * (real * real + imaginary * imaginary);
    const double sum = 1 - first - second;
    const double difference = sqrt(fmax(0, needed_power - pow(sum * cos(angle / 2), 2))) / sin(angle / 2);
    return (struct recurrence){{(sum + difference) / 2, (sum - difference) / 2}, {first, second}};
}

/* A block of outputs, from this memory and an input of 1 at frame `pulse`, if that is within it. */
static void respond(struct recurrence recurrence, struct filter_memory memory, int pulse, float outputs[KERNEL_LANES])
{
    double last_input = memory.input;
    double last[2] = {memory.outputs[0], memory.outputs[1]};
    for (int frame = 0; frame < KERNEL_LANES; frame++) {
        const double input = frame == pulse;
        const double output = recurrence.forward[0] * input + recurrence.forward[1] * last_input +
                              recurrence.feedback[0] * last[0] + recurrence.feedback[1] * last[1];
        last_input = input;
        last[1] = last[0];
        last[0] = output;
        outputs[frame] = (float)output;
    }
}

static struct filter unrolled(struct recurrence recurrence)
{
    enum { NO_PULSE = -1 };
    struct filter filter = {0};
    for (int frame = 0; frame < KERNEL_LANES; frame++)
        respond(recurrence, (struct filter_memory){0}, frame, filter.response.to_inputs[frame]);
    respond(recurrence, (struct filter_memory){.input = 1}, NO_PULSE, filter.response.to_last_input);
    respond(recurrence, (struct filter_memory){.outputs = {1, 0}}, NO_PULSE, filter.response.to_last_outputs[0]);
    respond(recurrence, (struct filter_memory){.outputs = {0, 1}}, NO_PULSE, filter.response.to_last_outputs[1]);
    return filter;
}

struct filter filter_integrating_one_pole(double frequency, double leak, int rate)
{
    const double ratio = matching_frequency(rate) / frequency;
    const double pole = exp(-2 * M_PI * frequency / rate);
    struct recurrence recurrence = with_matched_zero(pole, 0, 1 / (1 + ratio * ratio), rate);
    recurrence.feedback[0] = pole + leak;
    recurrence.feedback[1] = -pole * leak;
    return unrolled(recurrence);
}

struct filter filter_two_pole(double frequency, double quality, int rate)
{
    const double angle = 2 * M_PI * frequency / rate;
    const double damping = 1 / (2 * quality);
    const double radius = exp(-damping * angle);
    const double ratio = matching_frequency(rate) / frequency;
    return unrolled(with_matched_zero(2 * radius * cos(angle * sqrt(1 - damping * damping)), -radius * radius,
                                      1 / (pow(1 - ratio * ratio, 2) + pow(ratio / quality, 2)), rate));
}

void filter_settle(struct filter *filter, struct stereo level)
{
    filter->left = (struct filter_memory){level.left, {level.left, level.left}};
    filter->right = (struct filter_memory){level.right, {level.right, level.right}};
}

static struct filter_memory flushed(struct filter_memory memory)
{
    return (struct filter_memory){memory.input, {filter_flush(memory.outputs[0]), filter_flush(memory.outputs[1])}};
}

void filter_run(struct filter *filter, const struct kernels *kernels, struct mix_bus bus, int count)
{
    kernels->run_filter(filter, bus, count);
    filter->left = flushed(filter->left);
    filter->right = flushed(filter->right);
}
