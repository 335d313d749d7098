/* What a view supplies, and the frame that is drawn around it. */
#ifndef UI_VIEWS_VIEW_H
#define UI_VIEWS_VIEW_H

#include "ui/model/app.h"

enum { HINT_LIMIT = 7 };

/* A reminder of a key, or of a pair of them, in the footer. */
struct hint {
    const char *command;                    /* by its name */
    const char *partner;                    /* a second command, or NULL */
    const char *text;                       /* untranslated; NULL ends a list */
    bool (*applies)(const struct app *app); /* it is withheld unless this holds; NULL: always */
};

struct view_kind {
    const char *title; /* untranslated */
    bool needs_song;
    struct hint hints[HINT_LIMIT]; /* those for the help and for quitting follow by themselves */
    /* Settles all that depends on the room, such as how far a list is scrolled, so that drawing changes nothing. */
    void (*arrange)(struct app *app, struct area area);
    void (*draw)(const struct app *app, struct canvas *canvas, struct area area);
    /* `steps` is INT_MAX or its negative for either end. */
    void (*move)(struct app *app, int steps);

    /* The rest may be NULL. */
    /* Draws what the music has moved over the last frame, or returns false if that will not do. */
    bool (*redraw)(const struct app *app, struct canvas *canvas, struct area area);
    void (*describe)(const struct app *app, struct pen *pen); /* what the cursor is on, for the status line */
    void (*turn_page)(struct app *app, int direction);        /* in place of moving by the view's height */
    void (*choose)(struct app *app);
    const char *choose_help; /* untranslated */
};

#define DECLARE(view, kind, ...) extern const struct view_kind kind;
VIEW_TABLE(DECLARE)
#undef DECLARE
extern const struct view_kind help_view;
/* In place of the pattern view's own, while the cursor has left the row that is playing. */
extern const struct hint pattern_browsing_hints[HINT_LIMIT];

const struct view_kind *view_kind(enum view view);
/* Whether the present view has anything to act on. */
bool view_is_ready(const struct app *app);
void view_move(struct app *app, int steps);
void view_choose(struct app *app);
/* Fits the present view to the canvas. It comes before each view_draw(). */
void view_arrange(struct app *app, const struct canvas *canvas);
/* The whole screen. */
void view_draw(const struct app *app, struct canvas *canvas);
/* Over the last frame and its hotspots, if only the music has moved since. False if view_draw() is needed after all. */
bool view_redraw(const struct app *app, struct canvas *canvas);

#endif
