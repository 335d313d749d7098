/* Exports the playing song as it is heard, in the background. */
#ifndef UI_MODEL_EXPORT_H
#define UI_MODEL_EXPORT_H

#include "base/failure.h"

struct app;

/* The name's extension gives the format. It never replaces a file. There must be a song. */
bool export_begin(struct app *app, const char *name, struct failure *failure);
/* Tells how it has ended. Returns whether it is still under way. */
bool export_update(struct app *app);
/* Gives up an export that has not ended, and complains of that. */
void export_close(struct app *app);

#endif
