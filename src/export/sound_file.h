/* Writes a sound file through libsndfile. It gets its name only once it is complete. Any thread. */
#ifndef EXPORT_SOUND_FILE_H
#define EXPORT_SOUND_FILE_H

#include "engine/song.h"

enum sound_format {
    SOUND_WAV,
    SOUND_FLAC,
    SOUND_OGG,
    SOUND_MP3,
    SOUND_OPUS,
    SOUND_MOD, /* a plain module; no sound_file writes this or those after it */
    SOUND_MIDI,
    SOUND_DAW, /* two MIDI files and a SoundFont, whose names begin with a job's target. It has no word */
};

/* Also their extensions. NULL-terminated. */
extern const char *const sound_format_words[];

/* `dot` is an extension such as ".wav". Negative if we do not write that format. */
int sound_format_of_extension(const char *dot);

struct sound_description {
    const char *path; /* "-" is standard output */
    bool replace;
    enum sound_format format;
    int rate;
    const char *title;
    int64_t frame_count;              /* needed only where sound_file_is_stream() */
    const struct song_sample *sample; /* NULL for 16-bit stereo; else mono, with this one's depth and loop */
    int bitrate;                      /* in kbit/s, which sound_file_check_bitrate() has passed; 0: the encoder's own */
};

struct sound_file;

/* Whether the path leads to a pipe or a device, where a header cannot be corrected afterwards. */
bool sound_file_is_stream(const char *path);

/* Whether the installed libsndfile writes the format at this rate. sound_file_open() checks it too. */
bool sound_file_check_format(enum sound_format format, int rate, struct failure *failure);
/* Whether the format can be written with so many kbit/s at this sample rate. */
bool sound_file_check_bitrate(enum sound_format format, int rate, int bitrate, struct failure *failure);
/* Whether the file can hold that many stereo frames. sound_file_write() fails at the same limit. */
bool sound_file_check_length(enum sound_format format, const char *path, int64_t frame_count, struct failure *failure);

struct sound_file *sound_file_open(const struct sound_description *description, struct failure *failure);
bool sound_file_write(struct sound_file *file, const int16_t *frames, int count, struct failure *failure);
/* Keeps the file if it is `complete`. Returns whether it was kept. */
bool sound_file_finish(struct sound_file *file, bool complete, struct failure *failure);

#endif
