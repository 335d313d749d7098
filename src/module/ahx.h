/* An AHX song, as loaded. It never changes afterwards, so any thread may read it. */
#ifndef MODULE_AHX_H
#define MODULE_AHX_H

#include "base/bytes.h"
#include "base/failure.h"
#include "module/module.h"

enum {
    AHX_CHANNELS = 4,
    AHX_POSITION_LIMIT = 1024,
    AHX_INSTRUMENT_LIMIT = 63,
    AHX_BYTE_VALUES = 256, /* tracks, subsongs and playlist entries are numbered by a byte */
    AHX_HIGHEST_NOTE = 60,
    AHX_NAME_SIZE = 96,
};

/* A track's commands. Those that it shares with a MOD have the same digits. */
enum ahx_command {
    AHX_HUNDREDS = 0x0,
    AHX_SLIDE_UP = 0x1,
    AHX_SLIDE_DOWN = 0x2,
    AHX_SLIDE_TO_NOTE = 0x3,
    AHX_FILTER = 0x4,
    AHX_SLIDE_TO_NOTE_AND_VOLUME = 0x5,
    AHX_SQUARE = 0x9,
    AHX_VOLUME_SLIDE = 0xA,
    AHX_JUMP = 0xB,
    AHX_VOLUME = 0xC,
    AHX_BREAK = 0xD,
    AHX_EXTENDED = 0xE,
    AHX_SPEED = 0xF,
};

/* The first digit after an E. */
enum ahx_extended_command {
    AHX_FINE_SLIDE_UP = 0x1,
    AHX_FINE_SLIDE_DOWN = 0x2,
    AHX_VIBRATO_DEPTH = 0x4,
    AHX_FINE_VOLUME_UP = 0xA,
    AHX_FINE_VOLUME_DOWN = 0xB,
    AHX_CUT = 0xC,
    AHX_DELAY = 0xD,
};

/* A volume command has three ranges of 0 to 64, which begin at 0 and at these. */
enum { AHX_SECOND_VOLUME = 0x50, AHX_THIRD_VOLUME = 0xA0 };
/* From here up, the filter command sets the position itself. */
enum { AHX_FILTER_AT_ONCE = 0x40 };

enum ahx_entry_command {
    AHX_ENTRY_FILTER,
    AHX_ENTRY_SLIDE_UP,
    AHX_ENTRY_SLIDE_DOWN,
    AHX_ENTRY_SQUARE,
    AHX_ENTRY_TOGGLE_SWEEPS,
    AHX_ENTRY_JUMP,
    AHX_ENTRY_VOLUME,
    AHX_ENTRY_SPEED,
};

enum ahx_waveform { AHX_SAME_WAVE, AHX_TRIANGLE_WAVE, AHX_SAWTOOTH_WAVE, AHX_SQUARE_WAVE, AHX_NOISE_WAVE };
enum ahx_stage { AHX_ATTACK, AHX_DECAY, AHX_SUSTAIN, AHX_RELEASE, AHX_STAGE_COUNT };

struct ahx_cell {
    uint8_t note;       /* from 1, which is C-1; 0: none */
    uint8_t instrument; /* from 1; 0: none */
    uint8_t command;
    uint8_t parameter;
};

/* A step of an instrument's playlist. */
struct ahx_entry {
    uint8_t waveform;
    uint8_t note;
    bool is_fixed; /* or else the note counts from the track's */
    uint8_t commands[2];
    uint8_t parameters[2];
};

struct ahx_instrument {
    char name[AHX_NAME_SIZE];
    uint8_t volume;
    uint8_t wave_size; /* a cycle has 4 << this bytes */
    uint8_t stage_ticks[AHX_STAGE_COUNT];
    uint8_t stage_levels[AHX_STAGE_COUNT];
    uint8_t vibrato_delay;
    uint8_t vibrato_depth;
    uint8_t vibrato_speed;
    uint8_t hard_cut; /* so many ticks before the next instrument */
    bool cut_releases;
    uint8_t square_limits[2];
    uint8_t square_speed;
    uint8_t filter_limits[2];
    uint8_t filter_speed;
    uint8_t playlist_speed;
    uint8_t playlist_length;
    struct ahx_entry playlist[AHX_BYTE_VALUES];
};

struct ahx_position {
    uint8_t tracks[AHX_CHANNELS];
    int8_t transpositions[AHX_CHANNELS];
};

/* Whatever the file does not store is blank, so every number that it can hold may be looked up. */
struct ahx {
    char title[AHX_NAME_SIZE];
    int multiplier; /* of the 50 ticks a second */
    int row_count;
    int position_count;
    int restart_position;
    int instrument_count;
    int subsong_count;
    int subsongs[AHX_BYTE_VALUES]; /* their first positions */
    struct ahx_position positions[AHX_POSITION_LIMIT];
    struct ahx_cell tracks[AHX_BYTE_VALUES][MODULE_ROWS];
    struct ahx_instrument instruments[AHX_INSTRUMENT_LIMIT + 1]; /* [0] is empty */
    struct warnings warnings;
};

static inline const struct ahx_cell *ahx_cell_at(const struct ahx *ahx, int position, int row, int channel)
{
    return &ahx->tracks[ahx->positions[position].tracks[channel]][row];
}

bool ahx_is_plausible(struct bytes head);
/* Takes a plausible file, and iconv's name for its text or NULL. Release with free(). NULL on failure. */
struct ahx *ahx_load(struct bytes file, const char *charset, struct failure *failure);

#endif
