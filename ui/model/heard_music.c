#include "ui/model/heard_music.h"

#include "base/i18n.h"
#include "base/text.h"
#include "ui/model/app.h"

#include <math.h>
#include <string.h>

enum { OCTAVE = 12 };

bool heard_music_is_unavailable(const struct app *app)
{
    return app->analysis != NULL && (app->analysis->samples == NULL || app->analysis->transcript == NULL);
}

void heard_music_request(struct app *app)
{
    app->heard.is_wanted = true;
    app_request_analysis(app);
    heard_music_update(app);
}

static struct timbre corrected(const struct music *music, struct correction said)
{
    struct timbre timbre = *music_timbre(music, said.sample);
    if (!said.timbre.has_pitch) {
        timbre.role = said.timbre.role;
        timbre.chord = timbre.role == SAMPLE_CHORD ? timbre.chord : CHORD_NONE;
        timbre.has_pitch &= timbre.role >= SAMPLE_BASS && timbre.role <= SAMPLE_CHORD;
        return timbre;
    }
    const float pitch = said.timbre.pitch + music->tuning;
    if (said.timbre.chord == CHORD_NONE)
        return (struct timbre){timbre.role == SAMPLE_BASS ? SAMPLE_BASS : SAMPLE_TONE, true, pitch, CHORD_NONE};
    const float near = timbre.has_pitch ? timbre.pitch : SOUNDING_MIDDLE_NOTE;
    return (struct timbre){SAMPLE_CHORD, true, near + remainderf(pitch - near, OCTAVE), said.timbre.chord};
}

static void start_task(struct app *app)
{
    struct heard_music *heard = &app->heard;
    struct correction correction = {0};
    if (heard->music != NULL) {
        correction = (struct correction){heard->waiting[0].sample, corrected(heard->music, heard->waiting[0])};
        memmove(heard->waiting, heard->waiting + 1, (size_t)--heard->waiting_count * sizeof correction);
    }
    const uint64_t contents = app->options->uses_stored_files ? item_contents(player_item(app->player)) : 0;
    heard->task = music_task_start(app->options->tasks, app->analysis, contents, correction);
}

static void take_result(struct app *app)
{
    struct heard_music *heard = &app->heard;
    const int sample = heard->task->correction.sample;
    struct song_stats *stats = app->place.song_stats;
    music_release(heard->music);
    heard->music = music_retain(heard->task->music);
    if (stats != NULL)
        song_stats_set_music(stats, app_transcript(app), heard_music_shown(app));
    const struct music_label heard_as = heard_music_describe(app, sample);
    if (heard->task->failure.message[0] != '\0')
        app_toast(app, ROLE_WARNING, _("the corrections: %s"), heard->task->failure.message);
    else if (sample != 0)
        app_toast(app, ROLE_TEXT, _("sample %02X: %s"), (unsigned)sample,
                  heard_as.text[0] != '\0' ? heard_as.text : _("not clear"));
    task_cancel(&heard->task->task);
    heard->task = NULL;
    sound_mutes_follow_roles(app);
}

bool heard_music_update(struct app *app)
{
    struct heard_music *heard = &app->heard;
    if (heard->is_wanted && heard_music_is_unavailable(app)) {
        if (heard->waiting_count > 0)
            app_toast(app, ROLE_TEXT, "%s", app_analysis_reason(app));
        heard_music_forget(heard);
        sound_mutes_follow_roles(app);
    }
    if (heard->task != NULL && task_is_done(&heard->task->task))
        take_result(app);
    if (heard->is_wanted && app->analysis != NULL && heard->task == NULL &&
        (heard->music == NULL || heard->waiting_count > 0))
        start_task(app);
    return heard->waiting_count > 0 || (heard->task != NULL && heard->task->correction.sample != 0);
}

void heard_music_correct(struct app *app, struct timbre said)
{
    struct heard_music *heard = &app->heard;
    const int index = app->place.sample.index;
    if (index >= app_song(app)->sample_count || (app_samples(app) != NULL && app_samples(app)[index].length == 0))
        app_toast(app, ROLE_TEXT, "%s", _("This sample is empty."));
    else if (!app->options->uses_stored_files || heard->waiting_count == WAITING_CORRECTION_LIMIT)
        app_toast(app, ROLE_WARNING, "%s", _("the correction cannot be stored now"));
    else
        heard->waiting[heard->waiting_count++] = (struct correction){index + 1, said};
    heard_music_request(app);
}

void heard_music_forget(struct heard_music *heard)
{
    task_cancel(TASK_OF(heard->task));
    music_release(heard->music);
    *heard = (struct heard_music){0};
}

const struct music *heard_music_shown(const struct app *app)
{
    return app->display.written_notes ? NULL : app->heard.music;
}

/* ---- Words */

struct music_label heard_music_describe(const struct app *app, int sample)
{
    struct music_label label = {""};
    if (app->heard.music != NULL)
        music_describe_sample(app->heard.music, sample, label.text, sizeof label.text);
    return label;
}

const char *heard_music_role_name(enum sample_role role)
{
    if (role == SAMPLE_PERCUSSION) /* TRANSLATORS: percussion, in at most 7 letters. */
        return _("perc.");
    return role == SAMPLE_UNKNOWN ? _("other") : _(sample_role_words[role]);
}

struct music_label heard_music_name_note(const struct app *app, int sample, int note)
{
    const struct music *music = heard_music_shown(app);
    const struct sounding sounding = {.pitch = (float)note, .sound = 1, .sample = (uint16_t)sample};
    struct music_label label = {""};
    float notes[MUSIC_CHORD_NOTES];
    const int count = music != NULL ? music_heard_notes(music, &sounding, notes) : 0;
    if (music == NULL) {
        text_copy(label.text, sizeof label.text, song_note_name(app_song(app), note).text);
    } else if (count == 1) {
        music_name_note(music, (int)lrintf(notes[0]), label.text, sizeof label.text);
    } else if (count > 1) {
        const struct harmony chord = {music_timbre(music, sample)->chord,
                                      ((int)lrintf(notes[0]) % OCTAVE + OCTAVE) % OCTAVE};
        music_name_chord(music, chord, label.text, sizeof label.text);
    }
    return label;
}
