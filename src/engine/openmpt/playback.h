/* The copy of a song that libopenmpt is playing, with channels that can be muted. Private to this folder. */
#ifndef ENGINE_OPENMPT_PLAYBACK_H
#define ENGINE_OPENMPT_PLAYBACK_H

#include "base/sounds.h"
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

/*
 * The library follows Scream Tracker, which skips all that a muted channel says, its jumps and tempo included. So an
 * S3M is muted by channel volume. Mxx and Nxx set that too, so their rows get a real mute: a cell has only one effect.
 * To know those rows before they sound, a scout without samples plays each stretch first.
 */
struct playback {
    const struct openmpt *library;
    openmpt_module_ext_interface_interactive interactive;
    struct openmpt_instance heard;
    struct openmpt_instance scout; /* all NULL unless the song needs it */
    int channel_count;
    bool mutes_by_volume;
    channel_set disabled; /* by the file itself */
    channel_set muted;
    int tempo;      /* in percent */
    double seconds; /* of the song's own time, which the library's clock does not keep at another tempo */
    struct sound_set muted_sounds;
};

/* Takes one that is all zero, and must be closed even if this fails. */
bool playback_open(struct playback *self, const struct openmpt_song *song);
void playback_close(struct playback *self);

void playback_mute(struct playback *self, channel_set muted);
void playback_set_factors(struct playback *self, int tempo, double pitch_factor);
/* The library asks only as a note is struck, so those that ring stay as they are. */
void playback_mute_sounds(struct playback *self, const struct sound_set *muted);
void playback_set_repeat_count(const struct playback *self, int count);
void playback_select_subsong(struct playback *self, int subsong);
void playback_seek_time(struct playback *self, nanoseconds time);
void playback_seek_row(struct playback *self, int order, int row);
/* That many frames, or fewer at a faster tempo, so that they hold no more of the song. */
int playback_stretch(const struct playback *self, int frames);
/* May give fewer frames than `most`, but none only once the song is over. */
int playback_read(struct playback *self, int rate, int16_t *frames, int most);

#endif
#endif
