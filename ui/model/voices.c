#include "ui/model/voices.h"

#include "base/i18n.h"
#include "ui/model/app.h"

#include <string.h>

#define STRIKE_TIME (90 * MILLISECOND)

void voices_feed(struct heard_voice *voices, const struct report *report, int channel_count, nanoseconds now)
{
    for (int channel = 0; channel < channel_count; channel++) {
        struct heard_voice *voice = &voices[channel];
        voice->sounding = report->channels[channel].sounding;
        if (voice->sounding.sound != 0)
            voice->last = voice->sounding;
        if (voice->sounding.starts)
            voice->struck_at = now;
    }
}

bool voices_just_struck(const struct heard_voice *voice, nanoseconds now)
{
    return voice->sounding.sound != 0 && now < voice->struck_at + STRIKE_TIME;
}

static bool uses_transcript(const struct app *app)
{
    return !app_song(app)->abilities.scopes && app_transcript(app) != NULL;
}

void voices_update(struct app *app)
{
    struct report completed = *app_report(app);
    struct report *report = &completed;
    const int channel_count = app_song(app)->channel_count;
    const int earlier_tick = app->voice_lookup.tick;
    app->voice_lookup =
        uses_transcript(app) ? voice_lookup_locate(app->analysis, report) : (struct voice_lookup){NOT_TRANSCRIBED, 0};
    if (app->voice_lookup.tick != NOT_TRANSCRIBED) {
        for (int channel = 0; channel < channel_count; channel++)
            report->channels[channel].sounding =
                voice_lookup_sounding(app->analysis, app->voice_lookup, earlier_tick, channel);
    }
    voices_feed(app->voices, report, channel_count, app->now);
}

int voices_tick(const struct app *app)
{
    const bool is_looked_up = uses_transcript(app) && app->voice_lookup.tick != NOT_TRANSCRIBED;
    return is_looked_up ? app->analysis->transcript->ticks[app->voice_lookup.tick].tick : app_report(app)->tick;
}

bool voices_have_scopes(const struct app *app)
{
    if (app_song(app)->abilities.scopes || app->analysis == NULL)
        return true;
    return uses_transcript(app) &&
           transcript_tick_at(app->analysis->transcript, app_report(app)->subsong, 0) != NOT_TRANSCRIBED;
}

const int8_t *voices_scope(const struct app *app, int channel, int8_t room[SCOPE_POINTS])
{
    if (app_song(app)->abilities.scopes)
        return app_report(app)->scopes[channel];
    if (uses_transcript(app))
        voice_lookup_scope(app->analysis, app->voice_lookup, channel, engine_pitch_factor(app_settings(app)), room);
    else
        memset(room, 0, SCOPE_POINTS);
    return room;
}
