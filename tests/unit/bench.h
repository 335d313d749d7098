/* The whole interface on a canvas, without a terminal or a sound device, for the tests of views. */
#ifndef TESTS_UNIT_BENCH_H
#define TESTS_UNIT_BENCH_H

#include "tests/unit/unit.h"

#include "ui/input.h"
#include "ui/views/view.h"

struct bench {
    struct reader reader;
    struct interface_options options;
    struct app app;
    struct canvas canvas;
};

/* Paused at the very start, so that nothing moves but by the test's own keys. */
struct bench *open_bench(const struct sketch *sketch);
/* The same for a file of any format, which it takes over. */
struct bench *open_bench_on(struct buffer file);
void close_bench(struct bench *bench);
void draw(struct bench *bench, int width, int height);
void type(struct bench *bench, const char *keys);
/* Where the text stands; x is -1 if it is not shown. */
struct input find(const struct canvas *canvas, const char *text);
void assert_shows(const struct bench *bench, const char *text);
void click(struct bench *bench, const char *text, uint32_t button);

#endif
