/* Muting and soloing, by channel, by role or by sound: a sample, or an instrument in a song that has those. A solo
 * remembers the mutes from before it. */
#ifndef UI_MODEL_MUTES_H
#define UI_MODEL_MUTES_H

#include "analysis/timbre.h"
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

/* A bit for each enum sample_role. */
typedef uint32_t sample_role_set;
#define ONLY_ROLE(role) ((sample_role_set)1 << (role))
#define DRUM_ROLES (ONLY_ROLE(SAMPLE_PERCUSSION + 1) - ONLY_ROLE(SAMPLE_KICK))

/* From these follows the player's set of muted sounds. All zero: nothing. */
struct sound_mutes {
    int soloed;                   /* 0: none */
    sample_role_set soloed_roles; /* in place of that */
    struct sound_set muted;       /* one by one; a solo overrides these and the roles */
    sample_role_set muted_roles;
    struct sound_set ever_muted;
};

static inline bool sound_mutes_have_solo(const struct sound_mutes *mutes)
{
    return mutes->soloed != 0 || mutes->soloed_roles != 0;
}

/* The sound that plays the sample with this index; 0 if there is none, or it is not known yet. */
int sound_mutes_sound_of(const struct app *app, int index);

void sound_mutes_toggle(struct app *app, int sound);
void sound_mutes_toggle_solo(struct app *app, int sound);
void sound_mutes_clear(struct app *app);
/* These take effect once the music is there, which they ask for. */
void sound_mutes_toggle_roles(struct app *app, sample_role_set roles);
void sound_mutes_toggle_role_solo(struct app *app, sample_role_set roles);
/* When the music has come or changed, or has turned out not to be had. */
void sound_mutes_follow_roles(struct app *app);
/* As in "drums bass", translated. */
char *sound_mutes_name_roles(sample_role_set roles, char *text, size_t size);

bool sound_is_muted(const struct app *app, int sound);
/* Whether a mute, of the channel or of its sound, keeps what the channel is playing from being heard. */
bool channel_is_silenced(const struct app *app, int channel);

#endif
