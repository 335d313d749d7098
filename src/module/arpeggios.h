/* The sixteen arpeggios that His Master's Noise has built in, as 7xy. */
#ifndef MODULE_ARPEGGIOS_H
#define MODULE_ARPEGGIOS_H

#include <stdint.h>

enum { ARPEGGIO_COUNT = 16, ARPEGGIO_LONGEST = 16 };

struct arpeggio {
    uint8_t length; /* after which it repeats */
    uint8_t semitones[ARPEGGIO_LONGEST];
};

extern const struct arpeggio built_in_arpeggios[ARPEGGIO_COUNT];

#endif
