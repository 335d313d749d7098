/* The measure of a whole song, taken once from its study, so that the scales of a picture never move. */
#ifndef UI_MODEL_SURVEY_H
#define UI_MODEL_SURVEY_H

#include "engine/study.h"

enum { SURVEY_SOUND_LIMIT = 256, SURVEY_LOUD = 255, SURVEY_ENVELOPE_POINTS = 32 };

struct span {
    int first;
    int end;
};

/* How high a sample's wave is along its length. */
struct envelope {
    uint32_t length;
    uint8_t heights[SURVEY_ENVELOPE_POINTS];
};

struct survey {
    struct span notes; /* all but a few strays */
    struct span usual_notes;
    nanoseconds row_length; /* the usual one */
    int sound_count;
    uint8_t sounds[SURVEY_SOUND_LIMIT]; /* the numbers of those that are heard, in order */

    int loud_power;
    int envelope_count;
    struct envelope envelopes[];
};

/* The study must have a transcript. Release with free(). */
struct survey *survey_of(const struct study *study);
/* From 0 to SURVEY_LOUD, which the song's louder notes reach. A drum dies away, though its volume stays. */
int survey_loudness(const struct survey *survey, const struct sounding *sounding);

#endif
