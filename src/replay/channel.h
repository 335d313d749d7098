/* A channel's state, and what notes, slides and effects do to it. Private to the sequencer. */
#ifndef REPLAY_CHANNEL_H
#define REPLAY_CHANNEL_H

#include "replay/registers.h"

struct oscillator {
    uint8_t speed;
    uint8_t depth;
    uint8_t phase;
    uint8_t wave;
};

enum am_stage { AM_IDLE, AM_ATTACK, AM_SECOND_ATTACK, AM_DECAY, AM_HOLD, AM_RELEASE };

/* How far a channel has got in a synthesised instrument. */
struct synth_state {
    int16_t level;
    int16_t ticks_to_hold;
    int16_t angle;
    uint8_t stage; /* an enum am_stage */
    uint8_t noise_wave;
    bool on_wave;  /* rather than on the stored sample's loop, where a sample number sends the voice */
    bool released; /* the envelope has ended: notes play the stored sample until the next sample number */
    bool stopped;  /* and the voice is silent until the next note */
    uint8_t step;  /* of a wavetable */
};

/* A channel's period and volume are its own: they are heard only once written to the voice. */
struct channel {
    struct cell cell;
    uint8_t previous_effect; /* of the row before */
    uint16_t note;           /* the period in the cell of the last note, 3xx targets apart; 0: none yet */
    float period;            /* whole, unless the tracker has fractional periods */
    int volume;
    int finetune;

    uint8_t sample;
    uint8_t named_sample; /* the last sample number, which may still wait for a note */
    uint32_t start;       /* in the sample; 9xx moves it */
    uint32_t length;
    uint8_t last_offset;

    float target_period; /* 0: none */
    bool target_is_higher;
    uint8_t slide_speed;
    bool glissando;

    struct oscillator vibrato;
    struct oscillator tremolo;

    uint8_t inversion_speed;
    uint8_t inversion_counter;
    uint32_t inversion_offset; /* in the loop */

    struct synth_state synth;
};

/* All that is needed to process one channel for one tick. */
struct channel_context {
    const struct module *module;
    const struct tracker_rules *rules;
    struct registers *registers;
    struct voice_registers *voice;
    struct channel *channel;
    int tick;
    bool new_row; /* tick 0, and not of an EEx repeat */
};

/* Periods. */
void pitch_write(const struct channel_context *context, float period);
void pitch_set_note(const struct channel_context *context);
void pitch_set_target(const struct channel_context *context);
void pitch_arpeggio(const struct channel_context *context);
void pitch_built_in_arpeggio(const struct channel_context *context);
void pitch_slide_up(const struct channel_context *context);
void pitch_slide_down(const struct channel_context *context);
void pitch_slide_to_note(const struct channel_context *context);

/* Notes and sample numbers. */
void notes_take_cell(const struct channel_context *context);
void notes_start_voice(const struct channel_context *context);
void notes_replay_last(const struct channel_context *context);
void notes_reset_volume(const struct channel_context *context);
void notes_write_loop(const struct channel_context *context);
void notes_apply_offset(const struct channel_context *context);
void notes_step_inversion(const struct channel_context *context);

/* synths.c, only for a module that has such instruments */
/* After the cell's sample number. Returns whether an AM instrument has taken its note. */
bool synths_take_cell(const struct channel_context *context);
void synths_finish_tick(const struct channel_context *context);

/* effects.c */
void effects_on_new_row(const struct channel_context *context);
void effects_on_later_tick(const struct channel_context *context);

#endif
