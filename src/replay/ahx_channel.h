/* The state of AHX's replayer, and what an instrument does to a channel from tick to tick. */
#ifndef REPLAY_AHX_CHANNEL_H
#define REPLAY_AHX_CHANNEL_H

#include "module/ahx.h"
#include "replay/registers.h"

/* Each voice loops for ever over a buffer of its own, which a new wave overwrites. */
enum { AHX_BUFFER_SIZE = 640 };

/*
 * An instrument is shown as the start of that buffer on each of its first ticks, with the later half as its loop. The
 * piece holds whole cycles of any wave.
 */
enum { AHX_SHOWN_TICKS = 96, AHX_SHOWN_A_TICK = 128 };

/* Moves the square's width or the filter to and fro. */
struct ahx_sweep {
    bool is_on;
    bool is_fresh;    /* it has yet to see where it stands */
    bool is_entering; /* from outside its limits, so it passes the first */
    int direction;
    uint8_t position;
    uint8_t lower;
    uint8_t upper;
    uint8_t wait;
};

struct ahx_envelope {
    int16_t level; /* in 256ths */
    int16_t steps[AHX_STAGE_COUNT];
    uint8_t ticks_left[AHX_STAGE_COUNT];
};

struct ahx_playlist {
    uint8_t index;
    uint8_t wait;
    uint8_t speed;
    uint8_t note;
    bool is_fixed;
    uint8_t volume;
    bool slides;
    int16_t slide_speed;
    int16_t slide_offset;
};

enum ahx_slide { AHX_NO_SLIDE, AHX_FREE_SLIDE, AHX_SLIDE_TO_TARGET };

/* What a tick works out for Paula, which gets it at the start of the next. */
struct ahx_output {
    int period;
    uint8_t volume;
    int wave; /* where it lies in the bank */
    bool period_is_due;
    bool wave_is_due;
};

/* The widths of these fields are AHX's own: songs rely on how they wrap. */
struct ahx_channel {
    const struct ahx_instrument *instrument;
    uint8_t number; /* of that; 0: it has had none */
    int age;        /* in ticks, since it began */
    uint8_t note;   /* the track's */
    int transposition;
    uint8_t waveform;

    uint8_t note_volume;
    uint8_t track_volume;
    int volume_slide;
    struct ahx_envelope envelope;

    enum ahx_slide slide;
    int16_t slide_speed;
    int16_t slide_offset;
    int16_t slide_target;

    uint8_t vibrato_delay;
    uint8_t vibrato_depth;
    uint8_t vibrato_phase;
    int16_t vibrato_offset;

    uint8_t hard_cut;
    bool cut_releases;
    bool cut_is_pending;
    uint8_t cut_wait;
    uint8_t cut_length;
    bool delay_is_pending;
    uint8_t delay_wait;

    struct ahx_playlist playlist;
    struct ahx_sweep square;
    struct ahx_sweep filter;
    bool skips_square_command;
    uint8_t filter_override; /* for the playlist's next filter command; 0: none */

    struct ahx_output output;
    int heard_note; /* these two go with the registers, and so are a tick behind */
    int heard_age;
};

struct ahx_state {
    int position;
    int row;
    int speed;
    int ticks_left; /* of the row; 0: the next tick begins one */
    bool jumps;
    uint16_t jump_position;
    int jump_row;
    uint32_t noise_seed;
    struct ahx_channel channels[AHX_CHANNELS];
    struct registers registers;
    int8_t buffers[AHX_CHANNELS * AHX_BUFFER_SIZE];
};

int ahx_period_of(int note);
void ahx_start_instrument(struct ahx_channel *channel, const struct ahx *ahx, uint8_t number);
void ahx_set_square(struct ahx_channel *channel, uint8_t position);
/* Sets `volume` if the parameter lies in the range that begins at `base`. */
void ahx_set_volume(uint8_t *volume, int parameter, int base);
/* All of a tick that follows cuts and delays. It ends with the channel's output. */
void ahx_run_channel(struct ahx_channel *channel, uint32_t *noise_seed);

#endif
