#include "ui/model/audition.h"

#include "base/i18n.h"
#include "module/periods.h"
#include "ui/model/following.h"

struct engine *audition_open(struct app *app, int note)
{
    const struct player *player = &app->player;
    const struct song_sample *samples = following_samples(app);
    const int index = app->place.sample.index;
    if (samples == NULL || index >= app_song(app)->sample_count || samples[index].length == 0) {
        app_toast(app, ROLE_TEXT, "%s", samples == NULL ? following_reason(app) : _("This sample is empty."));
        return NULL;
    }
    /* A MOD's own engine also plays the instruments that it synthesises. */
    if (app_song(app)->abilities.sample_data)
        return engine_open_audition(player->current.song, &player->settings, index + 1,
                                    note - SOUNDING_MIDDLE_NOTE + NOTE_C2);
    return engine_open_sample(app->analysis, &player->settings, index + 1, note);
}
