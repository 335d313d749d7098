/* What a view supplies, and the frame that is drawn around it. */
#ifndef UI_VIEWS_VIEW_H
#define UI_VIEWS_VIEW_H

#include "ui/model/app.h"

enum { HINT_LIMIT = 6 };

/* A reminder of a key, or of a pair of them, in the footer. */
struct hint {
    enum action action;
    enum action partner; /* the same again for a single key */
    const char *text;    /* untranslated; NULL ends a list */
};

struct view_kind {
    const char *title; /* untranslated */
    bool needs_song;
    struct hint hints[HINT_LIMIT];
    void (*draw)(struct app *app, struct canvas *canvas, struct area area);
    /* `steps` is INT_MAX or its negative for either end. */
    void (*move)(struct app *app, int steps);

    /* The rest may be NULL. */
    void (*describe)(const struct app *app, struct pen *pen); /* what the cursor is on, for the status line */
    void (*turn_page)(struct app *app, int direction);        /* in place of moving by the view's height */
    void (*choose)(struct app *app);
};

extern const struct view_kind pattern_view, samples_view, song_view, playlist_view, browser_view, help_view;

const struct view_kind *view_kind(enum view view);
/* Whether the present view has anything to act on. */
bool view_is_ready(const struct app *app);
void view_move(struct app *app, int steps);
void view_choose(struct app *app);
/* The whole screen. */
void view_draw(struct app *app, struct canvas *canvas);

#endif
