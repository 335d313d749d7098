/* What an engine implements. Private to this folder. */
#ifndef ENGINE_BACKEND_H
#define ENGINE_BACKEND_H

#include "engine/check.h"
#include "engine/engine.h"

enum { END_FADES_A_SECOND = 250 };
/* How an audition of a looped sample ends. */
enum { SECONDS_OF_LOOP = 2, LOOP_FADES_A_SECOND = 4 };

/* The median of the songs that libopenmpt plays. Those of our own engine are near the target as they are. */
#define USUAL_LIBRARY_GAIN 4.0

struct song_operations {
    void (*close)(struct song *song); /* releases what the backend added to the song, but not the song */
    struct cell_text (*cell)(const struct song *song, int pattern, int row, int channel);
    void (*explain)(const struct song *song, int pattern, int row, int channel, char *text, size_t size);
    bool (*position_time)(const struct song *song, int position, nanoseconds *time);
    struct engine *(*open_engine)(struct song *song, const struct engine_settings *settings, struct failure *failure);
    /* Fills in what is available, or stops anywhere once cancelled. Any thread may call it. May be NULL. */
    void (*analyse)(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis);
    /* These may be NULL too. */
    struct engine *(*open_audition)(struct song *song, const struct engine_settings *settings, int sample, int note);
    /* Adds what only this engine can find, once the check knows what never plays. */
    void (*check)(const struct song *song, const struct cancel_token *cancel, struct check *check);
    bool (*write_plain)(const struct song *song, struct buffer *file, struct failure *failure);
};

/* An audition needs neither subsongs nor seeks. `prepare` and `trace` are optional for any engine. */
struct engine_operations {
    void (*close)(struct engine *engine);
    void (*configure)(struct engine *engine, const struct engine_settings *before);
    int (*render)(struct engine *engine, int16_t *frames, int most, struct report *report);
    void (*report)(struct engine *engine, struct report *report);
    void (*select_subsong)(struct engine *engine, int subsong);
    void (*seek_time)(struct engine *engine, nanoseconds time);
    void (*seek_spot)(struct engine *engine, struct spot spot);
    bool (*prepare)(struct engine *engine);
    bool (*trace)(struct engine *engine, struct traced_tick *tick);
    void (*hold)(struct engine *engine, nanoseconds time); /* auditions only: a loop fades after so much more */
    struct engine *(*copy)(const struct engine *engine);   /* of the backend's part; NULL where there can be none */
};

/* Keeps a fade's gain from jumping when its end moves. */
struct glide {
    double gain; /* negative: the next frame may have any */
    double step; /* the most that it changes in a frame */
};

/* engine_fade_out(), for an end that may move or be INFINITY. `glide` may be NULL. */
void engine_fade_gliding(int16_t *frames, int count, double frames_left, double length, struct glide *glide);

struct song *native_song_open(struct bytes file, const struct load_options *options, struct failure *failure);
struct song *openmpt_song_open(struct bytes file, const char *charset, struct failure *failure);
bool openmpt_may_open(struct bytes head, uint64_t file_size);
/* Leaves `failure` as it is if the file is of none of its formats. */
struct song *xmp_song_open(struct bytes file, const char *charset, struct failure *failure);
bool xmp_may_open(struct bytes head);

#endif
