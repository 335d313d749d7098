#include "analysis/music.h"

#include "analysis/beats.h"
#include "analysis/harmony.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

static void correct(struct music *music, struct correction correction)
{
    struct timbre *timbre = &correction.timbre;
    timbre->has_pitch &= !sample_role_is_drum(timbre->role) && timbre->role != SAMPLE_EFFECT;
    timbre->chord = timbre->role == SAMPLE_CHORD ? timbre->chord : CHORD_NONE;
    if (correction.sample >= 1 && correction.sample <= music->analysis->sample_count)
        music->timbres[correction.sample - 1] = *timbre;
}

/* Fractions of a semitone lie on a circle: the mean of 0.4 and -0.4 is 0.5. */
static float find_tuning(const struct music *music)
{
    const struct transcript *transcript = music->analysis->transcript;
    const float turn = 2 * (float)M_PI;
    double sine = 0;
    double cosine = 0;
    for (size_t index = 0; index < transcript->sounding_count; index++) {
        const struct sounding *sounding = &transcript->soundings[index];
        float notes[MUSIC_CHORD_NOTES];
        if (music_heard_notes(music, sounding, notes) > 0) {
            sine += (double)((float)sounding->volume * sinf(turn * notes[0]));
            cosine += (double)((float)sounding->volume * cosf(turn * notes[0]));
        }
    }
    return (float)atan2(sine, cosine) / turn;
}

struct music *music_analyse(struct analysis *analysis, const struct correction *corrections, int correction_count,
                            const struct cancel_token *cancel)
{
    struct music *music = memory_allocate(1, sizeof *music);
    atomic_init(&music->references, 1);
    music->analysis = analysis_retain(analysis);
    music->timbres = memory_allocate((size_t)analysis->sample_count + 1, sizeof *music->timbres);
    timbre_analyse(analysis, music->timbres, cancel);
    for (int index = 0; index < correction_count; index++)
        correct(music, corrections[index]);
    if (!cancel_requested(cancel)) {
        music->tuning = find_tuning(music);
        beats_find(music);
        harmony_find(music, cancel);
    }
    if (!cancel_requested(cancel))
        return music;
    music_release(music);
    return NULL;
}

struct music *music_retain(struct music *music)
{
    atomic_fetch_add(&music->references, 1);
    return music;
}

void music_release(struct music *music)
{
    if (music == NULL || atomic_fetch_sub(&music->references, 1) > 1)
        return;
    analysis_release(music->analysis);
    free(music->timbres);
    free(music->beats);
    free(music);
}

const struct timbre *music_timbre(const struct music *music, int sample)
{
    static const struct timbre unknown;
    return sample >= 1 && sample <= music->analysis->sample_count ? &music->timbres[sample - 1] : &unknown;
}

int music_heard_notes(const struct music *music, const struct sounding *sounding, float notes[MUSIC_CHORD_NOTES])
{
    const struct timbre *timbre = music_timbre(music, sounding->sample);
    if (!timbre->has_pitch || sample_role_is_drum(timbre->role))
        return 0;
    notes[0] = sounding->pitch - SOUNDING_MIDDLE_NOTE + timbre->pitch - music->tuning;
    notes[1] = notes[0] + (float)harmony_third(timbre->chord);
    notes[2] = notes[0] + HARMONY_FIFTH;
    return timbre->chord != CHORD_NONE ? MUSIC_CHORD_NOTES : 1;
}

int music_beat_of_row(const struct music *music, int row)
{
    int after = 0;
    for (int end = music->beat_count; after < end;) {
        const int middle = (after + end) / 2;
        if (music->beats[middle].first_row <= row)
            after = middle + 1;
        else
            end = middle;
    }
    return row < music->analysis->transcript->row_count ? after - 1 : -1;
}

/* ---- Words */

const char *const sample_role_words[] = {"",           N_("kick"),       N_("snare"), N_("hat"),
                                         N_("cymbal"), N_("percussion"), N_("bass"),  N_("tone"),
                                         N_("chord"),  N_("effect"),     NULL};
const char *const chord_kind_words[] = {"", "major", "minor", NULL};

int music_key_sharps(const struct music *music)
{
    const int major = music->key.root + (music->key.kind == CHORD_MINOR ? 3 : 0);
    const int sharps = music->key.kind != CHORD_NONE ? major * HARMONY_FIFTH % OCTAVE : 0;
    /* Six may be either, and F sharp major and E flat minor are the usual names. */
    return sharps > (music->key.kind == CHORD_MINOR ? 5 : 6) ? sharps - OCTAVE : sharps;
}

const char *music_name_root(const struct music *music, int note)
{
    /* Twelve steps of the circle of fifths: from three before the major key, or as near as these names reach. */
    static const char *const names[] = {"Gb", "Db", "Ab", "Eb", "Bb", "F",  "C",  "G", "D",
                                        "A",  "E",  "B",  "F#", "C#", "G#", "D#", "A#"};
    enum { PLACE_OF_C = 6 };
    const int first = clamp_int(PLACE_OF_C + music_key_sharps(music) - 3, 0, COUNT_OF(names) - OCTAVE);
    return names[first + harmony_pitch_class(note * HARMONY_FIFTH + PLACE_OF_C - first)];
}

char *music_name_note(const struct music *music, int note, char *text, size_t size)
{
    return text_format(text, size, "%s%d", music_name_root(music, note),
                       (note - harmony_pitch_class(note)) / OCTAVE - 1);
}

char *music_name_chord(const struct music *music, struct harmony chord, char *text, size_t size)
{
    return text_format(text, size, "%s%s", chord.kind != CHORD_NONE ? music_name_root(music, chord.root) : "",
                       chord.kind == CHORD_MINOR ? "m" : "");
}

char *music_name_key(const struct music *music, char *text, size_t size)
{
    if (music->key.kind == CHORD_NONE)
        return text_format(text, size, "%s", "");
    return text_format(text, size, music->key.kind == CHORD_MINOR ? _("%s minor") : _("%s major"),
                       music_name_root(music, music->key.root));
}

char *music_describe_sample(const struct music *music, int sample, char *text, size_t size)
{
    const struct timbre *timbre = music_timbre(music, sample);
    const char *role = timbre->role != SAMPLE_UNKNOWN ? _(sample_role_words[timbre->role]) : "";
    const int note = (int)lroundf(timbre->pitch - music->tuning);
    char name[16];
    if (!timbre->has_pitch || timbre->role < SAMPLE_BASS)
        return text_format(text, size, "%s", role);
    if (timbre->chord != CHORD_NONE)
        return text_format(text, size, timbre->chord == CHORD_MINOR ? _("minor chord on %s") : _("major chord on %s"),
                           music_name_root(music, note));
    return text_format(text, size, _("%s, sounds %s"), role, music_name_note(music, note, name, sizeof name));
}
