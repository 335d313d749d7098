/*
 * A replayer is whatever writes the sound chip's registers, a tick at a time. All that lies above it (the timeline,
 * seeks, loops, the transcript and the trace) knows it only through this file.
 */
#ifndef REPLAY_REPLAYER_H
#define REPLAY_REPLAYER_H

#include "replay/ahx_channel.h"
#include "replay/sequencer.h"

/* What a replayer plays. It never changes. */
struct tune {
    const struct replayer_operations *replayer;
    union {
        const struct module *module;
        const struct ahx *ahx;
    };
    const int8_t *memory; /* its samples or waves */
    uint32_t memory_size; /* only if its registers ask for inversions */
    struct timebase timebase;
    int channel_count;
    int position_count;
    int restart_position;  /* where a later pass begins after a tick that `ran_off_end` */
    float shortest_period; /* 0: whatever the mixer can do */
    bool samples_die_away;
};

struct tick {
    int position;
    int row;
    int number; /* within the row */
    int speed;
    int bpm;
    nanoseconds length;
    bool begins_row; /* which a repeat of a delayed row does not */
    bool ends_row;
    bool stops; /* no row can follow */

    /* Only where it ends a row. */
    int next_position;
    int next_row;
    bool ran_off_end;
};

/* A tune being played. A plain value: a copy carries on as the original would. */
struct replay {
    const struct tune *tune;
    struct tick tick; /* the latest */
    bool is_silent;   /* only its ticks are wanted, so the registers may be left out */
    union {
        struct sequencer sequencer;
        struct ahx_state ahx;
    };
};

enum { NO_NOTE = INT16_MIN };

/* What a channel's registers do not tell. */
struct played_note {
    int note; /* the one that was struck, in semitones from the C at period 1712; or NO_NOTE */
    bool starts;
    uint32_t offset; /* in the sample as it is shown */
};

struct replayer_operations {
    /* Stands just before the first tick of a position. */
    void (*start)(struct replay *replay, int position);
    void (*tick)(struct replay *replay);
    /* Makes the next tick begin this row, overriding any jump or break. */
    void (*divert)(struct replay *replay, int position, int row);
    const struct registers *(*registers)(const struct replay *replay);
    /* What the registers' addresses point into, until the next tick. */
    const int8_t *(*memory)(const struct replay *replay);
    /* `run` is how far the channel's voice has come. */
    struct played_note (*note)(const struct replay *replay, int channel, const struct sample_run *run);
    /* A tune of one such note in its first channel, which needs the original to stay. Release with free(). */
    struct tune *(*compose_note)(const struct tune *tune, int sample, int note);
};

struct tune tune_of_module(const struct module *module, struct timebase timebase);
struct tune tune_of_ahx(const struct ahx *ahx, const int8_t *bank);

static inline void replay_start(struct replay *replay, const struct tune *tune, int position)
{
    *replay = (struct replay){.tune = tune};
    tune->replayer->start(replay, position);
}

static inline void replay_tick(struct replay *replay)
{
    replay->tune->replayer->tick(replay);
}

static inline const struct registers *replay_registers(const struct replay *replay)
{
    return replay->tune->replayer->registers(replay);
}

static inline const int8_t *replay_memory(const struct replay *replay)
{
    return replay->tune->replayer->memory(replay);
}

static inline struct played_note replay_note(const struct replay *replay, int channel, const struct sample_run *run)
{
    return replay->tune->replayer->note(replay, channel, run);
}

#endif
