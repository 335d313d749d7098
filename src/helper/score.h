/*
 * A song's text and patterns, as libxmp has read them. The reply to HELPER_RECORD is a score_head, a score_cell for
 * each channel of each row of each pattern, and then what inspection.h describes. Text need not end in a NUL.
 */
#ifndef HELPER_SCORE_H
#define HELPER_SCORE_H

#include <stdint.h>

enum { SCORE_LIST_LIMIT = 256, SCORE_NAME_SIZE = 32, SCORE_TITLE_SIZE = 64, SCORE_MESSAGE_SIZE = 8192 };

struct score_head {
    uint16_t channel_count;
    uint16_t order_count;
    uint16_t pattern_count;
    uint16_t instrument_count;
    uint16_t row_counts[SCORE_LIST_LIMIT];
    uint8_t orders[SCORE_LIST_LIMIT];
    uint8_t title[SCORE_TITLE_SIZE];
    uint8_t tracker[SCORE_TITLE_SIZE];
    uint8_t instrument_names[SCORE_LIST_LIMIT][SCORE_NAME_SIZE];
    uint8_t message[SCORE_MESSAGE_SIZE];
};

/* All zero is empty, so the note and the volume count from 1. A note past 128 ends the one before. */
struct score_cell {
    uint8_t note;
    uint8_t instrument;
    uint8_t volume;
    uint8_t effect; /* by libxmp's numbers, which up to 0x21 are FastTracker's */
    uint8_t parameter;
};

#endif
