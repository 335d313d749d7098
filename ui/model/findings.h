/* The check of the playing song, made when a view asks for it, and the finding that the user has chosen. */
#ifndef UI_MODEL_FINDINGS_H
#define UI_MODEL_FINDINGS_H

#include "engine/check.h"

struct app;

/* Beyond these, which only a song that pans has, the Song view leaves sync marks to --check. */
enum { FINDINGS_SHOWN = 300 };

/* All zero: nobody has asked. */
struct findings {
    struct check_task *task; /* it keeps the result */
    int chosen;              /* from 1; 0: none */
};

/* Asking again costs nothing, so a view asks for each frame. */
void findings_request(struct app *app);
/* NULL while it is being made. */
const struct check *findings_check(const struct app *app);
/* How many are shown. */
int findings_count(const struct app *app);
/* Shows the chosen one's cell or sample. */
void findings_visit(struct app *app);
void findings_forget(struct findings *findings);

#endif
