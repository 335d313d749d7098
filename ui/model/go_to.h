/* Finds the place in the song that a typed text means: a position, a time, or the next cell that matches it. */
#ifndef UI_MODEL_GO_TO_H
#define UI_MODEL_GO_TO_H

#include "ui/model/app.h"

struct destination {
    bool is_time;
    struct spot spot;
    nanoseconds time;
};

/* Positions and rows are read as the screen shows them. Fails unless play can go there. Needs a song. */
bool destination_read(const struct app *app, const char *text, struct destination *destination,
                      struct failure *failure);
/* Says how the text is read, or what is wrong with it, translated. */
void destination_describe(const struct app *app, const char *text, char *description, size_t size);

/*
 * Moves to the next match after the given cell, round the whole song and its unused patterns.
 * Each word of the query must match a field: "C-3" or "c#2", a sample such as "1F", an effect such as "A0x".
 */
bool find_next_cell(const struct song *song, const char *query, struct spot *spot, int *channel);

#endif
