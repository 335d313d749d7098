/* Turns a finished frame's rules and dividers into raised bars, lit from the top left as ProTracker's are. */
#ifndef UI_SCREEN_PANELS_H
#define UI_SCREEN_PANELS_H

#include "ui/screen/canvas.h"

/* Whatever lies above and below `field` becomes a panel as a whole. */
void panels_raise(struct canvas *canvas, struct area field);

#endif
