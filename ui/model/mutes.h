/* Muting and soloing, by channel or by sound: a sample, or an instrument in a song that has those. A solo remembers the
 * mutes from before it. */
#ifndef UI_MODEL_MUTES_H
#define UI_MODEL_MUTES_H

#include "base/channel_set.h"
#include "base/sound_set.h"

struct app;

/* All zero: no solo. */
struct solo {
    bool active;
    int channel;
    channel_set earlier_mutes;
};

/* These return the new mutes. */
channel_set mutes_toggle(struct solo *solo, channel_set muted, int channel);
channel_set mutes_toggle_solo(struct solo *solo, channel_set muted, int channel);

/* What is remembered beside the player's set of muted sounds. All zero: nothing. */
struct sound_mutes {
    int soloed; /* 0: none */
    struct sound_set before_solo;
    struct sound_set ever_muted;
};

/* The sound that plays the sample with this index; 0 if there is none, or it is not known yet. */
int sound_mutes_sound_of(const struct app *app, int index);

void sound_mutes_toggle(struct app *app, int sound);
void sound_mutes_toggle_solo(struct app *app, int sound);
void sound_mutes_clear(struct app *app);

bool sound_is_muted(const struct app *app, int sound);
/* Whether a mute, of the channel or of its sound, keeps what the channel is playing from being heard. */
bool channel_is_silenced(const struct app *app, int channel);

#endif
