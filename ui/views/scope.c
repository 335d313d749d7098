/* A channel's wave as a braille plot, at any size. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "ui/model/app.h"
#include "ui/screen/graphics.h"

#include <math.h>
#include <stdlib.h>

enum {
    NARROWEST_WAVE = 4, /* in cells; in fewer, not even one cycle shows its shape */
    FEWEST_POINTS = SCOPE_POINTS / 16,
    DOTS_A_CYCLE = 12,
};

struct wave_range {
    int low;
    int high;
};

static struct wave_range range_of(const int8_t *points, int first, int end)
{
    struct wave_range range = {points[first], points[first]};
    for (int index = first + 1; index < end; index++)
        range = (struct wave_range){min_int(range.low, points[index]), max_int(range.high, points[index])};
    return range;
}

/* Halves the time shown until the cycles can be told apart. Finer steps would make the zoom change with every frame. */
static int points_to_show(const int8_t *points, struct wave_range range, int dots)
{
    int travel = 0;
    for (int index = 1; index < SCOPE_POINTS; index++)
        travel += abs(points[index] - points[index - 1]);
    const int cycles = travel / max_int(1, 2 * (range.high - range.low));
    int shown = SCOPE_POINTS;
    while (shown > max_int(FEWEST_POINTS, dots / 2) &&
           cycles * shown * min_int(DOTS_A_CYCLE, dots * 2 / 3) > dots * SCOPE_POINTS)
        shown /= 2;
    return shown;
}

/* The mean of the points under a dot, or the line between two where dots are the finer. */
static float value_at(const int8_t *points, int shown, int dot, int dots)
{
    const int first = dot * shown / dots;
    const int end = (dot + 1) * shown / dots;
    if (shown < dots) {
        const int step = points[min_int(first + 1, SCOPE_POINTS - 1)] - points[first];
        return (float)points[first] + (float)(step * (dot * shown % dots)) / (float)dots;
    }
    int sum = 0;
    for (int index = first; index < end; index++)
        sum += points[index];
    return (float)sum / (float)(end - first);
}

/* Quiet waves are enlarged part of the way, so that both their shape and their level show. */
static float gain_for(struct wave_range range)
{
    return powf((float)INT8_MAX / (float)max_int(1, max_int(range.high, -range.low)), 0.7F);
}

static void draw_wave(struct canvas *canvas, struct area area, enum role role, const int8_t *points,
                      struct wave_range range)
{
    const int dots = area.width * DOTS_ACROSS;
    const int shown = points_to_show(points, range, dots);
    const float gain = gain_for(range);
    int previous = 0;
    for (int dot = 0; dot < dots; dot++) {
        const int value = (int)(gain * value_at(points, shown, dot, dots));
        const int halfway = dot > 0 ? (previous + value) / 2 : value;
        graphics_plot(canvas, area, role, dot, halfway, value);
        if (dot > 0)
            graphics_plot(canvas, area, role, dot - 1, previous, halfway);
        previous = value;
    }
}

/* A solid shape that swells with the sound, and is fullest in the middle. */
static void draw_level(struct canvas *canvas, struct area area, enum role role, struct wave_range range)
{
    const int dots = area.width * DOTS_ACROSS;
    const float height = gain_for(range) * (float)(range.high - range.low) / 2;
    for (int dot = 0; dot < dots; dot++) {
        const int value = (int)(height * sinf((float)M_PI * ((float)dot + 0.5F) / (float)dots));
        graphics_plot(canvas, area, role, dot, -value, value);
    }
}

void scope_draw(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    if (area.width <= 0 || area.height <= 0)
        return;
    const bool is_heard = !channel_is_silenced(app, channel) && !player_has_ended(app->player);
    int8_t room[SCOPE_POINTS];
    const int8_t *points = voices_scope(app, channel, room);
    const struct wave_range range = is_heard ? range_of(points, 0, SCOPE_POINTS) : (struct wave_range){0};
    if (range.low == range.high) {
        for (int dot = 0; dot < area.width * DOTS_ACROSS; dot += DOTS_ACROSS)
            graphics_plot(canvas, area, ROLE_FAINT_SCOPE, dot, 0, 0);
        return;
    }
    /* One shade throughout: a change of colour would have every cell sent again. */
    const enum role role = theme_prefer(&app->display.appearance, ROLE_SCOPE,
                                        app_sound_role(app, app->voices[channel].last.sound, SHADE_NORMAL));
    canvas_fill(canvas, area, role, ' ');
    if (area.width < NARROWEST_WAVE)
        draw_level(canvas, area, role, range);
    else
        draw_wave(canvas, area, role, points, range);
}
