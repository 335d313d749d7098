/* What every channel sounds on every tick of a song. Once finished it never changes, and any thread may read it. */
#ifndef ENGINE_TRANSCRIPT_H
#define ENGINE_TRANSCRIPT_H

#include "engine/song.h"

/* Together they keep a transcript below 100 MB. Only channels that sound count towards the second. */
enum { TRANSCRIPT_TICK_LIMIT = 1 << 19, TRANSCRIPT_SOUNDING_LIMIT = 3 << 20 };

enum { NOT_TRANSCRIBED = -1 };

struct transcript_tick {
    struct spot spot;
    int tick; /* as the engine counts it, which in a delayed row may start over */
    int speed;
    int bpm;
    nanoseconds time; /* from the start of its part */
};

/* One playing of a row, with any delay. A row in a loop has several. */
struct transcript_row {
    struct spot spot;
    int part;
    int first_tick;
    int tick_count;
};

/* A stretch of unbroken play: a subsong, or one that is not worth listing. */
struct transcript_part {
    int subsong; /* negative: none */
    int first_row;
    int row_count;
    nanoseconds duration;
};

/* Parts, rows and ticks are in playing order, and refer to each other by index. */
struct transcript {
    int channel_count;
    bool is_cut; /* the song goes on beyond the limits */
    int part_count;
    struct transcript_part *parts;
    int row_count;
    struct transcript_row *rows;
    int tick_count;
    struct transcript_tick *ticks;
    size_t sounding_count;
    struct sounding *soundings; /* all that are not silent; transcript_sounding() finds one */

    /* Private. */
    struct transcript_channels *active_channels;
    struct transcript_row_key *row_index;
};

/* To write one: open it, begin each part and add its ticks, and finish it. */
struct transcript *transcript_open(int channel_count);
void transcript_begin_part(struct transcript *transcript, int subsong, nanoseconds duration);
/* Takes a sounding for each channel. A new spot begins a row in any case. Returns false once it is full. */
bool transcript_add(struct transcript *transcript, const struct transcript_tick *tick, bool begins_row,
                    const struct sounding *soundings);
void transcript_finish(struct transcript *transcript);
/* Takes NULL too. */
void transcript_close(struct transcript *transcript);

/* In bytes. */
size_t transcript_size(const struct transcript *transcript);
/* Never NULL. */
const struct sounding *transcript_sounding(const struct transcript *transcript, int tick, int channel);

/* These return an index, or NOT_TRANSCRIBED. */
/* Of the playings of a row, the nearest to that time in that subsong, or failing that in any other. */
int transcript_find_row(const struct transcript *transcript, struct spot spot, int subsong, nanoseconds time);
/* The tick of that playing which has this number, or else its last. */
int transcript_find_tick(const struct transcript *transcript, struct spot spot, int tick, int subsong,
                         nanoseconds time);
/* The tick in which a time falls. */
int transcript_tick_at(const struct transcript *transcript, int subsong, nanoseconds time);

#endif
