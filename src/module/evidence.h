/* What a song's cells give away about the tracker that wrote it. Private to the loader. */
#ifndef MODULE_EVIDENCE_H
#define MODULE_EVIDENCE_H

#include "module/module.h"

enum { DIGIT_PAN = 0x8, PAN_MIDDLE = 0x80, PAN_SURROUND = 0xA4 };

/* All zero is a plain ProTracker song. */
struct evidence {
    bool beyond_three_octaves;
    bool speed_beside_bpm;
    int largest_pan; /* of 8xx and E8x, from 0 to 255 */
    bool pans_left;
    bool pans_beyond_7_bits;
};

struct evidence evidence_in(const struct module *module, const struct row_set *rows);
/* Whether any row holds some, played or not. */
bool evidence_exists(const struct module *module);

#endif
