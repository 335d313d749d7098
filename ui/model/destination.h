/* What is typed at "Go to", read as a place in the song or as a time. */
#ifndef UI_MODEL_DESTINATION_H
#define UI_MODEL_DESTINATION_H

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

#endif
