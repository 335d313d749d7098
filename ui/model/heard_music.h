/* The playing song's music as it is heard: made when a view or a command asks for it, and corrected by the user. */
#ifndef UI_MODEL_HEARD_MUSIC_H
#define UI_MODEL_HEARD_MUSIC_H

#include "collection/music_task.h"

struct app;

enum { WAITING_CORRECTION_LIMIT = 8 };

/* All zero: nobody has asked. */
struct heard_music {
    bool is_wanted;
    struct music *music; /* NULL until it is made, and where there is none to be had */
    struct music_task *task;
    struct correction waiting[WAITING_CORRECTION_LIMIT]; /* each builds on the music that the one before gives */
    int waiting_count;
};

/* Asking again costs nothing, so a view asks for each frame. */
void heard_music_request(struct app *app);
/* Returns whether a correction has yet to be stored. */
bool heard_music_update(struct app *app);
/* Of the chosen sample. `said` has a role or a pitch, or neither to take all back. A chord's octave is ignored. */
void heard_music_correct(struct app *app, struct timbre said);
void heard_music_forget(struct heard_music *heard);
/* Whether it has turned out that the song's samples or notes cannot be had. */
bool heard_music_is_unavailable(const struct app *app);
/* The music by which notes are shown; NULL where they are shown as written. */
const struct music *heard_music_shown(const struct app *app);

struct music_label {
    char text[64];
};

/* What a sample, from 1, is: "bass, sounds A1". Empty if that is not known. */
struct music_label heard_music_describe(const struct app *app, int sample);
/* One short word, translated. */
const char *heard_music_role_name(enum sample_role role);
/* What is heard of a sample at a written note: "A1", "Dm", or empty if it has no pitch. Without music, "C-2". */
struct music_label heard_music_name_note(const struct app *app, int sample, int note);

#endif
