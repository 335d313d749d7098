#include "tests/unit/bench.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "ui/commands/commands.h"

#include <stdlib.h>

static void on_error(void *context, const char *subject, const char *message)
{
    (void)context;
    fail_msg("%s: %s", subject, message);
}

struct bench *open_bench(const struct sketch *sketch)
{
    return open_bench_on(sketch_build(sketch));
}

struct bench *open_bench_on(struct buffer file)
{
    static const char *const paths[] = {"-"};
    struct bench *bench = memory_allocate(1, sizeof *bench);
    bench->reader.standard_input = file;
    bench->options = (struct interface_options){
        .tasks = tasks_open(&bench->reader),
        .playback = {.device_name = "none", .volume = 100, .settings = unit_settings(MODEL_AUTO)},
        .display = {.bindings = commands_default_bindings(), .mouse = true},
        .paths = paths,
        .path_count = 1,
        .complain = on_error,
    };
    app_open(&bench->app, &bench->options);
    player_set_paused(bench->app.player, true);
    interface_start(&bench->options, bench->app.player);
    app_await(&bench->app, NEVER);
    assert_non_null(app_song(&bench->app));
    return bench;
}

void close_bench(struct bench *bench)
{
    app_close(&bench->app);
    while (!tasks_close(bench->options.tasks))
        continue;
    canvas_free(&bench->canvas);
    buffer_free(&bench->reader.standard_input);
    free(bench);
}

void draw(struct bench *bench, int width, int height)
{
    canvas_begin_frame(&bench->canvas, width, height);
    view_arrange(&bench->app, &bench->canvas);
    view_draw(&bench->app, &bench->canvas);
}

void type(struct bench *bench, const char *keys)
{
    for (; *keys != '\0'; keys++)
        input_take(&bench->app, &bench->canvas, (struct input){.key = (uint8_t)*keys});
    draw(bench, 120, 40);
}

struct input find(const struct canvas *canvas, const char *text)
{
    for (int index = 0; index < canvas->width * canvas->height; index++) {
        const char *rest = text;
        int length = 0;
        while (*rest != '\0' && index % canvas->width + length < canvas->width &&
               canvas->glyphs[index + length].character == unicode_next(&rest))
            length++;
        if (length == unicode_width(text))
            return (struct input){KEYS_CLICK, index % canvas->width, index / canvas->width};
    }
    return (struct input){.x = -1};
}

void assert_shows(const struct bench *bench, const char *text)
{
    if (find(&bench->canvas, text).x < 0)
        fail_msg("the screen does not show \"%s\"", text);
}

void click(struct bench *bench, const char *text, uint32_t button)
{
    struct input input = find(&bench->canvas, text);
    assert_shows(bench, text);
    input.key = button;
    input_take(&bench->app, &bench->canvas, input);
    type(bench, "");
}
