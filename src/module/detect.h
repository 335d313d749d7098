/* Detects which tracker wrote a song, from its tag and its cells. Private to the loader. */
#ifndef MODULE_DETECT_H
#define MODULE_DETECT_H

#include "module/layout.h"
#include "module/load.h"

enum { DIGIT_PAN = 0x8, PAN_MIDDLE = 0x80, PAN_SURROUND = 0xA4 };

/* What the cells show of the tracker. All zero is a plain ProTracker song. */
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

/* Sets the module's tracker and timing. */
void module_detect_tracker(struct module *module, const struct module_layout *layout, struct bytes file,
                           const struct load_options *options, const struct evidence *evidence);

#endif
