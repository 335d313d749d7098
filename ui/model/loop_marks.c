#include "ui/model/loop_marks.h"

#include "base/i18n.h"
#include "ui/model/app.h"

/* NO_SUBSONG if it is not known. */
static int subsong_of(const struct app *app, struct spot spot)
{
    const struct transcript *transcript = app_transcript(app);
    const int playing = app_report(app)->subsong;
    if (!app->place.browsing)
        return playing;
    const int row = transcript != NULL ? transcript_find_row(transcript, spot, playing, 0) : NOT_TRANSCRIBED;
    return row != NOT_TRANSCRIBED ? transcript->parts[transcript->rows[row].part].subsong : NO_SUBSONG;
}

static void mark_start(struct app *app, struct spot spot)
{
    app->place.mark = (struct loop_mark){true, spot, subsong_of(app, spot)};
    app_request_analysis(app);
    app_toast(app, ROLE_TEXT, _("the loop starts here; %s marks its end"),
              bindings_first_key(&app->display.bindings, "mark-loop").text);
}

static void mark_end(struct app *app, struct spot spot)
{
    struct player *player = app->player;
    const struct loop_mark start = app->place.mark;
    const int subsong = subsong_of(app, spot);
    if (subsong != start.subsong && subsong != NO_SUBSONG && start.subsong != NO_SUBSONG) {
        mark_start(app, spot);
        app_toast(app, ROLE_WARNING, "%s", _("a loop cannot span subsongs, so it now starts here"));
        return;
    }
    app->place.mark.is_set = false;
    struct engine_settings settings = *app_settings(app);
    settings.loop = loop_between(start.spot, spot);
    settings.loop_pattern = false;
    player_configure(app->player, &settings);
    if (player_has_ended(player) || !loop_holds(&settings.loop, player_report(player)->spot))
        player_seek_spot(player, settings.loop.first);
    app_toast(app, ROLE_TEXT, _("looping; %s clears the marks"),
              bindings_first_key(&app->display.bindings, "mark-loop").text);
}

void marks_advance(struct app *app)
{
    const struct song *song = app_song(app);
    const struct spot spot = app_spot(app);
    if (app_settings(app)->loop.is_on) {
        marks_clear(app);
        app_toast(app, ROLE_TEXT, "%s", _("marks cleared"));
    } else if (spot.position >= song->position_count || song->positions[spot.position].row_count == 0) {
        app_toast(app, ROLE_TEXT, "%s", _("only rows of the song can be marked"));
    } else if (app->place.mark.is_set) {
        mark_end(app, spot);
    } else {
        mark_start(app, spot);
    }
}

void marks_clear(struct app *app)
{
    app->place.mark.is_set = false;
    struct engine_settings settings = *app_settings(app);
    settings.loop = (struct row_loop){0};
    player_configure(app->player, &settings);
}

struct row_loop marks_shown(const struct app *app)
{
    const struct loop_mark *mark = &app->place.mark;
    return mark->is_set ? loop_between(mark->spot, mark->spot) : app_settings(app)->loop;
}

bool marks_find_times(const struct app *app, nanoseconds *start, nanoseconds *end)
{
    const struct transcript *transcript = app_transcript(app);
    const struct row_loop loop = marks_shown(app);
    const int subsong = app_report(app)->subsong;
    int row =
        loop.is_on && transcript != NULL ? transcript_find_row(transcript, loop.first, subsong, 0) : NOT_TRANSCRIBED;
    if (row == NOT_TRANSCRIBED || transcript->parts[transcript->rows[row].part].subsong != subsong)
        return false;
    const struct transcript_part *part = &transcript->parts[transcript->rows[row].part];
    const int beyond = part->first_row + part->row_count;
    *start = transcript->ticks[transcript->rows[row].first_tick].time;
    while (row < beyond && loop_holds(&loop, transcript->rows[row].spot))
        row++;
    *end = row < beyond ? transcript->ticks[transcript->rows[row].first_tick].time : part->duration;
    return true;
}
