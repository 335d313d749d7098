#include "ui/model/piano.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "module/periods.h"
#include "ui/model/app.h"

#include <stdlib.h>
#include <uchar.h>
#include <wctype.h>

struct engine *audition_open(struct app *app, int note)
{
    const struct player *player = app->player;
    const struct song_sample *samples = app_samples(app);
    const int index = app->place.sample.index;
    if (samples == NULL || index >= app_song(app)->sample_count || samples[index].length == 0) {
        app_toast(app, ROLE_TEXT, "%s", samples == NULL ? app_analysis_reason(app) : _("This sample is empty."));
        return NULL;
    }
    struct engine *engine = engine_open_audition(player_song(player), player_settings(player), index + 1, note);
    return engine != NULL ? engine : engine_open_sample(app->analysis, player_settings(player), index + 1, note);
}

/* Keyboards repeat faster than this, and a finger does not. */
#define LONGEST_REPEAT (70 * MILLISECOND)
#define LONGEST_DELAY SECOND
#define DELAY_TOLERANCE (25 * MILLISECOND)

enum { USUAL_LOWEST = SOUNDING_MIDDLE_NOTE - PIANO_OCTAVE, OCTAVES_EACH_WAY = 3, ROW_LENGTH = 17 };

/* The upper row begins an octave above the lower, whose last keys overlap it. */
static const struct {
    char32_t lower[ROW_LENGTH + 1];
    char32_t upper[ROW_LENGTH + 1];
} rows[] = {
    [KEYBOARD_QWERTY] = {U"zsxdcvgbhnjm,l.;/", U"q2w3er5t6y7ui9o0p"},
    [KEYBOARD_QWERTZ] = {U"ysxdcvgbhnjm,l.ö-", U"q2w3er5t6z7ui9o0p"},
    [KEYBOARD_AZERTY] = {U"wsxdcvgbhnj,;l:m!", U"aéz\"er(t-yèuiçoàp"},
};

/* The song's highest octave is left to the upper row of keys. */
static int nearest_octave(const struct app *app, int octave)
{
    const struct song *song = app_song(app);
    if (song->highest_note == 0)
        return clamp_int(octave, -OCTAVES_EACH_WAY, OCTAVES_EACH_WAY);
    return clamp_int(octave, (song->lowest_note - USUAL_LOWEST) / PIANO_OCTAVE,
                     (song->highest_note - USUAL_LOWEST) / PIANO_OCTAVE - 1);
}

int piano_lowest_note(const struct app *app)
{
    return USUAL_LOWEST + PIANO_OCTAVE * nearest_octave(app, app->piano.octave);
}

int piano_note_count(const struct app *app)
{
    const int count = PIANO_OCTAVE + ROW_LENGTH;
    const int highest = app_song(app)->highest_note;
    return highest != 0 ? min_int(count, highest + 1 - piano_lowest_note(app)) : count;
}

uint32_t piano_letter(const struct app *app, int step)
{
    const enum keyboard_layout keyboard = app->display.keyboard;
    return step < PIANO_OCTAVE ? rows[keyboard].lower[step] : rows[keyboard].upper[step - PIANO_OCTAVE];
}

bool piano_is_sounding(const struct app *app, int note)
{
    const struct sounding *auditions = player_auditions(app->player);
    for (int index = 0; index < POLYPHONY_LIMIT && auditions != NULL; index++)
        if (auditions[index].note == note)
            return true;
    return false;
}

/* -1 for a character that is no note. */
static int step_of(enum keyboard_layout keyboard, uint32_t character)
{
    const uint32_t latin = key_to_latin(character);
    /* A Cyrillic or Greek letter has one place on every keyboard, and so has a digit, which AZERTY types with Shift. */
    if (latin != character || iswdigit(character))
        keyboard = KEYBOARD_QWERTY;
    for (int step = 0; step < ROW_LENGTH; step++) {
        if (rows[keyboard].lower[step] == latin)
            return step;
        if (rows[keyboard].upper[step] == latin)
            return PIANO_OCTAVE + step;
    }
    return -1;
}

static void strike(struct app *app, int note)
{
    struct engine *engine = audition_open(app, note);
    if (engine != NULL)
        player_strike(app->player, engine, note);
}

static void strike_pending(struct app *app)
{
    if (app->piano.may_be_repeat)
        strike(app, app->piano.pending_note);
    app->piano.may_be_repeat = false;
}

static void press(struct app *app, uint32_t key, int note)
{
    struct piano *piano = &app->piano;
    const nanoseconds gap = key == piano->last_key ? app->now - piano->last_time : 0;
    if (key == piano->last_key && gap <= LONGEST_REPEAT) {
        if (piano->last_gap > LONGEST_REPEAT && piano->last_gap < LONGEST_DELAY)
            piano->repeat_delay = piano->last_gap;
        piano->may_be_repeat = false;
        player_hold(app->player);
    } else {
        strike_pending(app);
        piano->may_be_repeat = gap > 0 && llabs(gap - piano->repeat_delay) < DELAY_TOLERANCE;
        piano->pending_note = note;
        if (!piano->may_be_repeat)
            strike(app, note);
    }
    piano->last_key = key;
    piano->last_time = app->now;
    piano->last_gap = gap;
}

/* A character that is no note lies among those that are, so a slip of the finger must not give its command. */
static void take_character(struct app *app, uint32_t character)
{
    const int step = step_of(app->display.keyboard, character);
    if (step >= 0 && step < piano_note_count(app))
        press(app, character, piano_lowest_note(app) + step);
    else
        app_toast(app, ROLE_TEXT, _("%s is no note; Esc leaves the piano"), key_label(character).text);
}

static void change_octave(struct app *app, int direction)
{
    app->piano.octave = nearest_octave(app, nearest_octave(app, app->piano.octave) + direction);
}

static void close_piano(struct app *app)
{
    app->piano.is_open = false;
    if (app->piano.returns_to_list)
        app_show_view(app, app->earlier_view);
}

bool piano_take_key(struct app *app, uint32_t key)
{
    if (!app->piano.is_open || app->view != VIEW_SAMPLES || app_song(app) == NULL)
        return false;
    if (key == KEYS_ESCAPE)
        close_piano(app);
    else if (key == KEYS_LEFT || key == '<')
        change_octave(app, -1);
    else if (key == KEYS_RIGHT || key == '>')
        change_octave(app, 1);
    else if (key > ' ' && key != KEYS_BACKSPACE && key < KEYS_UP)
        take_character(app, towlower(key));
    else
        return false;
    return true;
}

void piano_open(struct app *app)
{
    app->piano.returns_to_list = view_is_list(app->view);
    app_show_view(app, VIEW_SAMPLES);
    app->piano.is_open = true;
}

void piano_update(struct app *app)
{
    struct piano *piano = &app->piano;
    piano->is_open &= app->view == VIEW_SAMPLES && app_song(app) != NULL;
    piano->may_be_repeat &= piano->is_open;
    if (app->now - piano->last_time > LONGEST_REPEAT)
        strike_pending(app);
    player_keep_device_open(app->player, piano->is_open);
}
