#include "export/midi.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/midi_grid.h"

#include <math.h>
#include <stdlib.h>

/* ---- Channel allocation. A bend moves every note of its channel, so a note that bends gets one to itself. */

enum { NO_MIDI_CHANNEL = -1 };

struct midi_channel {
    bool keys[MIDI_KEY_COUNT];
    int note_count;
    bool bends;
    int sample; /* of its latest note; 0: never used */
};

/* All zero is all free. */
struct midi_channels {
    bool are_scarce; /* more notes may sound at once than there are channels */
    struct midi_channel at[MIDI_CHANNEL_COUNT];
};

/* Where channels are scarce: how many never bend, and how many steady notes try to leave empty for those that do. */
enum { KEPT_STEADY = 2, KEPT_EMPTY = 8 };

/* From worst to best. A sample keeps to its own channels if it can, so that each can be given an instrument. */
enum channel_fit { UNFIT, LAST_RESORT, SHARED_WITH_OTHERS, LEFT_BY_OTHERS, UNUSED, OWN };

static enum channel_fit fit_of(const struct midi_channel *channel, int sample, int key, bool bends, bool spares_empty)
{
    if (channel->note_count > 0) {
        if (bends || channel->bends || channel->keys[key])
            return UNFIT;
        return channel->sample == sample ? OWN : SHARED_WITH_OTHERS;
    }
    if (spares_empty && !bends)
        return LAST_RESORT;
    if (channel->sample == sample)
        return OWN;
    return channel->sample == 0 ? UNUSED : LEFT_BY_OTHERS;
}

static int choose_channel(const struct midi_channels *channels, int sample, int key, bool bends)
{
    int empty = 0;
    int steady = 0;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        empty += index != MIDI_DRUM_CHANNEL && channels->at[index].note_count == 0;
        steady += index != MIDI_DRUM_CHANNEL && !channels->at[index].bends;
    }
    if (channels->are_scarce && bends && steady <= KEPT_STEADY)
        return NO_MIDI_CHANNEL;
    int chosen = NO_MIDI_CHANNEL;
    enum channel_fit best = UNFIT;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        const enum channel_fit fit =
            fit_of(&channels->at[index], sample, key, bends, channels->are_scarce && empty <= KEPT_EMPTY);
        if (index != MIDI_DRUM_CHANNEL && fit > best) {
            chosen = index;
            best = fit;
        }
    }
    return chosen;
}

/* Never the drum channel, nor one where this key is down. NO_MIDI_CHANNEL if none will do. */
static int take_channel(struct midi_channels *channels, int sample, int key, bool bends)
{
    const int chosen = choose_channel(channels, sample, key, bends);
    if (chosen == NO_MIDI_CHANNEL)
        return chosen;
    struct midi_channel *channel = &channels->at[chosen];
    channel->keys[key] = true;
    channel->note_count++;
    channel->bends = bends;
    channel->sample = sample;
    return chosen;
}

static void release_channel(struct midi_channels *channels, int channel, int key)
{
    channels->at[channel].keys[key] = false;
    channels->at[channel].note_count--;
    channels->at[channel].bends = false;
}

/* ---- Notes. */

/* In semitones. Periods are whole numbers, so even a steady note is a little off its key. */
#define IN_TUNE 0.125F

/* What one of the song's channels holds down. */
struct midi_note {
    int sample; /* 0: nothing */
    int key;
    int channel;
    int velocity;
    int end; /* the point at which it no longer sounds */
    bool bends;
    float bend;
};

struct midi_score {
    const struct analysis *analysis;
    const struct engine_settings *settings;
    struct midi_grid grid;
    struct midi_track *tracks; /* the conductor's, and then by the sample's number */
    struct midi_channels channels;
    struct midi_note notes[CHANNEL_LIMIT];
};

static float pitch_of(const struct midi_score *score, const struct sounding *sounding)
{
    return fminf(fmaxf(sounding->pitch + (float)score->settings->transpose, 0), MIDI_KEY_COUNT - 1);
}

/* Follows a note until it falls silent, is cut off, or strays more than `reach` semitones from its key. */
static struct midi_note read_note(const struct midi_score *score, int point, int voice, float reach)
{
    const struct sounding *first = midi_grid_sounding(&score->grid, point, voice);
    struct midi_note note = {.sample = first->sample, .key = (int)lrintf(pitch_of(score, first))};
    int loudest = 0;
    for (note.end = point; note.end < score->grid.count; note.end++) {
        const struct sounding *sounding = midi_grid_sounding(&score->grid, note.end, voice);
        const float distance = fabsf(pitch_of(score, sounding) - (float)note.key);
        if (note.end > point && (sounding->starts || sounding->sample != note.sample || distance > reach))
            break;
        note.bends |= distance > IN_TUNE;
        loudest = max_int(loudest, sounding->volume);
    }
    /* Not the first tick's volume, or a note that fades in would be lost. */
    note.velocity = min_int(divide_rounding_up(loudest * MIDI_FULL_VELOCITY, SOUNDING_FULL_VOLUME), MIDI_FULL_VELOCITY);
    return note;
}

/* A bending note that gets no channel to itself is split into semitones. One that gets none at all is dropped,
 * as its key already sounds on every channel that it could use. */
static struct midi_note place_note(struct midi_score *score, int point, int voice)
{
    struct midi_note note = read_note(score, point, voice, MIDI_BEND_RANGE);
    note.channel = take_channel(&score->channels, note.sample, note.key, note.bends);
    if (note.channel == NO_MIDI_CHANNEL && note.bends) {
        note = read_note(score, point, voice, 1 - 2 * IN_TUNE);
        note.bends = false;
        note.channel = take_channel(&score->channels, note.sample, note.key, false);
    }
    return note;
}

/* Numbered as the exported samples are. */
static struct midi_track *track_of(struct midi_score *score, int sample)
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

static void bend_note(struct midi_score *score, struct midi_note *note, int pulse, float bend)
{
    if (note->bends && bend != note->bend)
        midi_track_bend(track_of(score, note->sample), pulse, note->channel, bend);
    note->bend = bend;
}

static void end_note(struct midi_score *score, struct midi_note *note, int pulse)
{
    if (note->sample != 0 && note->channel != NO_MIDI_CHANNEL) {
        midi_track_note_off(track_of(score, note->sample), pulse, note->channel, note->key);
        bend_note(score, note, pulse, 0);
        release_channel(&score->channels, note->channel, note->key);
    }
    *note = (struct midi_note){0};
}

static void play_voice(struct midi_score *score, int point, int voice)
{
    const struct sounding *sounding = midi_grid_sounding(&score->grid, point, voice);
    const int pulse = score->grid.points[point].pulse;
    struct midi_note *note = &score->notes[voice];
    const bool begins = note->sample == 0;
    if (sounding->sample == 0)
        return;
    if (begins)
        *note = place_note(score, point, voice);
    bend_note(score, note, pulse, pitch_of(score, sounding) - (float)note->key);
    if (begins && note->channel != NO_MIDI_CHANNEL)
        midi_track_note_on(track_of(score, note->sample), pulse, note->channel, note->key, note->velocity);
}

static void write_notes(struct midi_score *score)
{
    const int voice_count = score->grid.transcript->channel_count;
    score->channels.are_scarce = voice_count >= MIDI_CHANNEL_COUNT;
    for (int point = 0; point < score->grid.count; point++) {
        for (int voice = 0; voice < voice_count; voice++)
            play_voice(score, point, voice);
        for (int voice = 0; voice < voice_count; voice++)
            if (score->notes[voice].end == point + 1)
                end_note(score, &score->notes[voice], midi_grid_last_pulse(&score->grid, point));
    }
}

static bool write_analysis(const struct analysis *analysis, const struct engine_settings *settings,
                           const struct cue *cue, struct buffer *file, struct failure *failure)
{
    const int track_count = analysis->sample_count + 1;
    struct midi_score score = {.analysis = analysis,
                               .settings = settings,
                               .tracks = memory_allocate((size_t)track_count, sizeof *score.tracks)};
    midi_track_name(&score.tracks[0], analysis->song->title);
    const bool has_grid = midi_grid_build(&score.grid, analysis, NULL, settings, cue, failure);
    for (int row = 0; row < score.grid.row_count; row++)
        midi_track_tempo(&score.tracks[0], score.grid.rows[row].pulse, score.grid.rows[row].beat_microseconds);
    if (has_grid)
        write_notes(&score);
    midi_tracks_finish(score.tracks, track_count, score.grid.end, file);
    midi_grid_free(&score.grid);
    free(score.tracks);
    return has_grid;
}

bool midi_write(struct song *song, const struct engine_settings *settings, const struct cue *cue, struct buffer *file,
                struct failure *failure)
{
    struct analysis *analysis = song_analyse(song, NULL);
    const bool is_written = analysis->transcript != NULL ? write_analysis(analysis, settings, cue, file, failure)
                                                         : fail(failure, "%s", _(analysis->reason));
    analysis_release(analysis);
    return is_written;
}
