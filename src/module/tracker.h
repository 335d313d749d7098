/* The trackers whose rules we play by, and how those differ from ProTracker's. */
#ifndef MODULE_TRACKER_H
#define MODULE_TRACKER_H

#include <stdbool.h>

enum tracker {
    TRACKER_AUTO,
    TRACKER_PROTRACKER,
    TRACKER_NOISETRACKER,
    TRACKER_STARTREKKER,
    TRACKER_SOUNDTRACKER,
    TRACKER_ULTIMATE,
    TRACKER_PC,
};

enum timing { TIMING_AUTO, TIMING_CIA, TIMING_VBLANK };

enum video_clock { CLOCK_PAL, CLOCK_NTSC };

/* The words for these on the command line and in JSON, in the enums' order, NULL-terminated. */
extern const char *const tracker_words[];
extern const char *const timing_words[];
extern const char *const video_clock_words[];

struct tracker_rules {
    const char *name;
    enum timing timing;
    bool on_pc;           /* computed pitch, no Paula oddities, a BPM that applies at once */
    bool plays_only_loop; /* a looped sample starts at its loop */
    bool breaks_to_top;   /* Dxx ignores its row */
    bool lacks_extended;  /* no Exx */
    bool stops_at_f00;
};

const struct tracker_rules *tracker_rules(enum tracker tracker);

/* The rate that periods divide, in Hz. */
int video_clock_paula_rate(enum video_clock clock);

#endif
