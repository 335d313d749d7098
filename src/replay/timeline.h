/* The result of following a song once without sound: its subsongs, their lengths and each row's time. */
#ifndef REPLAY_TIMELINE_H
#define REPLAY_TIMELINE_H

#include "replay/replayer.h"

enum { TIMELINE_SECTION_LIMIT = 256 };
enum { TIMELINE_ROW_LIMIT = 1 << 18, TIMELINE_TICK_LIMIT = 1 << 22 }; /* for all sections together */
#define TIMELINE_LENGTH_LIMIT (SECOND * 3600 * 3)

enum ending {
    ENDING_REPEATS, /* goes on to one of its own rows */
    ENDING_JOINS,   /* goes on to a row of an earlier section */
    ENDING_STOPS,   /* after the first tick of a row with F00 */
    ENDING_CUT,     /* ran into one of the limits */
};

/* All that plays from one starting position. Those worth listing are the subsongs. */
struct section {
    int position;
    int32_t row_count;
    nanoseconds duration;
    enum ending ending;
    bool listed;
};

/* When a row is first played. */
struct row_mark {
    nanoseconds time;
    int32_t ordinal; /* counts the section's rows from 1; 0: never played */
    int32_t later;   /* the index of the same row's mark in another section; 0: none */
    uint8_t section;
};

struct timeline {
    struct timebase timebase;
    int position_count;
    int section_count;
    struct section sections[TIMELINE_SECTION_LIMIT];
    struct row_mark marks[]; /* MODULE_ROWS a position, and then those of rows that sections share */
};

/* Also settles CIA or VBlank timing where the module leaves that open. Release with free(). */
struct timeline *timeline_scan(const struct module *module, enum video_clock clock);
/* For a format that lists its subsongs, which may then share rows. Each ends before it would play a row again. */
struct timeline *timeline_scan_subsongs(const struct tune *tune, const int *positions, int count);
/* NULL if play never reaches the row. */
const struct row_mark *timeline_find(const struct timeline *timeline, int position, int row);
/* The same, but that section's own playing of the row if it has one. */
const struct row_mark *timeline_find_in(const struct timeline *timeline, int section, int position, int row);
/* The rows that the subsongs play. */
struct row_set timeline_played_rows(const struct module *module);

#endif
