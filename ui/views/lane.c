/* Beside the cells of a wide column, the melody as it sounds: pitch runs across, and a note trails while it rings. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "ui/model/studying.h"

#include <math.h>

enum { ROWS_SAMPLED = 4096, NARROWEST_RANGE = 12, LOUD = 32 };

static void widen(struct pitch_range *range, const struct sounding *sounding)
{
    if (sounding->sound == 0 || sounding->volume == 0)
        return;
    const int pitch = (int)lroundf(sounding->pitch);
    range->lowest = range->highest == 0 ? pitch : min_int(range->lowest, pitch);
    range->highest = max_int(range->highest, pitch);
}

/* Each channel has one scale for the whole song, so that a pitch keeps its place. */
void lane_arrange(struct app *app)
{
    analysis_request(app);
    const struct transcript *transcript = app_transcript(app);
    if (transcript == NULL || app->place.knows_ranges)
        return;
    for (int row = 0; row < transcript->row_count; row += 1 + transcript->row_count / ROWS_SAMPLED)
        for (int channel = 0; channel < app_song(app)->channel_count; channel++)
            widen(&app->place.ranges[channel],
                  transcript_sounding(transcript, transcript->rows[row].first_tick, channel));
    app->place.knows_ranges = true;
}

static int place_of(struct pitch_range range, float pitch, int width)
{
    const float span = (float)max_int(range.highest - range.lowest, max_int(NARROWEST_RANGE, width - 1));
    const float from_middle = roundf(pitch) - (float)(range.lowest + range.highest) / 2;
    return clamp_int((int)lroundf((0.5F + from_middle / span) * (float)(width - 1)), 0, width - 1);
}

static uint32_t mark_of(const struct sounding *sounding)
{
    if (sounding->starts)
        return U'●';
    return sounding->volume >= LOUD ? U'┃' : U'│';
}

void lane_draw(const struct app *app, struct pen pen, int channel, struct spot spot, enum glow glow)
{
    const struct transcript *transcript = app_transcript(app);
    const struct report *report = &app->player.report;
    const int index =
        transcript != NULL ? transcript_find_row(transcript, spot, report->subsong, report->time) : NOT_TRANSCRIBED;
    if (index == NOT_TRANSCRIBED || pen_room(&pen) == 0)
        return;
    const struct transcript_row *row = &transcript->rows[index];
    /* Trails first, so that none covers the head of a note. */
    for (int heads = 0; heads <= 1; heads++) {
        for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            if (sounding->sound != 0 && sounding->volume > 0 && sounding->starts == heads)
                canvas_put(pen.canvas, pen.x + place_of(app->place.ranges[channel], sounding->pitch, pen_room(&pen)),
                           pen.y,
                           glow == GLOW_FAINT || sound_is_muted(app, sounding->sound)
                               ? ROLE_EMPTY
                               : theme_sample_role(sounding->sound, glow),
                           mark_of(sounding));
        }
    }
}
