/* Turns keys and clicks into commands and changes to the model. */
#ifndef UI_INPUT_H
#define UI_INPUT_H

#include "ui/model/app.h"

/* `canvas` is the frame that the user was looking at. */
void input_take(struct app *app, const struct canvas *canvas, struct input input);

#endif
