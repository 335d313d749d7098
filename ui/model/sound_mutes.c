#include "ui/model/sound_mutes.h"

#include "ui/model/following.h"

int sound_mutes_sound_of(const struct app *app, int index)
{
    const struct song *song = app_song(app);
    const struct song_sample *samples = following_samples(app);
    if (index >= song->sample_count)
        return 0;
    if (song->instrument_count > 0)
        return samples != NULL ? samples[index].instrument : 0;
    return index < LAST_SOUND ? index + 1 : 0;
}

static void apply(struct app *app, struct sound_set muted)
{
    for (int word = 0; word < SOUND_WORDS; word++)
        app->place.sound_mutes.ever_muted.words[word] |= muted.words[word];
    app->player.settings.muted_sounds = muted;
    player_apply_settings(&app->player);
}

void sound_mutes_toggle(struct app *app, int sound)
{
    app->place.sound_mutes.soloed = 0;
    apply(app, sounds_toggled(app->player.settings.muted_sounds, sound));
}

void sound_mutes_toggle_solo(struct app *app, int sound)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    if (mutes->soloed == 0)
        mutes->before_solo = app->player.settings.muted_sounds;
    mutes->soloed = mutes->soloed == sound ? 0 : sound;
    apply(app, mutes->soloed != 0 ? sounds_all_but(sound) : mutes->before_solo);
}

void sound_mutes_clear(struct app *app)
{
    app->place.sound_mutes.soloed = 0;
    apply(app, (struct sound_set){0});
}

bool sound_is_muted(const struct app *app, int sound)
{
    return sound_is_in(&app->player.settings.muted_sounds, sound);
}

bool channel_is_silenced(const struct app *app, int channel)
{
    const int sound = app->voices[channel].last.sound;
    if (app_is_muted(app, channel))
        return true;
    if (app_song(app)->abilities.mutes_ringing_notes || app->player.paused)
        return sound_is_muted(app, sound);
    /* A note stays as it was struck, heard or not, and only the engine's meter knows which. */
    return sound_is_in(&app->place.sound_mutes.ever_muted, sound) && app->player.report.channels[channel].peak == 0;
}
