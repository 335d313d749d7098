/* How the user wants the screen to look and the keys to act. */
#ifndef UI_MODEL_DISPLAY_H
#define UI_MODEL_DISPLAY_H

#include "ui/model/bindings.h"
#include "ui/model/layout.h"

struct display_options {
    struct look look;
    struct bindings bindings;
    enum visual visual;
    bool ascii;
    bool mouse;
};

#endif
