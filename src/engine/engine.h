/* One interface over a playing song. An engine belongs to one thread at a time, and holds a reference to its song. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/analysis.h"
#include "engine/song.h"
#include "mixer/mixer.h"
#include "mixer/scope.h"

enum { ENGINE_FRAME_LIMIT = MIXER_FRAME_LIMIT, SCOPE_LIMIT = MODULE_CHANNEL_LIMIT, PLAY_FOREVER = 0, NO_SUBSONG = -1 };
enum { SLOWEST_TEMPO = 25, NORMAL_TEMPO = 100, FASTEST_TEMPO = 400, FARTHEST_TRANSPOSE = 12 };

/* The words for enum model on the command line, NULL-terminated. */
extern const char *const model_words[];

/* A range of rows that play does not leave. All zero is none. */
struct row_loop {
    bool is_on;
    struct spot first;
    struct spot last; /* it plays too */
};

/* Hides the click where a loop starts over. All zero when none is under way. */
struct crossfade {
    int16_t latest[2]; /* the frame that was played last */
    int16_t held[2];   /* the last of the pass before */
    int length;
    int frames_left;
};

/* The marks may come in either order. */
struct row_loop loop_between(struct spot one, struct spot other);
bool loop_holds(const struct row_loop *loop, struct spot spot);

struct engine_settings {
    int rate;
    int separation;
    enum model model;
    channel_set muted;
    int passes; /* how often the song plays, or PLAY_FOREVER */
    bool loop_pattern;
    bool scopes; /* whether reports carry them */
    struct sound_set muted_sounds;
    struct row_loop loop; /* offline, the song ends with its first pass */
    bool is_levelled;     /* for whoever loads the song, to give the engine a level */
    bool skips_silence;   /* likewise, to give it a silence */
    int tempo;            /* in percent, at the same pitch; 0 is 100. Times in reports and seeks stay the song's own */
    int transpose;        /* in semitones, at the same tempo. Notes in reports stay the song's own */
    const struct kernels *kernels; /* of our own mixer, for tests and benchmarks; NULL: the fastest */
    /* The rest are fixed when the engine opens. Times are as heard, and hold for each subsong. */
    nanoseconds min_time; /* whole passes are added until it lasts this long */
    nanoseconds fade;
    bool all_subsongs; /* the later ones follow; with PLAY_FOREVER they go round */
    int passes_a_turn; /* how often each then plays */
    bool is_offline;   /* no device waits for it, so slow work is left until needed rather than done on opening */
};

struct channel_report {
    uint8_t peak;             /* 0 to 255; 0 while muted */
    struct sounding sounding; /* muted or not */
};

/* Where play stands, and what each channel is about to sound like. */
struct report {
    int subsong; /* NO_SUBSONG in a part that belongs to none */
    struct spot spot;
    int tick; /* of the row; 0 where the engine cannot tell */
    int speed;
    int bpm;
    nanoseconds time;
    nanoseconds time_in_row; /* only where the engine cannot tell the tick */
    nanoseconds duration;
    bool led_filter;
    uint8_t master[2]; /* the left and right peak of the mix, 0 to 255 */
    struct channel_report channels[CHANNEL_LIMIT];
    int8_t scopes[SCOPE_LIMIT][SCOPE_POINTS];
};

struct traced_voice {
    int period;
    int volume;
    bool started;
    int sample;
    uint32_t offset;
};

struct traced_tick {
    struct spot spot;
    int tick;
    int speed;
    int bpm;
    int frame_count;
    struct traced_voice voices[MODULE_CHANNEL_LIMIT];
    nanoseconds length; /* in the song's own time */
    bool begins_row;    /* which a repeat of a delayed row does not */
};

/* Where to begin, and the most to play. All zero is the whole first subsong. */
struct cue {
    int subsong;
    bool has_spot;
    struct spot spot;
    nanoseconds length; /* 0: no limit */
    nanoseconds time;   /* within the subsong */
};

/* Whether a frame begins a tick, or a row and so a tick as well. */
enum edge { EDGE_NONE, EDGE_TICK, EDGE_ROW };

struct engine {
    const struct engine_operations *operations;
    struct song *song;
    struct engine_settings settings;
    nanoseconds length_limit;
    int64_t frames_rendered;
    int64_t limit_start;       /* the frame from which the limit counts */
    int passes_done;           /* counted by a backend */
    struct song_end *song_end; /* NULL where the song simply stops */
    bool is_stepping;          /* set by its owner, to have edges found even where that is costly */
    enum edge edge;            /* at the start of the latest frames rendered */
    bool at_loop_end;          /* set by a backend, which then renders no further */
    struct crossfade crossfade;
    struct level *level;     /* held for its owner to apply; may be NULL */
    struct silence *silence; /* NULL: a silent ending is played out */
};

/* Whether the song has that subsong and that place. */
bool engine_check_cue(const struct song *song, const struct cue *cue, struct failure *failure);
/* NULL on failure, such as a cue that the song does not have. */
struct engine *engine_open(struct song *song, const struct engine_settings *settings, const struct cue *cue,
                           struct failure *failure);
/* Plays one note of a sample as the song would, and ends. The note is on the scale of struct sounding. May be NULL. */
struct engine *engine_open_audition(struct song *song, const struct engine_settings *settings, int sample, int note);
/* Where that gives none: the same for a bare sample of an analysis. */
struct engine *engine_open_sample(struct analysis *analysis, const struct engine_settings *settings, int number,
                                  int note);
/* Whether its state is a value, which libopenmpt's is not. */
bool engine_can_copy(const struct engine *engine);
/* One that carries on as this one would. Only one of the two may go on to play. */
struct engine *engine_copy(const struct engine *engine);
void engine_close(struct engine *engine);

/* After a change of rate or model, the caller must seek: the sound so far is of no use. */
void engine_configure(struct engine *engine, const struct engine_settings *settings);
/*
 * Writes at most `most` stereo frames, all of one row, and returns how many; 0 once the song is over.
 * `report`, unless NULL, then describes them.
 */
int engine_render(struct engine *engine, int16_t *frames, int most, struct report *report);
/* Says where play stands and what would sound there, with every peak at 0. */
void engine_report(struct engine *engine, struct report *report);

void engine_select_subsong(struct engine *engine, int subsong);
/* Within the part that is playing. */
void engine_seek_time(struct engine *engine, nanoseconds time);
void engine_seek_spot(struct engine *engine, struct spot spot);
/* Does a little of the work that makes later seeks quick. Returns whether any is left. */
bool engine_prepare(struct engine *engine);

/* Describes the current tick and steps past it; false once the song is over. Needs abilities.trace. */
bool engine_trace(struct engine *engine, struct traced_tick *tick);

/* Fades frames in place, to reach silence `frames_left` after the first of them, over `length` frames. */
void engine_fade_out(int16_t *frames, int count, int64_t frames_left, int64_t length);

/* How often the present subsong plays, given the minimum time; or PLAY_FOREVER. */
int engine_passes(const struct engine *engine);
/* In percent, and never 0. */
int engine_tempo(const struct engine_settings *settings);
/* How much of the song's own time that many frames take. */
nanoseconds engine_song_time(const struct engine_settings *settings, int frames);
/* What the transposition multiplies each frequency by. */
double engine_pitch_factor(const struct engine_settings *settings);

/* What MODEL_AUTO means for this song. */
enum model engine_model(const struct song *song, enum model wanted);

#endif
