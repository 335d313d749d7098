/* Settles a role's style from the theme, the user's settings and what it lies on, so that it can be read. */
#ifndef UI_SCREEN_LOOK_H
#define UI_SCREEN_LOOK_H

#include "ui/screen/theme.h"

/* What to draw with on a terminal that has this many colours; 0 for none. */
struct style look_style(const struct look *look, enum role role, enum band band, int colour_count);

#endif
