/* What a coder must know about a song: its sizes, waste, effects, sync marks and quirks. Any thread. */
#ifndef ENGINE_CHECK_H
#define ENGINE_CHECK_H

#include "engine/analysis.h"
#include "engine/song_description.h"

enum finding_kind {
    FINDING_LOOP, /* subsong `number` goes on at the spot */
    FINDING_STOP,
    FINDING_UNUSED_SAMPLE,
    FINDING_SAME_SAMPLE, /* as `other` */
    FINDING_SAMPLE_END,  /* which is never reached */
    FINDING_UNUSED_PATTERN,
    FINDING_SAME_PATTERN,
    FINDING_DIFFERENCE,
    FINDING_EFFECT,
    FINDING_MARK,
    FINDING_KIND_COUNT,
};

/* Each kind has the fields that apply to it. Of many places, it has the first. */
struct finding {
    enum finding_kind kind;
    int number; /* of a sample or a subsong from 1, or of a pattern */
    int other;
    size_t bytes; /* that it would save */
    int count;
    struct spot spot;
    int channel;
    nanoseconds time;
    char effect[4];
    enum tracker tracker; /* that differs */
    const char *meaning;  /* untranslated: of an effect, or the cause of a difference */
};

struct check {
    size_t pattern_size; /* of each; 0: not known */
    size_t sample_bytes;
    enum timing timing; /* that it needs; TIMING_AUTO: not known */
    int count;
    struct finding *findings; /* by kind, and then in order */

    /* What never plays, by sample from 0 and by pattern. */
    bool *unused_samples;
    bool *unused_patterns;
};

/* Slow. Without a transcript there are only sizes. `cancel` may be NULL. */
struct check check_song(const struct analysis *analysis, const struct cancel_token *cancel);
void check_add(struct check *check, struct finding finding);
void check_free(struct check *check);

/* In check_words.c, for people. */
struct facts check_facts(const struct song *song, const struct check *check);
/* NULL if the finding before stands under the same one. */
const char *check_heading(const struct check *check, int index);
struct finding_words {
    char label[40];
    char text[320];
};
struct finding_words check_describe(const struct song *song, const struct finding *finding);
/* Of the video frames that a demo counts, at 50 Hz. */
int64_t check_frame(nanoseconds time);

#endif
