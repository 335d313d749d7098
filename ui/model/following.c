#include "ui/model/following.h"

#include "base/i18n.h"
#include "ui/model/studying.h"

#include <string.h>

static bool is_following(const struct app *app)
{
    return !app_song(app)->abilities.scopes && app_transcript(app) != NULL;
}

void following_feed(struct app *app)
{
    struct report *report = &app->player.report;
    const int channel_count = app_song(app)->channel_count;
    const int earlier_tick = app->voice_lookup.tick;
    app->voice_lookup =
        is_following(app) ? voice_lookup_locate(app->analysis, report) : (struct voice_lookup){NOT_TRANSCRIBED, 0};
    if (app->voice_lookup.tick != NOT_TRANSCRIBED) {
        report->tick = app->analysis->transcript->ticks[app->voice_lookup.tick].tick;
        for (int channel = 0; channel < channel_count; channel++)
            report->channels[channel].sounding =
                voice_lookup_sounding(app->analysis, app->voice_lookup, earlier_tick, channel);
    }
    voices_feed(app->voices, report, channel_count, app->now);
}

bool following_has_scopes(const struct app *app)
{
    if (app_song(app)->abilities.scopes || app->analysis == NULL)
        return true;
    return is_following(app) &&
           transcript_tick_at(app->analysis->transcript, app->player.report.subsong, 0) != NOT_TRANSCRIBED;
}

const int8_t *following_scope(const struct app *app, int channel, int8_t room[SCOPE_POINTS])
{
    if (app_song(app)->abilities.scopes)
        return app->player.report.scopes[channel];
    if (is_following(app))
        voice_lookup_scope(app->analysis, app->voice_lookup, channel, engine_pitch_factor(&app->player.settings), room);
    else
        memset(room, 0, SCOPE_POINTS);
    return room;
}

const struct song_sample *following_samples(const struct app *app)
{
    if (app_song(app)->abilities.sample_data)
        return app_song(app)->samples;
    return app->analysis != NULL ? app->analysis->samples : NULL;
}

/* From 1; 0 if the sound is never heard. Instruments may share samples, and hold some that are never played. */
static int first_sample_heard(const struct transcript *transcript, int sound)
{
    for (int tick = 0; transcript != NULL && tick < transcript->tick_count; tick++)
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            if (sounding->sound == sound && sounding->sample != 0)
                return sounding->sample;
        }
    return 0;
}

int following_sample_of(const struct app *app, int sound)
{
    const struct song *song = app_song(app);
    const struct song_sample *samples = following_samples(app);
    const int heard = song->instrument_count > 0 ? first_sample_heard(app_transcript(app), sound) : 0;
    if (heard > 0 && heard <= song->sample_count)
        return heard - 1;
    for (int index = 0; index < song->sample_count; index++)
        if (song->instrument_count == 0 ? index + 1 == sound : samples != NULL && samples[index].instrument == sound)
            return index;
    return app->place.sample.index;
}

const char *following_reason(const struct app *app)
{
    if (app->analysis == NULL)
        return _("the samples are still being read");
    return app->analysis->reason != NULL ? _(app->analysis->reason) : _("this song's notes cannot be followed exactly");
}
