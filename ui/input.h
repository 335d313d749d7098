/* Turns keys and clicks into changes of the app. */
#ifndef UI_INPUT_H
#define UI_INPUT_H

#include "ui/model/app.h"

/* `canvas` is the frame that the user was looking at. */
void input_take(struct app *app, const struct canvas *canvas, struct input input);

/* actions.c: `ordinal` tells which of the action's keys it was. */
void actions_perform(struct app *app, enum action action, int ordinal);

/* prompts.c: the prompts. Taking a key returns false for one that should have its usual effect. */
void prompts_open(struct app *app, enum prompt_kind kind);
bool prompts_take_key(struct app *app, uint32_t key);
void prompts_search_again(struct app *app);

#endif
