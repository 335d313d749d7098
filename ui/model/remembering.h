/* Stores where play stands as it goes on, and resumes the play before this one. */
#ifndef UI_MODEL_REMEMBERING_H
#define UI_MODEL_REMEMBERING_H

#include "player/resume.h"

struct app;

struct remembering {
    struct resume resume;
    struct state_task *storing; /* NULL: none */
    bool has_warned;

    /* Of what was last stored. */
    uint64_t fingerprint;
    uint32_t track;
    nanoseconds time;
    char *list_name; /* NULL: the list has yet to be */
    uint32_t list_version;
    nanoseconds list_time;
};

void remembering_resume(struct app *app);
/* What the browser offers until a song plays, or NULL. */
const struct state *remembering_offer(const struct app *app);
/* Returns whether it needs updating again soon, though nothing may ring for it. */
bool remembering_update(struct app *app);
/* Stores for the last time, but does not wait for a slow disk. */
void remembering_close(struct app *app);

#endif
