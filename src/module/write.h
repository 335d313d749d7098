/* Writes a plain 31-sample MOD file, from a module or part by part. Any thread. */
#ifndef MODULE_WRITE_H
#define MODULE_WRITE_H

#include "module/layout.h"

/* Cells keep their digits, whatever those mean under `tag`. A NULL tag is ProTracker's. */
void module_write(const struct module *module, const char *tag, struct buffer *file);

/* For unpackers, the parts: the header, then the cells. The samples' bytes follow those. */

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
