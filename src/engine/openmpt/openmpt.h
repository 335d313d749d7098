/* The engine on libopenmpt, for every format outside the MOD family. Private to this folder. */
#ifndef ENGINE_OPENMPT_OPENMPT_H
#define ENGINE_OPENMPT_OPENMPT_H

#include "engine/backend.h"
#include "engine/effect_set.h"

#if HAVE_LIBOPENMPT

/* 0.8 deprecates get_current_tempo, whose successor 0.6 lacks. */
#define LIBOPENMPT_NO_DEPRECATE
#include <libopenmpt/libopenmpt.h>
#include <libopenmpt/libopenmpt_ext.h>
#include <pthread.h>

/* clang-format off */
#define OPENMPT_FUNCTIONS(X) \
    X(get_library_version) X(free_string) X(log_func_silent) X(probe_file_header) \
    X(module_ext_create_from_memory) X(module_ext_destroy) X(module_ext_get_module) X(module_ext_get_interface) \
    X(module_get_metadata) X(module_get_duration_seconds) X(module_select_subsong) \
    X(module_get_num_subsongs) X(module_get_num_channels) X(module_get_num_orders) X(module_get_num_patterns) \
    X(module_get_num_instruments) X(module_get_num_samples) X(module_get_instrument_name) X(module_get_sample_name) \
    X(module_get_order_pattern) X(module_get_pattern_num_rows) X(module_get_pattern_row_channel_command) \
    X(module_format_pattern_row_channel_command) X(module_set_repeat_count) X(module_set_render_param) \
    X(module_set_position_seconds) X(module_set_position_order_row) X(module_get_position_seconds) \
    X(module_read_interleaved_stereo) X(module_get_current_order) X(module_get_current_row) \
    X(module_get_current_speed) X(module_get_current_tempo) X(module_get_current_channel_vu_mono) \
    X(module_get_repeat_count)
/* clang-format on */

/* The library's functions, without their prefix. */
struct openmpt {
#define DECLARE(name) __typeof__(openmpt_##name) *(name);
    OPENMPT_FUNCTIONS(DECLARE)
#undef DECLARE
};

/* One loaded copy of a file. */
struct openmpt_instance {
    openmpt_module_ext *extended;
    openmpt_module *module;
};

/* A list of orders, as a range of the song's positions. An MPTM can have several, which we lay end to end. */
struct sequence {
    int first;
    int count;
};

struct openmpt_song {
    struct song song;
    struct openmpt library;
    struct buffer file;               /* each engine loads its own instance from this */
    struct openmpt_instance patterns; /* loaded without samples, and never played */
    pthread_mutex_t *lock;            /* for that, since the library allows one thread at a time */
    openmpt_module_ext_interface_pattern_vis kinds;
    enum effect_set effect_set;
    struct effect_summary *effects; /* these two are lent to `song` */
    struct effect_summary *volume_commands;
    struct sequence *sequences;  /* the one that each subsong plays */
    nanoseconds *position_times; /* found when first asked for; -1 until then */
};

static inline const struct openmpt_song *openmpt_song_of(const struct song *song)
{
    return (const struct openmpt_song *)song;
}

bool openmpt_load_instance(const struct openmpt *library, struct bytes file, bool with_samples,
                           struct openmpt_instance *instance);

/* When a row is first played, and by which subsong. */
struct row_time {
    int subsong;
    nanoseconds time;
};

/* Seeks in `module`, which must not be playing. `likely` is the subsong to try first, or NO_SUBSONG. */
struct row_time openmpt_locate(const struct openmpt_song *self, openmpt_module *module, struct spot spot, int likely);
struct song *openmpt_describe(const struct openmpt *library, struct openmpt_instance instance, struct bytes file,
                              const char *charset);
void openmpt_analyse(const struct song *song, const struct cancel_token *cancel, struct analysis *analysis);
struct engine *openmpt_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure);

#endif
#endif
