/* Saves the playlist in the background, and says how it went. */
#ifndef UI_MODEL_PLAYLIST_SAVE_H
#define UI_MODEL_PLAYLIST_SAVE_H

#include "ui/model/app.h"

/* The file that a typed name stands for. It asks no disk. The caller frees it. */
char *playlist_save_path(const char *name) __attribute__((returns_nonnull));
/* `name` is as the user typed it. Unless told to replace a file, this may end in the prompt that asks. */
void playlist_save_begin(struct app *app, const char *name, bool replace);
void playlist_save_update(struct app *app);
/* In place of an update on the way out. Returns whether a save is still under way. */
bool playlist_save_continue(struct app *app);
/* Complains of a save that has failed, or has not ended. */
void playlist_save_close(struct app *app);

#endif
