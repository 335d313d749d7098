/* The demo song, "Copper Sunrise": its sounds and its score. make_demo.c turns them into a ProTracker file. */
#ifndef DATA_DEMO_DEMO_H
#define DATA_DEMO_DEMO_H

#include <stdint.h>

enum { CHANNEL_COUNT = 4, ROWS_A_BAR = 16, BARS_A_PATTERN = 4, PATTERN_COUNT = 8 };

/* Their sample numbers. */
enum voice { KICK = 1, SNARE, CLOSED_HAT, OPEN_HAT, CRASH, BASS, MINOR_PAD, MAJOR_PAD, LEAD, BELL, BLEEP, VOICE_END };

struct sound {
    const char *name;
    double (*wave)(int frame); /* from -1 to 1 */
    int length;
    int loop_length; /* at its end */
    int volume;
};

struct step {
    int note; /* in semitones from C-0; 0: none */
    int voice;
    int effect; /* all three digits */
};

const struct sound *sound_of(enum voice voice);
struct step score_step(int pattern, int row, int channel);

#endif
