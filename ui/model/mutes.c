#include "ui/model/mutes.h"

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

static void apply(struct app *app, struct sound_set muted)
{
    for (int word = 0; word < SOUND_WORDS; word++)
        app->place.sound_mutes.ever_muted.words[word] |= muted.words[word];
    struct engine_settings settings = *app_settings(app);
    settings.muted_sounds = muted;
    player_configure(app->player, &settings);
}

void sound_mutes_toggle(struct app *app, int sound)
{
    app->place.sound_mutes.soloed = 0;
    apply(app, sounds_toggled(app_settings(app)->muted_sounds, sound));
}

void sound_mutes_toggle_solo(struct app *app, int sound)
{
    struct sound_mutes *mutes = &app->place.sound_mutes;
    if (mutes->soloed == 0)
        mutes->before_solo = app_settings(app)->muted_sounds;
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
