/* The colours that tell samples apart. */
#ifndef UI_SCREEN_SAMPLE_COLOURS_H
#define UI_SCREEN_SAMPLE_COLOURS_H

#include "ui/screen/style.h"

enum { SAMPLE_COLOURS = 12 };

/* How strongly a sample's colour stands out. */
enum glow { GLOW_FAINT, GLOW_RINGING, GLOW_STRUCK, GLOW_COUNT };

enum sample_scheme { SCHEME_FOR_BOTH, SCHEME_FOR_DARK, SCHEME_FOR_LIGHT, SCHEME_OF_BLUES, SCHEME_COUNT };

/* `index` is below SAMPLE_COLOURS. */
struct style sample_colours_style(enum sample_scheme scheme, int index, enum glow glow, int colour_count);
/* The same colour in another glow, as far as attributes can say it. */
struct style sample_colours_glow(struct style style, enum glow glow);

#endif
