/* What the command line hands to the interface, and the two interfaces that can take it. */
#ifndef UI_INTERFACE_H
#define UI_INTERFACE_H

#include "player/player.h"
#include "ui/model/display.h"

struct interface_options {
    struct tasks *tasks;
    struct player_options playback;
    struct display_options display;
    const char *const *paths;
    int path_count;
    struct sort_order order; /* that the browser and the Collection view start with */
    bool resumes;            /* in place of paths */
    bool keeps_volume;       /* it was asked for, so resuming leaves it */
    bool keeps_repeat;       /* the same */
    bool remembers;          /* the screen stores the state */
    bool uses_stored_files;  /* without it, the screen has no favourites, state or collection */
    const char *demo_path;   /* NULL: it cannot be found */
    const char *notice;      /* to show at the start; may be NULL */
    /* Hears of every failure, with the file or device that it concerns. */
    void (*complain)(void *context, const char *subject, const char *message);
    void *context;
};

/* Both return when the user or a signal ends them, or the songs do. The screen fails only before it has begun. */
bool interface_show_screen(const struct interface_options *options, struct failure *failure);
void interface_show_status_line(const struct interface_options *options);

/* Has the paths listed, and the first of them played that can be. */
void interface_start(const struct interface_options *options, struct player *player);
/* Whether the paths have turned out to hold nothing that plays. It has then complained. */
bool interface_lacks_song(const struct interface_options *options, const struct player *player);
/* Whether play must end because the device that was asked for does not exist. It has then complained. */
bool interface_lacks_device(const struct interface_options *options, const struct player *player);
/* Once the demo song has played to its end, where more music can be had, translated. Otherwise NULL. */
const char *interface_demo_notice(const struct interface_options *options, const struct player *player);

#endif
