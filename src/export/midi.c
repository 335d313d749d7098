#include "export/midi.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/midi_channels.h"
#include "export/midi_grid.h"

#include <math.h>
#include <stdlib.h>

/* In semitones. Periods are whole numbers, so even a steady note is a little off its key. */
#define IN_TUNE 0.125F

/* What one of the song's channels holds down. */
struct note {
    int sample; /* 0: nothing */
    int key;
    int channel;
    int velocity;
    int end; /* the moment at which it no longer sounds */
    bool bends;
    float bend;
};

struct score {
    const struct analysis *analysis;
    const struct engine_settings *settings;
    struct midi_route route;
    struct midi_grid grid;
    struct midi_track *tracks; /* the conductor's, and then by the sample's number */
    struct midi_channels channels;
    struct note notes[CHANNEL_LIMIT];
};

static const struct sounding *sounding_at(const struct score *score, int moment, int voice)
{
    return transcript_sounding(score->route.transcript, score->grid.moments[moment].tick, voice);
}

static float pitch_of(const struct score *score, const struct sounding *sounding)
{
    return fminf(fmaxf(sounding->pitch + (float)score->settings->transpose, 0), MIDI_KEY_COUNT - 1);
}

static bool is_heard(const struct score *score, const struct sounding *sounding, int voice)
{
    return sounding->sample != 0 && sounding->volume > 0 && !channel_is_in(score->settings->muted, voice);
}

/* Follows a note until it falls silent, is cut off, or strays more than `reach` semitones from its key. */
static struct note read_note(const struct score *score, int moment, int voice, float reach)
{
    const struct sounding *first = sounding_at(score, moment, voice);
    struct note note = {.sample = first->sample, .key = (int)lrintf(pitch_of(score, first))};
    int loudest = 0;
    for (note.end = moment; note.end < score->grid.count; note.end++) {
        const struct sounding *sounding = sounding_at(score, note.end, voice);
        const float distance = fabsf(pitch_of(score, sounding) - (float)note.key);
        if (note.end > moment &&
            (sounding->starts || sounding->sample != note.sample || sounding->volume == 0 || distance > reach))
            break;
        note.bends |= distance > IN_TUNE;
        loudest = max_int(loudest, sounding->volume);
    }
    /* Not the first tick's volume, or a note that fades in would be lost. */
    note.velocity = min_int(divide_rounding_up(loudest * MIDI_FULL_VELOCITY, SOUNDING_FULL_VOLUME), MIDI_FULL_VELOCITY);
    return note;
}

/* With no channel to itself, a note goes by semitones instead. With none at all, its key is down already. */
static struct note place_note(struct score *score, int moment, int voice)
{
    struct note note = read_note(score, moment, voice, MIDI_BEND_RANGE);
    note.channel = midi_channels_take(&score->channels, note.sample, note.key, note.bends);
    if (note.channel == NO_MIDI_CHANNEL && note.bends) {
        note = read_note(score, moment, voice, 1 - 2 * IN_TUNE);
        note.bends = false;
        note.channel = midi_channels_take(&score->channels, note.sample, note.key, false);
    }
    return note;
}

/* Numbered as the exported samples are. */
static struct midi_track *track_of(struct score *score, int sample)
{
    struct midi_track *track = &score->tracks[sample];
    if (track->events.size == 0) {
        char name[SONG_NAME_SIZE + 8];
        text_format(name, sizeof name, "%02X %s", sample,
                    song_sample_name(score->analysis->song, &score->analysis->samples[sample - 1]));
        midi_track_name(track, text_trim(name));
    }
    return track;
}

static void bend_note(struct score *score, struct note *note, int pulse, float bend)
{
    if (note->bends && bend != note->bend)
        midi_track_bend(track_of(score, note->sample), pulse, note->channel, bend);
    note->bend = bend;
}

static void end_note(struct score *score, struct note *note, int pulse)
{
    if (note->sample != 0 && note->channel != NO_MIDI_CHANNEL) {
        midi_track_note_off(track_of(score, note->sample), pulse, note->channel, note->key);
        bend_note(score, note, pulse, 0);
        midi_channels_release(&score->channels, note->channel, note->key);
    }
    *note = (struct note){0};
}

static void play_voice(struct score *score, int moment, int voice)
{
    const struct sounding *sounding = sounding_at(score, moment, voice);
    const int pulse = score->grid.moments[moment].pulse;
    struct note *note = &score->notes[voice];
    const bool begins = note->sample == 0;
    if (!is_heard(score, sounding, voice))
        return;
    if (begins)
        *note = place_note(score, moment, voice);
    bend_note(score, note, pulse, pitch_of(score, sounding) - (float)note->key);
    if (begins && note->channel != NO_MIDI_CHANNEL)
        midi_track_note_on(track_of(score, note->sample), pulse, note->channel, note->key, note->velocity);
}

/* Tracks have no order within a pulse, so a note ends one pulse before another can take its channel. */
static void write_notes(struct score *score)
{
    const int voice_count = score->route.transcript->channel_count;
    score->channels.are_scarce = voice_count >= MIDI_CHANNEL_COUNT;
    for (int moment = 0; moment < score->grid.count; moment++) {
        const int next = moment + 1 < score->grid.count ? score->grid.moments[moment + 1].pulse : score->grid.end;
        for (int voice = 0; voice < voice_count; voice++)
            play_voice(score, moment, voice);
        for (int voice = 0; voice < voice_count; voice++)
            if (score->notes[voice].end == moment + 1)
                end_note(score, &score->notes[voice], next - 1);
    }
}

static bool write_analysis(const struct analysis *analysis, const struct engine_settings *settings,
                           const struct cue *cue, struct buffer *file, struct failure *failure)
{
    const int track_count = analysis->sample_count + 1;
    struct score score = {.analysis = analysis,
                          .settings = settings,
                          .tracks = memory_allocate((size_t)track_count, sizeof *score.tracks)};
    midi_track_name(&score.tracks[0], analysis->song->title);
    const bool is_laid = midi_route_find(&score.route, analysis, settings, cue, failure) &&
                         midi_grid_lay(&score.grid, &score.tracks[0], &score.route, settings, cue, failure);
    if (is_laid)
        write_notes(&score);
    midi_tracks_finish(score.tracks, track_count, score.grid.end, file);
    transcript_close(score.route.own);
    free(score.grid.moments);
    free(score.tracks);
    return is_laid;
}

bool midi_write(struct song *song, const struct engine_settings *settings, const struct cue *cue, struct buffer *file,
                struct failure *failure)
{
    struct analysis *analysis = song_analyse(song);
    const bool is_written = analysis->transcript != NULL ? write_analysis(analysis, settings, cue, file, failure)
                                                         : fail(failure, "%s", _(analysis->reason));
    analysis_release(analysis);
    return is_written;
}
