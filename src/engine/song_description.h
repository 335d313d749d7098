/* What was detected about a song, worded for people: the same on the screen and in --info. */
#ifndef ENGINE_SONG_DESCRIPTION_H
#define ENGINE_SONG_DESCRIPTION_H

#include "engine/song.h"

enum { FACT_LIMIT = 12, FACT_SIZE = 128 };

struct fact {
    const char *label;
    char value[FACT_SIZE];
};

struct facts {
    int count;
    struct fact at[FACT_LIMIT];
};

/* An empty value is left out. */
void facts_add(struct facts *facts, const char *label, const char *format, ...) __attribute__((format(printf, 3, 4)));
struct facts facts_of(const struct song *song);
/* Such as "1:30 from position 12". */
struct fact facts_of_subsong(const struct song *song, int subsong);

#endif
