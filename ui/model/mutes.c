#include "ui/model/mutes.h"

#include "base/i18n.h"
#include "base/text.h"
#include "ui/model/app.h"

channel_set mutes_toggle(struct solo *solo, channel_set muted, int channel)
{
    solo->active = false;
    return muted ^ channel_only(channel);
}

channel_set mutes_toggle_solo(struct solo *solo, channel_set muted, int channel)
{
    if (solo->active && solo->channel == channel) {
        solo->active = false;
        return solo->earlier_mutes;
    }
    *solo = (struct solo){true, channel, solo->active ? solo->earlier_mutes : muted};
    return ~channel_only(channel);
}

int sound_mutes_sound_of(const struct app *app, int index)
{
    const struct song *song = app_song(app);
    const struct song_sample *samples = app_samples(app);
    if (index >= song->sample_count)
        return 0;
    if (song->instrument_count > 0)
        return samples != NULL ? samples[index].instrument : 0;
    return index < LAST_SOUND ? index + 1 : 0;
}

/* An instrument can only be muted as a whole, so it counts if most of its notes have one of the roles. */
static struct sound_set sounds_of_roles(const struct app *app, sample_role_set roles)
{
    const struct music *music = app->heard.music;
    struct sound_set sounds = {0};
    int votes[LAST_SOUND + 1] = {0};
    if (music == NULL || roles == 0)
        return sounds;
    for (size_t index = 0; index < app_transcript(app)->sounding_count; index++) {
        const struct sounding *note = &app_transcript(app)->soundings[index];
        if (note->sound <= LAST_SOUND)
            votes[note->sound] += (roles & ONLY_ROLE(music_timbre(music, note->sample)->role)) != 0 ? 1 : -1;
    }
    for (int sound = 1; sound <= LAST_SOUND; sound++)
        if (votes[sound] > 0)
            sounds = sounds_toggled(sounds, sound);
    return sounds;
}

static void apply(struct app *app)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    const bool solos_roles = mutes->soloed_roles != 0 && app->heard.music != NULL;
    const struct sound_set of_roles = sounds_of_roles(app, solos_roles ? mutes->soloed_roles : mutes->muted_roles);
    struct engine_settings settings = *app_settings(app);
    for (int word = 0; word < SOUND_WORDS; word++)
        settings.muted_sounds.words[word] =
            solos_roles ? ~of_roles.words[word] : mutes->muted.words[word] | of_roles.words[word];
    if (mutes->soloed != 0)
        settings.muted_sounds = sounds_all_but(mutes->soloed);
    for (int word = 0; word < SOUND_WORDS; word++)
        mutes->ever_muted.words[word] |= settings.muted_sounds.words[word];
    player_configure(app->player, &settings);
}

/* Leaves what is silent as it is, but as mutes of single sounds. */
static void mute_one_by_one(struct app *app)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    *mutes = (struct sound_mutes){.muted = app_settings(app)->muted_sounds, .ever_muted = mutes->ever_muted};
}

void sound_mutes_toggle(struct app *app, int sound)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    const struct sound_set of_roles = sounds_of_roles(app, mutes->muted_roles);
    if (sound_mutes_have_solo(mutes) || sound_is_in(&of_roles, sound))
        mute_one_by_one(app);
    mutes->muted = sounds_toggled(mutes->muted, sound);
    apply(app);
}

void sound_mutes_toggle_solo(struct app *app, int sound)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    mutes->soloed = mutes->soloed == sound ? 0 : sound;
    mutes->soloed_roles = 0;
    apply(app);
}

void sound_mutes_clear(struct app *app)
{
    app->place.sound_mutes = (struct sound_mutes){.ever_muted = app->place.sound_mutes.ever_muted};
    apply(app);
}

char *sound_mutes_name_roles(sample_role_set roles, char *text, size_t size)
{
    const bool has_drums = (roles & DRUM_ROLES) == DRUM_ROLES;
    text_copy(text, size, has_drums ? _("drums") : "");
    for (enum sample_role role = has_drums ? SAMPLE_BASS : SAMPLE_KICK; role < SAMPLE_ROLE_COUNT; role++)
        if ((roles & ONLY_ROLE(role)) != 0)
            text_append(text, size, "%s%s", text[0] != '\0' ? " " : "", heard_music_role_name(role));
    return text;
}

/* Says so, if it is known that no sound has one of the roles. */
static bool are_lacking(struct app *app, sample_role_set roles)
{
    const struct sound_set sounds = sounds_of_roles(app, roles);
    const bool is_settled = app->heard.music != NULL && app->heard.task == NULL && app->heard.waiting_count == 0;
    char names[128];
    if (roles != 0 && heard_music_is_unavailable(app))
        app_toast(app, ROLE_TEXT, "%s", app_analysis_reason(app));
    else if (roles != 0 && is_settled && sounds_are_empty(&sounds))
        app_toast(app, ROLE_TEXT, _("nothing in this song is heard as: %s"),
                  sound_mutes_name_roles(roles, names, sizeof names));
    else
        return false;
    return true;
}

void sound_mutes_toggle_roles(struct app *app, sample_role_set roles)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    heard_music_request(app);
    if (are_lacking(app, roles))
        return;
    if (sound_mutes_have_solo(mutes))
        mute_one_by_one(app);
    mutes->muted_roles =
        (mutes->muted_roles & roles) == roles ? mutes->muted_roles & ~roles : mutes->muted_roles | roles;
    apply(app);
}

void sound_mutes_toggle_role_solo(struct app *app, sample_role_set roles)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    heard_music_request(app);
    if (are_lacking(app, roles))
        return;
    mutes->soloed_roles = mutes->soloed_roles == roles ? 0 : roles;
    mutes->soloed = 0;
    apply(app);
}

void sound_mutes_follow_roles(struct app *app)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    if (mutes->soloed_roles == 0 && mutes->muted_roles == 0)
        return;
    if (are_lacking(app, mutes->soloed_roles))
        mutes->soloed_roles = 0;
    if (are_lacking(app, mutes->muted_roles))
        mutes->muted_roles = 0;
    apply(app);
}

bool sound_is_muted(const struct app *app, int sound)
{
    return sound_is_in(&app_settings(app)->muted_sounds, sound);
}

bool channel_is_silenced(const struct app *app, int channel)
{
    const int sound = app->voices[channel].last.sound;
    if (app_is_muted(app, channel))
        return true;
    if (app_song(app)->abilities.mutes_ringing_notes || player_is_paused(app->player))
        return sound_is_muted(app, sound);
    /* A note stays as it was struck, heard or not, and only the engine's meter knows which. */
    return sound_is_in(&app->place.sound_mutes.ever_muted, sound) && app_report(app)->channels[channel].peak == 0;
}
