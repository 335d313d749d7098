/*
 * A song of any format, as the views and commands see it. Its fields never change, and any thread may read them,
 * hold a reference or call these functions.
 */
#ifndef ENGINE_SONG_H
#define ENGINE_SONG_H

#include "base/channel_set.h"
#include "base/clock.h"
#include "module/explain.h"
#include "module/load.h"
#include "module/periods.h"

#include <stdatomic.h>

enum { SONG_NAME_SIZE = 96, NO_PATTERN = -1 };

/* The note that plays a sample at its own rate: C-2 of a MOD, and C-5 elsewhere. */
enum { SOUNDING_MIDDLE_NOTE = 60, SOUNDING_FULL_VOLUME = 64 };

/* What one channel sounds like in one tick, in terms that fit every format. All zero is silence. */
struct sounding {
    float pitch;     /* in semitones, as sounded: 60 + 12 log2(playing rate / song_sample.rate) */
    float period;    /* 0 where the format has none */
    uint32_t offset; /* in the sample, in frames */
    uint16_t sound;  /* the number that cells name, instrument or else sample, from 1; 0: silent */
    uint16_t sample; /* from 1 */
    uint8_t note;    /* the one that was struck, on the scale of `pitch` */
    uint8_t volume;  /* 0 to 64, as sounded */
    uint8_t pan;     /* 0 left to 255 right */
    bool starts;     /* in this tick */
};

/* What a song's engine can give. Views leave out the rest. */
struct abilities {
    bool sample_data; /* lengths, loops and waveforms, without an analysis */
    bool scopes;
    bool models;
    bool periods;
    bool finetunes;
    bool trace;
    bool unused_patterns_play;
    bool volume_column;
    bool mutes_ringing_notes; /* or else muting or unmuting a sound takes effect only at its next note */
};

struct song_sample {
    char name[SONG_NAME_SIZE];
    /* The rest only with abilities.sample_data, or in an analysis. */
    const int8_t *data;
    const int16_t *wide_data; /* of a 16-bit sample, whose high bytes `data` has; else NULL */
    uint32_t length;          /* in frames, as is the loop */
    uint32_t loop_start;
    uint32_t loop_length;
    bool loop_bounces; /* it plays forwards and backwards in turn */
    int instrument;    /* the first that plays it, from 1; 0: none */
    int volume;
    int finetune;
    double rate;           /* at which it plays SOUNDING_MIDDLE_NOTE */
    const char *synthesis; /* untranslated: the kind of instrument whose waves these are; NULL for a stored sample */
};

struct subsong {
    int position;
    nanoseconds duration;
};

struct song_position {
    int pattern; /* NO_PATTERN for a separator, which has no rows */
    int row_count;
};

/* Empty strings for what a cell does not have. */
struct cell_text {
    char note[4];
    char sample[3];
    char volume[4];
    char effect[4];
    enum effect_kind volume_kind;
    enum effect_kind effect_kind;
    int sample_number;
};

/* 1 if the command that a narrow cell shows slides the volume up, -1 if down, else 0. */
int song_volume_slide(const struct cell_text *cell);

struct spot {
    int position;
    int row;
};

static inline bool spots_match(struct spot one, struct spot other)
{
    return one.position == other.position && one.row == other.row;
}

struct song {
    const struct song_operations *operations;
    atomic_int references;

    char title[SONG_NAME_SIZE];
    char format[SONG_NAME_SIZE];
    char tracker_name[SONG_NAME_SIZE];
    const char *tracker; /* as --tracker spells it, or the name of the library that plays it */
    size_t file_size;
    char *packer;       /* from the inside out, as in "NoisePacker v2 + XPK"; NULL: none */
    int cruncher_count; /* how many of those, from the outside, take any file and give it back as it was */
    enum timing timing; /* TIMING_AUTO where the idea does not apply */
    bool from_amiga;
    double usual_gain; /* in dB: what levelling tends to give the songs of its engine */
    int note_of_c0;    /* what its cells call C-0, on the scale of struct sounding */
    int lowest_note;   /* that its cells can hold, on the same scale; both 0 where the range is wide */
    int highest_note;
    struct abilities abilities;
    const struct effect_summary *effects;         /* NULL: none to list */
    const struct effect_summary *volume_commands; /* likewise */
    struct warnings warnings;
    char *message; /* lines end in '\n'; NULL: none */

    int channel_count;         /* up to CHANNEL_LIMIT; a warning counts any more */
    char sides[CHANNEL_LIMIT]; /* 'L', 'R', or 0 where a channel has no fixed side */
    int pattern_count;
    int position_count;
    int unused_count; /* patterns that no position plays; they follow the song in `positions` */
    struct song_position *positions;
    int subsong_count;
    struct subsong *subsongs;
    /* Cells name instruments if there are any, and otherwise samples. Both count from 1, and are stored from 0. */
    int sample_count;
    struct song_sample *samples;
    uint32_t wave_length; /* where each sample is only a row of waves that take turns, that of each wave; else 0 */
    int instrument_count;
    struct song_sample *instruments;
};

/* Takes any file that is not an archive, and keeps no reference to it. NULL on failure. */
struct song *song_open(struct bytes file, const struct load_options *options, struct failure *failure);
/* Fills an empty buffer with what the song's crunchers hold, given the file that it was opened from. The caller frees
 * it. */
bool song_uncrunch(const struct song *song, struct bytes file, struct buffer *contents, struct failure *failure);
/* False only if no file that opens with these MODULE_HEAD_SIZE bytes can be a song. */
bool song_may_open(struct bytes head, uint64_t file_size);
/* Fills a buffer with a plain module that plays as the song does, or says what one would lose. The caller frees it. */
bool song_write_plain(const struct song *song, struct buffer *file, struct failure *failure);
struct song *song_retain(struct song *song);
void song_release(struct song *song);

struct cell_text song_cell(const struct song *song, struct spot spot, int channel);
/* A note on the scale of struct sounding, as this song's cells spell it. */
struct note_name song_note_name(const struct song *song, int note);
/* What the cell's effects do, translated. Empty if it has none. */
void song_explain(const struct song *song, struct spot spot, int channel, char *text, size_t size);
/* When a position is first played, counted from the start of its subsong. False if it never is. */
bool song_position_time(const struct song *song, int position, nanoseconds *time);

/* Takes "POSITION" or "POSITION:ROW". */
bool song_parse_spot(const char *text, struct spot *spot);
/* Whether play could start there. */
bool song_check_spot(const struct song *song, struct spot spot, struct failure *failure);

/* What cells' sample numbers refer to. */
const struct song_sample *song_sounds(const struct song *song, int *count);
/* The name of the one with a cell's number, or NULL if there is none. */
const char *song_sound_name(const struct song *song, int number);
/* The number by which cells reach the sample that has this number, and whose colour it bears. */
int song_sound_of_sample(const struct song_sample *sample, int number);
/* Its own name, or if that is blank its instrument's. */
const char *song_sample_name(const struct song *song, const struct song_sample *sample);
/* How many of these there are without the slots at the end that have neither a name nor sound. */
int song_count_used_slots(const struct song_sample *samples, int count);
/* Moves by a number of rows through the first `position_count` positions, stopping at either end. */
struct spot song_step(const struct song *song, struct spot spot, int rows, int position_count);

#endif
