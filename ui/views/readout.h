/* What the Channels view says of a channel, ready to be written on a card or a line. Private to this folder. */
#ifndef UI_VIEWS_READOUT_H
#define UI_VIEWS_READOUT_H

#include "ui/model/app.h"

/* A silent channel keeps its last note, faintly. Strings are empty for what is not known. */
struct readout {
    char note[4];
    char bend[8]; /* in semitones from the note */
    char sound[8];
    const char *name;
    char volume[4];
    char period[8];
    char side[4]; /* as in "L", "C" or "R50" */
    int pan;      /* -1: not known */
    char effect[8];
    char meaning[160];
    enum role note_role;
    enum role sound_role;
    enum role figure_role;
    enum role effect_role;
};

struct readout readout_of(const struct app *app, int channel);
/* "muted" or "solo", translated, with its role; NULL if the channel is neither. */
const char *readout_state(const struct app *app, int channel, enum role *role);

/* Where room is short the name of the effect is cut, and not its direction and amount. */
void readout_write_meaning(struct pen *pen, const struct readout *readout);

/* channel_card.c */
void channel_card_draw(const struct app *app, struct canvas *canvas, struct area area, int channel);

/* channel_line.c: the titles go into a rule above lines of the same width. */
void channel_line_draw_titles(struct canvas *canvas, struct area area);
void channel_line_draw(const struct app *app, struct canvas *canvas, struct area area, int channel);

#endif
