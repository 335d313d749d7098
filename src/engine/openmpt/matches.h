/*
 * Matches the rows that libopenmpt plays with those that libxmp inspected. The two read a few effects differently, and
 * libopenmpt is the one that is heard. Private to this folder. Any thread.
 */
#ifndef ENGINE_OPENMPT_MATCHES_H
#define ENGINE_OPENMPT_MATCHES_H

#include "engine/openmpt/openmpt.h"
#include "helper/inspection.h"

#if HAVE_LIBOPENMPT

/* A row, with all the playings of it that follow at once. */
struct match {
    int order;
    int row;
    int speed;
    int bpm;
    nanoseconds length;
    int first_tick; /* of the inspection */
    int tick_count; /* 0: the inspection does not have this row at this length */
    bool is_break;  /* the inspection came here by another way, so other notes may have been left ringing */
};

struct matches {
    int count;
    struct match *at;
};

/* Plays a subsong in a copy that is not being heard. Gives none if the two are too often apart. The caller frees `at`.
 */
struct matches matches_find(const struct openmpt_song *song, openmpt_module *copy, int subsong,
                            const struct inspection *inspection);

#endif
#endif
