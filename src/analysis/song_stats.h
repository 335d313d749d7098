/* A whole song's range of pitch and loudness, taken once from its analysis, so that the views' scales never move. */
#ifndef ANALYSIS_SONG_STATS_H
#define ANALYSIS_SONG_STATS_H

#include "analysis/music.h"

enum { SONG_STATS_SOUND_LIMIT = 256, SONG_STATS_LOUD = 255, SONG_STATS_ENVELOPE_POINTS = 32 };

struct span {
    int first;
    int end;
};

/* How high a sample's wave is along its length. */
struct envelope {
    uint32_t length;
    uint8_t heights[SONG_STATS_ENVELOPE_POINTS];
};

struct song_stats {
    const struct music *music; /* by which the notes are as heard; NULL: they are as written */
    struct span notes;         /* all but a few strays */
    struct span usual_notes;
    bool has_unpitched[SAMPLE_ROLE_COUNT]; /* by song_stats_unpitched_role() */
    nanoseconds row_length;                /* the usual one */
    int sound_count;
    uint8_t sounds[SONG_STATS_SOUND_LIMIT]; /* the numbers of those that are heard, in order */

    int loud_power;
    int envelope_count;
    struct envelope envelopes[];
};

/* The analysis must have a transcript. Release with free(). */
struct song_stats *song_stats_of(const struct analysis *analysis);
/* Measures the notes again, as they are heard in that music, which it does not retain. */
void song_stats_set_music(struct song_stats *stats, const struct transcript *transcript, const struct music *music);
/* On the scale of `notes`, where a note that no effect bends is a whole number. Returns how many: 0 without a pitch. */
int song_stats_notes(const struct song_stats *stats, const struct sounding *sounding, float notes[MUSIC_CHORD_NOTES]);
/* Of a sounding that has no notes: a drum, an effect, or else SAMPLE_UNKNOWN. */
enum sample_role song_stats_unpitched_role(const struct song_stats *stats, const struct sounding *sounding);
/* From 0 to SONG_STATS_LOUD, which the song's louder notes reach. A drum dies away, though its volume stays. */
int song_stats_loudness(const struct song_stats *stats, const struct sounding *sounding);

#endif
