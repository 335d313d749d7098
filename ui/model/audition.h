/* Gets the chosen sample ready to be heard. */
#ifndef UI_MODEL_AUDITION_H
#define UI_MODEL_AUDITION_H

#include "ui/model/app.h"

/* The note is on the scale of struct sounding. Returns NULL, having said why, if there is nothing to play. */
struct engine *audition_open(struct app *app, int note);

#endif
