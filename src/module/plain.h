/* Spells out the parts of a plain 31-sample module: its header, then its cells. The samples' bytes follow those. */
#ifndef MODULE_PLAIN_H
#define MODULE_PLAIN_H

#include "module/layout.h"

enum { PLAIN_CHANNELS = 4 };

struct plain_header {
    struct bytes title;
    struct sample_header samples[MODULE_SAMPLE_LIMIT];
    uint8_t position_count;
    uint8_t restart;
    uint8_t positions[MODULE_POSITION_LIMIT];
    const char *tag; /* NULL: ProTracker's */
};

/* How many patterns must follow the header: every one up to the highest in the whole table. */
int plain_pattern_count(const struct plain_header *header);
void plain_put_header(struct buffer *file, const struct plain_header *header);
void plain_put_cell(struct buffer *file, struct cell cell);
/* Packers number ProTracker's notes from 1. Gives 0 for any other number. */
uint16_t plain_period(int note);

#endif
