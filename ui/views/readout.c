#include "ui/views/readout.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/sound_mutes.h"
#include "ui/views/widgets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SMALLEST_BEND 0.15F /* the period table itself is a little out of tune */

enum { ROWS_AN_EFFECT_LINGERS = 3 };

static void read_side(struct readout *readout)
{
    const int percent = (2 * readout->pan - UINT8_MAX) * 100 / UINT8_MAX;
    const char *side = percent < 0 ? _("L") : _("R");
    if (abs(percent) < 2) /* TRANSLATORS: one letter for the centre, between L and R. */
        text_copy(readout->side, sizeof readout->side, _("C"));
    else if (abs(percent) > 98)
        text_copy(readout->side, sizeof readout->side, side);
    else
        text_format(readout->side, sizeof readout->side, "%s%d", side, abs(percent));
}

static void read_figures(struct readout *readout, const struct song *song, const struct heard_voice *voice)
{
    const struct sounding *last = &voice->last;
    const float bend = last->pitch - (float)last->note;
    text_copy(readout->note, sizeof readout->note, song_note_name(song, last->note).text);
    if (fabsf(bend) >= SMALLEST_BEND && voice->sounding.sound != 0)
        text_format(readout->bend, sizeof readout->bend, "%+.*f", fabsf(bend) < 9.9F, (double)bend);
    text_format(readout->volume, sizeof readout->volume, "%d", voice->sounding.volume);
    if (last->period > 0)
        text_format(readout->period, sizeof readout->period, "%ld", lrintf(last->period));
    readout->pan = last->pan;
    read_side(readout);
}

/* A row passes too quickly to be read, so its effect stays for a few more, faintly, unless a new note comes. */
static void read_effect(struct readout *readout, const struct song *song, struct spot spot, int channel, bool is_heard)
{
    for (int age = 0; age <= ROWS_AN_EFFECT_LINGERS && spot.row >= 0; age++, spot.row--) {
        const struct cell_text cell = song_cell(song, spot, channel);
        const bool has_effect = cell.effect[0] != '\0';
        if (has_effect || cell.volume[0] != '\0') {
            const enum role role = rows_effect_role(has_effect ? cell.effect_kind : cell.volume_kind);
            readout->effect_role = age == 0 && is_heard ? role : ROLE_FAINT_EFFECT;
            text_copy(readout->effect, sizeof readout->effect, has_effect ? cell.effect : cell.volume);
            song_explain(song, spot, channel, readout->meaning, sizeof readout->meaning);
            return;
        }
        if (cell.note[0] != '\0')
            return;
    }
}

struct readout readout_of(const struct app *app, int channel)
{
    const struct song *song = app_song(app);
    const struct heard_voice *voice = &app->voices[channel];
    const int sound = voice->last.sound;
    const char *name = song_sound_name(song, sound);
    const bool is_heard = !channel_is_silenced(app, channel) && !app->player.finished && voice->sounding.sound != 0;
    const enum glow glow = is_heard ? GLOW_RINGING : GLOW_FAINT;
    struct readout readout = {
        .name = name != NULL ? name + strspn(name, " ") : "",
        .pan = -1,
        .note_role = theme_sample_role(sound, is_heard && voices_just_struck(voice, app->now) ? GLOW_STRUCK : glow),
        .sound_role = theme_sample_role(sound, glow),
        .figure_role = is_heard ? ROLE_TEXT : ROLE_EMPTY,
    };
    if (sound != 0)
        text_format(readout.sound, sizeof readout.sound, "%02X", (unsigned)sound);
    /* Until it is analysed, a song of libopenmpt's tells no more than the sound that was last named. */
    if (voice->last.sample != 0)
        read_figures(&readout, song, voice);
    read_effect(&readout, song, app->player.report.spot, channel, is_heard);
    return readout;
}

const char *readout_state(const struct app *app, int channel, enum role *role)
{
    const bool muted = app_is_muted(app, channel);
    /* Beside a solo, being muted is no news. */
    const enum role muted_role = app->place.solo.active ? ROLE_DIM : ROLE_MUTED;
    *role = muted ? muted_role : ROLE_SOLO;
    if (muted)
        return _("muted");
    if (sound_is_muted(app, app->voices[channel].sounding.sound)) {
        *role = ROLE_DIM;
        return _("muted");
    }
    return app->place.solo.active && app->place.solo.channel == channel ? _("solo") : NULL;
}

void readout_write_meaning(struct pen *pen, const struct readout *readout)
{
    enum { SHORTEST_NAME = 4 };
    const char *meaning = readout->meaning;
    const char *amount = meaning + strcspn(meaning, "0123456789");
    if (*amount == '\0' || unicode_width(meaning) <= pen_room(pen)) {
        pen_write(pen, readout->effect_role, meaning);
        return;
    }
    /* The direction is the word before the amount. */
    const char *kept = amount;
    for (int spaces = 0; kept > meaning && spaces < 2;)
        spaces += *--kept == ' ';
    char name[sizeof readout->meaning];
    char tail[sizeof readout->meaning];
    text_format(name, sizeof name, "%.*s", (int)(kept - meaning), meaning);
    text_format(tail, sizeof tail, "%.*s", (int)(amount + strcspn(amount, " ,;") - kept), kept);
    struct pen head = *pen;
    head.end -= unicode_width(tail);
    if (pen_room(&head) >= SHORTEST_NAME)
        pen_write(&head, readout->effect_role, name);
    const bool has_name = head.x > pen->x;
    pen->x = head.x;
    pen_write(pen, readout->effect_role, has_name ? tail : tail + strspn(tail, " "));
}
