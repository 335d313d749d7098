#include "module/tracker.h"

#include <stddef.h>

const char *const tracker_words[] = {"auto",         "protracker", "noisetracker", "startrekker",
                                     "soundtracker", "ust",        "pc",           NULL};
const char *const timing_words[] = {"auto", "cia", "vblank", NULL};
const char *const video_clock_words[] = {"pal", "ntsc", NULL};

const struct tracker_rules *tracker_rules(enum tracker tracker)
{
    static const struct tracker_rules rules[] = {
        [TRACKER_PROTRACKER] = {"ProTracker", TIMING_CIA, .stops_at_f00 = true},
        [TRACKER_NOISETRACKER] = {"NoiseTracker", TIMING_VBLANK, .breaks_to_top = true},
        [TRACKER_STARTREKKER] = {"StarTrekker", TIMING_VBLANK, .breaks_to_top = true, .lacks_extended = true},
        [TRACKER_SOUNDTRACKER] = {"Soundtracker", TIMING_VBLANK, .plays_only_loop = true, .breaks_to_top = true},
        [TRACKER_ULTIMATE] = {"Ultimate Soundtracker", TIMING_VBLANK, .plays_only_loop = true},
        [TRACKER_PC] = {"PC tracker", TIMING_CIA, .on_pc = true},
    };
    return &rules[tracker == TRACKER_AUTO ? TRACKER_PROTRACKER : tracker];
}

int video_clock_paula_rate(enum video_clock clock)
{
    return clock == CLOCK_NTSC ? 3579545 : 3546895;
}
