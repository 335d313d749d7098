/* Saves the playlist in the background, and says how it went. */
#ifndef UI_MODEL_SAVING_H
#define UI_MODEL_SAVING_H

#include "ui/model/app.h"

/* The file that a typed name stands for. It asks no disk. The caller frees it. */
char *saving_path(const char *name) __attribute__((returns_nonnull));
/* `name` is as the user typed it. Unless told to replace a file, this may end in the prompt that asks. */
void saving_begin(struct app *app, const char *name, bool replace);
void saving_update(struct app *app);
/* On the way out: gives a save a moment to end, and otherwise complains that it has not. */
void saving_finish(struct app *app);

#endif
