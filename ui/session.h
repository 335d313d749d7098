/* What the command line hands to the interface, and the two interfaces that can take it. */
#ifndef UI_SESSION_H
#define UI_SESSION_H

#include "audio/jukebox.h"
#include "ui/model/display.h"

struct session {
    const struct library *library;
    struct jukebox_options playback;
    struct display_options display;
    const char *const *paths;
    int path_count;
    const char *demo_path; /* NULL: it cannot be found */
    const char *notice;    /* to show at the start; may be NULL */
    /* Hears of every failure, with the file or device that it concerns. */
    void (*complain)(void *context, const char *subject, const char *message);
    void *context;
};

/* Both return when the user or a signal ends them, or the songs do. The screen fails only before it has begun. */
bool session_show_screen(const struct session *session, struct failure *failure);
void session_show_status_line(const struct session *session);

/* Lists the session's paths and plays the first that it can. If there is none, the session has heard why. */
bool session_start(const struct session *session, struct jukebox *jukebox);
/* Whether play must end because the device that was asked for does not exist. The session has then heard so. */
bool session_lacks_device(const struct session *session, const struct jukebox *jukebox);

#endif
