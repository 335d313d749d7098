/* The commands that change what is heard. */
#include "ui/commands/commands.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/model/app.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { VOLUME_STEP = 5, SEPARATION_STEP = 25, TEMPO_STEP = 5 };

static void mute_channel(struct app *app, int channel)
{
    if (channel < app_song(app)->channel_count)
        app_set_muted(app, mutes_toggle(&app->place.solo, app_settings(app)->muted, channel));
    else
        app_toast(app, ROLE_TEXT, _("this song has no channel %d"), channel + 1);
}

static void step_channel(struct app *app, int direction)
{
    const int count = app_song(app)->channel_count;
    app->place.channel = (app->place.channel + direction + count) % count;
    if (!view_is_live(app->view))
        app_toast(app, ROLE_TEXT, _("channel %d is selected"), app->place.channel + 1);
}

static void previous_channel(struct app *app)
{
    step_channel(app, -1);
}

static void next_channel(struct app *app)
{
    step_channel(app, 1);
}

/* Says so wherever the outcome is not simply that the chosen sample falls silent or returns. */
static void change_chosen_sound(struct app *app, void (*change)(struct app *, int))
{
    const struct song *song = app_song(app);
    const int sound = sound_mutes_sound_of(app, app->place.sample.index);
    if (sound == 0) {
        app_toast(app, ROLE_TEXT, "%s",
                  app_samples(app) == NULL ? app_analysis_reason(app) : _("No instrument plays this sample."));
        return;
    }
    change(app, sound);
    if (song->instrument_count > 0)
        app_toast(app, ROLE_TEXT, _("for all of instrument %02X, from the next note"), (unsigned)sound);
    else if (!song->abilities.mutes_ringing_notes)
        app_toast(app, ROLE_TEXT, "%s", _("from the next note"));
}

static void mute_selected(struct app *app)
{
    if (app->view == VIEW_SAMPLES)
        change_chosen_sound(app, sound_mutes_toggle);
    else
        mute_channel(app, app->place.channel);
}

static void solo_selected(struct app *app)
{
    if (app->place.sound_mutes.soloed_roles != 0)
        sound_mutes_toggle_role_solo(app, app->place.sound_mutes.soloed_roles);
    else if (app->view == VIEW_SAMPLES)
        change_chosen_sound(app, sound_mutes_toggle_solo);
    else
        app_set_muted(app, mutes_toggle_solo(&app->place.solo, app_settings(app)->muted, app->place.channel));
}

static void unmute_all(struct app *app)
{
    const struct engine_settings *settings = app_settings(app);
    const struct sound_mutes *mutes = &app->place.sound_mutes;
    /* Whoever knows vi means to undo. */
    if (settings->muted == 0 && sounds_are_empty(&settings->muted_sounds) &&
        (mutes->soloed_roles | mutes->muted_roles) == 0)
        app_toast(app, ROLE_TEXT, _("nothing is muted; %s undoes a change to the playlist"),
                  bindings_first_key(&app->display.bindings, "undo").text);
    app->place.solo.active = false;
    app_set_muted(app, 0);
    sound_mutes_clear(app);
}

static void set_volume(struct app *app, int percent)
{
    player_set_volume(app->player, percent);
    app_toast(app, ROLE_TEXT, _("volume %d%%"), player_volume(app->player));
}

static void louder(struct app *app)
{
    set_volume(app, player_volume(app->player) + VOLUME_STEP);
}

static void quieter(struct app *app)
{
    set_volume(app, player_volume(app->player) - VOLUME_STEP);
}

static void set_model(struct app *app, int model)
{
    static const char *const names[] = {[MODEL_A500] = N_("Amiga 500: warm, with its low-pass filter"),
                                        [MODEL_A1200] = N_("Amiga 1200: bright"),
                                        [MODEL_CLEAN] = N_("clean: interpolated, as on a PC")};
    struct engine_settings settings = *app_settings(app);
    if (!app_song(app)->abilities.models) {
        app_toast(app, ROLE_TEXT, "%s", _("this format has only one sound model"));
        return;
    }
    settings.model = (enum model)model;
    player_configure(app->player, &settings);
    app_toast(app, ROLE_TEXT, "%s", _(names[engine_model(app_song(app), settings.model)]));
}

static void cycle_model(struct app *app)
{
    set_model(app, (int)engine_model(app_song(app), app_settings(app)->model) % MODEL_CLEAN + 1);
}

static void set_width(struct app *app, int percent)
{
    struct engine_settings settings = *app_settings(app);
    settings.separation = percent;
    player_configure(app->player, &settings);
    app_toast(app, ROLE_TEXT, _("stereo width %d%%"), percent);
}

static void cycle_width(struct app *app)
{
    set_width(app, (app_settings(app)->separation / SEPARATION_STEP + 1) * SEPARATION_STEP % (100 + SEPARATION_STEP));
}

static void set_tempo(struct app *app, int percent)
{
    struct engine_settings settings = *app_settings(app);
    settings.tempo = clamp_int(percent, SLOWEST_TEMPO, FASTEST_TEMPO);
    player_configure(app->player, &settings);
    app_toast(app, ROLE_TEXT, _("tempo %d%%"), settings.tempo);
}

/* Onto the multiples of a step, so that the steps lead back to 100 from any tempo. */
static void step_tempo(struct app *app, int direction)
{
    const int tempo = engine_tempo(app_settings(app));
    set_tempo(app, TEMPO_STEP * (direction > 0 ? tempo / TEMPO_STEP + 1 : (tempo - 1) / TEMPO_STEP));
}

static void slower(struct app *app)
{
    step_tempo(app, -1);
}

static void faster(struct app *app)
{
    step_tempo(app, 1);
}

static void set_pitch(struct app *app, int semitones)
{
    struct engine_settings settings = *app_settings(app);
    settings.transpose = clamp_int(semitones, -FARTHEST_TRANSPOSE, FARTHEST_TRANSPOSE);
    player_configure(app->player, &settings);
    if (settings.transpose == 0)
        app_toast(app, ROLE_TEXT, "%s", _("normal pitch"));
    else
        app_toast(app, ROLE_TEXT, PLURAL("%+d semitone", "%+d semitones", abs(settings.transpose)), settings.transpose);
}

static void transpose_down(struct app *app)
{
    set_pitch(app, app_settings(app)->transpose - 1);
}

static void transpose_up(struct app *app)
{
    set_pitch(app, app_settings(app)->transpose + 1);
}

static void play_as_written(struct app *app)
{
    struct engine_settings settings = *app_settings(app);
    settings.tempo = NORMAL_TEMPO;
    settings.transpose = 0;
    player_configure(app->player, &settings);
    app_toast(app, ROLE_TEXT, "%s", _("normal tempo and pitch"));
}

static bool set_by_number(struct app *app, void (*set)(struct app *, int), const char *text, int lowest, int highest,
                          struct failure *failure)
{
    int number = 0;
    if (!commands_read_number(text, lowest, highest, &number, failure))
        return false;
    set(app, number);
    return true;
}

static void mute_numbered_channel(struct app *app, int number)
{
    mute_channel(app, number - 1);
}

static bool mute_by_number(struct app *app, const char *text, struct failure *failure)
{
    return set_by_number(app, mute_numbered_channel, text, 1, app_song(app)->channel_count, failure);
}

static bool volume_by_number(struct app *app, const char *text, struct failure *failure)
{
    return set_by_number(app, set_volume, text, 0, LOUDEST_VOLUME, failure);
}

static bool width_by_number(struct app *app, const char *text, struct failure *failure)
{
    return set_by_number(app, set_width, text, 0, 100, failure);
}

static bool tempo_by_number(struct app *app, const char *text, struct failure *failure)
{
    return set_by_number(app, set_tempo, text, SLOWEST_TEMPO, FASTEST_TEMPO, failure);
}

static bool pitch_by_number(struct app *app, const char *text, struct failure *failure)
{
    return set_by_number(app, set_pitch, text, -FARTHEST_TRANSPOSE, FARTHEST_TRANSPOSE, failure);
}

static bool model_by_word(struct app *app, const char *text, struct failure *failure)
{
    int model = 0;
    if (!commands_read_word(text, model_words, &model, failure))
        return false;
    set_model(app, model);
    return true;
}

/* In the order of enum sample_role, where a word of each command's own stands for SAMPLE_UNKNOWN. */
#define ROLE_WORDS "kick", "snare", "hat", "cymbal", "percussion", "bass", "tone", "chord", "effect", NULL
static const char *const group_words[SAMPLE_ROLE_COUNT + 1] = {"drums", ROLE_WORDS};
static const char *const role_words[SAMPLE_ROLE_COUNT + 1] = {"auto", ROLE_WORDS};
static const char *const pitch_words[] = {"auto", NULL};

static bool change_roles(struct app *app, void (*change)(struct app *, sample_role_set), const char *text,
                         struct failure *failure)
{
    int index = 0;
    if (!commands_read_word(text, group_words, &index, failure))
        return false;
    if (!app_song(app)->abilities.mutes_ringing_notes)
        app_toast(app, ROLE_TEXT, "%s", _("from the next note"));
    change(app, index == 0 ? DRUM_ROLES : ONLY_ROLE(index));
    return true;
}

static bool mute_by_role(struct app *app, const char *text, struct failure *failure)
{
    return change_roles(app, sound_mutes_toggle_roles, text, failure);
}

static bool solo_by_role(struct app *app, const char *text, struct failure *failure)
{
    return change_roles(app, sound_mutes_toggle_role_solo, text, failure);
}

/* Elsewhere the user cannot see which sample is chosen. */
static bool correct(struct app *app, struct timbre said, struct failure *failure)
{
    if (app->view != VIEW_SAMPLES)
        return fail(failure, _("first choose the sample in the Samples view"));
    heard_music_correct(app, said);
    return true;
}

static bool correct_role(struct app *app, const char *text, struct failure *failure)
{
    int role = 0;
    return commands_read_word(text, role_words, &role, failure) &&
           correct(app, (struct timbre){.role = (enum sample_role)role}, failure);
}

/* "A1" and "f#3" are notes, and "Bb" and "Dm" chords. */
static bool read_pitch(const char *text, struct timbre *timbre)
{
    static const char letters[] = "c d ef g a b";
    const char *letter = isalpha((unsigned char)text[0]) ? strchr(letters, tolower((unsigned char)text[0])) : NULL;
    if (letter == NULL)
        return false;
    const int accidental = (text[1] == '#') - (text[1] == 'b');
    const char *rest = text + 1 + abs(accidental);
    const bool is_note = isdigit((unsigned char)rest[0]);
    const int octave = is_note ? rest[0] - '0' : 0;
    const enum chord_kind chord = rest[0] == 'm' ? CHORD_MINOR : CHORD_MAJOR;
    *timbre = (struct timbre){.has_pitch = true,
                              .pitch = (float)((octave + 1) * 12 + (int)(letter - letters) + accidental),
                              .chord = is_note ? CHORD_NONE : chord};
    return rest[is_note || chord == CHORD_MINOR] == '\0';
}

static bool correct_pitch(struct app *app, const char *text, struct failure *failure)
{
    struct timbre said = {0};
    if (text_find_word(pitch_words, text) < 0 && !read_pitch(text, &said))
        return fail(failure, _("it must be a note such as A1, a chord such as Dm, or auto"));
    return correct(app, said, failure);
}

static const struct command_argument role_argument = {N_("ROLE"), correct_role, role_words};
static const struct command_argument note_argument = {N_("NOTE"), correct_pitch, pitch_words};
static const struct command_argument mute_argument = {N_("NUMBER"), mute_by_number};
static const struct command_argument mute_role_argument = {N_("ROLE"), mute_by_role, group_words};
static const struct command_argument solo_role_argument = {N_("ROLE"), solo_by_role, group_words};
static const struct command_argument volume_argument = {N_("PERCENT"), volume_by_number,
                                                        .steps = {"quieter", "louder"}};
static const struct command_argument model_argument = {N_("NAME"), model_by_word, model_words};
static const struct command_argument width_argument = {N_("PERCENT"), width_by_number};
static const struct command_argument tempo_argument = {N_("PERCENT"), tempo_by_number, .steps = {"slower", "faster"}};
static const struct command_argument pitch_argument = {N_("SEMITONES"), pitch_by_number,
                                                       .steps = {"transpose-down", "transpose-up"}};

static const struct command commands[] = {
    {"mute-channel", "1 2 3 4 5 6 7 8 9 0", N_("mute channel 1 to 10"), .numbered_handler = mute_channel,
     .needs_song = true, .argument = &mute_argument, .views = LIVE_VIEWS},
    {"previous-channel", "h", N_("select the previous channel"), .handler = previous_channel, .needs_song = true,
     .views = LIVE_VIEWS},
    {"next-channel", "l", N_("select the next channel"), .handler = next_channel, .needs_song = true,
     .views = LIVE_VIEWS},
    {"mute", "m", N_("mute the selected channel or sample"), .handler = mute_selected, .needs_song = true,
     .argument = &mute_role_argument, .views = LIVE_VIEWS | IN_VIEW(VIEW_SAMPLES)},
    {"solo", "s", N_("solo it, or end the solo"), .handler = solo_selected, .needs_song = true,
     .argument = &solo_role_argument, .views = LIVE_VIEWS | IN_VIEW(VIEW_SAMPLES)},
    {"unmute-all", "u", N_("unmute all"), .handler = unmute_all, .needs_song = true,
     .views = LIVE_VIEWS | IN_VIEW(VIEW_SAMPLES)},
    {"louder", "+ =", N_("louder"), .handler = louder},
    {"quieter", "-", N_("quieter"), .handler = quieter},
    {"model", "a", N_("A500, A1200 or clean sound"), .handler = cycle_model, .needs_song = true,
     .argument = &model_argument},
    {"width", "w", N_("stereo width"), .handler = cycle_width, .argument = &width_argument},
    {"slower", "{", N_("slower"), .handler = slower},
    {"faster", "}", N_("faster"), .handler = faster},
    {"transpose-down", "(", N_("a semitone down"), .handler = transpose_down},
    {"transpose-up", ")", N_("a semitone up"), .handler = transpose_up},
    {"as-written", "\\", N_("normal tempo and pitch"), .handler = play_as_written},
    {"volume", "none", N_("set the volume"), .argument = &volume_argument},
    {"tempo", "none", N_("play slower or faster, at the same pitch"), .argument = &tempo_argument},
    {"transpose", "none", N_("play lower or higher"), .argument = &pitch_argument},
    {"role", "none", N_("correct what the sample is; auto takes it back"), .argument = &role_argument,
     .needs_song = true, .views = IN_VIEW(VIEW_SAMPLES)},
    {"pitch", "none", N_("correct the note or chord that it sounds"), .argument = &note_argument, .needs_song = true,
     .views = IN_VIEW(VIEW_SAMPLES)},
};

const struct command_group sound_commands = {N_("Sound"), commands, COUNT_OF(commands)};
