#include "ui/model/roll_cursor.h"

#include "base/numbers.h"
#include "ui/model/app.h"

#include <limits.h>
#include <stdlib.h>

static int find_row(const struct app *app, struct spot spot)
{
    return transcript_find_row(app_transcript(app), spot, app_report(app)->subsong, app_report(app)->time);
}

static int roll_heard_row(const struct app *app)
{
    return find_row(app, app_report(app)->spot);
}

int roll_heard_tick(const struct app *app)
{
    const struct transcript *transcript = app_transcript(app);
    const struct report *report = app_report(app);
    const int row = roll_heard_row(app);
    if (row == NOT_TRANSCRIBED)
        return NOT_TRANSCRIBED;
    /* Not every engine counts ticks, but each keeps the time. */
    const int timed = transcript_tick_at(transcript, report->subsong, report->time);
    const int into_row = timed - transcript->rows[row].first_tick;
    if (voices_tick(app) == 0 && into_row >= 0 && into_row < transcript->rows[row].tick_count)
        return timed;
    return transcript_find_tick(transcript, report->spot, voices_tick(app), report->subsong, report->time);
}

static int cursor_row(const struct app *app)
{
    const struct transcript *transcript = app_transcript(app);
    const struct spot cursor = app->place.cursor;
    if (app->place.browsed_row < transcript->row_count) {
        const struct spot browsed = transcript->rows[app->place.browsed_row].spot;
        if (spots_match(browsed, cursor))
            return app->place.browsed_row;
    }
    int row = find_row(app, cursor);
    for (int away = 1; row == NOT_TRANSCRIBED && away < app_song(app)->positions[cursor.position].row_count; away++) {
        row = find_row(app, (struct spot){cursor.position, cursor.row - away});
        if (row == NOT_TRANSCRIBED)
            row = find_row(app, (struct spot){cursor.position, cursor.row + away});
    }
    return row;
}

int roll_shown_row(const struct app *app)
{
    return app->place.browsing ? cursor_row(app) : roll_heard_row(app);
}

static bool is_in_part_of(const struct transcript *transcript, int other, int row)
{
    return other >= 0 && other < transcript->row_count && transcript->rows[other].part == transcript->rows[row].part;
}

static bool is_in_position_of(const struct transcript *transcript, int other, int row)
{
    return is_in_part_of(transcript, other, row) &&
           transcript->rows[other].spot.position == transcript->rows[row].spot.position;
}

/* The last row that way before play is in another position. */
static int end_of_position(const struct transcript *transcript, int row, int direction)
{
    while (is_in_position_of(transcript, row + direction, row))
        row += direction;
    return row;
}

int roll_neighbour(const struct app *app, int row, int direction)
{
    const struct transcript *transcript = app_transcript(app);
    if (app_settings(app)->loop_pattern && !app->place.browsing && !is_in_position_of(transcript, row + direction, row))
        return end_of_position(transcript, row, -direction);
    return is_in_part_of(transcript, row + direction, row) ? row + direction : NOT_TRANSCRIBED;
}

/* First to that end of the position, and from there to that end of the subsong. */
static int end_row(const struct transcript *transcript, int row, int direction)
{
    const struct transcript_part *part = &transcript->parts[transcript->rows[row].part];
    const int end = end_of_position(transcript, row, direction);
    if (end != row)
        return end;
    return direction < 0 ? part->first_row : part->first_row + part->row_count - 1;
}

void roll_browse(struct app *app, int steps)
{
    const struct transcript *transcript = app_transcript(app);
    const struct song *song = app_song(app);
    const int row = transcript != NULL ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (row == NOT_TRANSCRIBED) {
        const int rows = clamp_int(steps, -MODULE_ROWS, MODULE_ROWS);
        app_browse_to(app, song_step(song, app_spot(app), rows, song->position_count + song->unused_count));
        return;
    }
    app->place.browsed_row = abs(steps) == INT_MAX ? end_row(transcript, row, steps / INT_MAX)
                                                   : clamp_int(row + steps, 0, transcript->row_count - 1);
    app_browse_to(app, transcript->rows[app->place.browsed_row].spot);
}

void roll_play_from_cursor(struct app *app)
{
    const struct transcript *transcript = app_transcript(app);
    const int index = transcript != NULL ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (index == NOT_TRANSCRIBED) {
        if (app_spot(app).position < app_song(app)->position_count || app_song(app)->abilities.unused_patterns_play)
            app_play_from(app, app_spot(app));
        return;
    }
    const struct transcript_row *row = &transcript->rows[index];
    const int subsong = transcript->parts[row->part].subsong;
    if (subsong != app_report(app)->subsong || transcript_find_row(transcript, row->spot, subsong, 0) == index) {
        app_play_from(app, row->spot);
        return;
    }
    app->place.browsing = false;
    player_seek_time(app->player, transcript->ticks[row->first_tick].time);
    player_set_paused(app->player, false);
}
