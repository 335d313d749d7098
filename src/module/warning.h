/* What had to be repaired, or left out, to play a file. */
#ifndef MODULE_WARNING_H
#define MODULE_WARNING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum warning {
    WARNING_TAG_UNKNOWN,
    WARNING_SONG_LENGTH,
    WARNING_BAD_POSITIONS,
    WARNING_PATTERNS_NOT_STORED,
    WARNING_PATTERNS_CUT,
    WARNING_SAMPLES_CUT,
    WARNING_NO_SAMPLES,
    WARNING_SAMPLES_NOT_FOUND,
    WARNING_TRAILING_BYTES,
    WARNING_LOOP_IN_BYTES,
    WARNING_LOOP_CLAMPED,
    WARNING_LOOP_DROPPED,
    WARNING_VOLUME,
    WARNING_FINETUNE,
    WARNING_SAMPLE_NUMBER,
    WARNING_ADPCM,
    WARNING_CONTROL_CODES,
    WARNING_NO_COMPANION,
    WARNING_WAVETABLE_MISSING,
    WARNING_WAVETABLE_CLAMPED,
    WARNING_ENDLESS,
    WARNING_HIDDEN_CHANNELS,
    WARNING_SILENT_SYNTHS,
    WARNING_COUNT,
};

enum { WARNING_TEXT_SIZE = 240 };

/* For each kind, how many bytes, samples or cells it concerns; 0 where it does not apply. */
struct warnings {
    uint32_t counts[WARNING_COUNT];
};

enum language { LANGUAGE_OF_USER, LANGUAGE_ENGLISH };

void warnings_add(struct warnings *warnings, enum warning kind, size_t count);
int warnings_count(const struct warnings *warnings);
/* Without those that change nothing of what is heard, and so are not worth an interruption. */
struct warnings warnings_audible(struct warnings warnings);
/* Words the `index`th of those that apply. */
void warnings_describe(const struct warnings *warnings, int index, enum language language,
                       char text[WARNING_TEXT_SIZE]);

#endif
