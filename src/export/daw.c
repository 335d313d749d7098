#include "export/daw.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/general_midi.h"
#include "export/midi_grid.h"
#include "export/soundfont.h"

#include <math.h>
#include <stdlib.h>

const char *const daw_endings[DAW_FILE_COUNT] = {".mid", ".sf2", "-gm.mid"};

/* In semitones from a note's key. */
#define IN_TUNE 0.25F  /* up to here it needs no bend */
#define NEXT_KEY 0.75F /* beyond this, one that may not bend is struck again on another key */

enum { UNSET = -1, FULL = MIDI_FULL_VELOCITY };

/* What one of the song's channels holds down. */
struct daw_note {
    int sample; /* 0: nothing */
    int keys[MUSIC_CHORD_NOTES];
    int key_count;
    int channel; /* UNSET: it is left out */
    int velocity;
    int pan;
    int end; /* the point at which it no longer sounds */
    bool bends;
    bool varies; /* in pitch or loudness, which takes a channel to itself */
};

struct daw_channel {
    bool keys[MIDI_KEY_COUNT];
    int note_count;
    bool is_shared; /* by steady notes, which leave its controllers alone */
    int sample;     /* whose track set it last; 0: never used */
    int free_since; /* a point */
    int program;
    int expression;
    int pan;
    float bend;
};

struct daw_score {
    const struct music *music;
    const struct midi_grid *grid;
    struct soundfont *font;            /* NULL: for General MIDI */
    struct gm_instrument *instruments; /* by the sample's number */
    struct midi_track *tracks;         /* the conductor's, and then by the sample's number */
    bool is_crowded;                   /* more notes may sound at once than there are channels */
    struct daw_channel channels[MIDI_CHANNEL_COUNT];
    struct daw_note notes[CHANNEL_LIMIT];
};

/* ---- A sounding in MIDI's terms. */

static bool is_gm_drum(const struct daw_score *score, int sample)
{
    return score->font == NULL && sample_role_is_drum(score->music->timbres[sample - 1].role);
}

/* Returns how many there are. General MIDI has nothing to play for what is neither a drum nor pitched. */
static int find_pitches(const struct daw_score *score, const struct sounding *sounding,
                        float pitches[MUSIC_CHORD_NOTES])
{
    if (is_gm_drum(score, sounding->sample)) {
        pitches[0] = (float)score->instruments[sounding->sample].number;
        return 1;
    }
    const int count = score->font != NULL ? 1 : music_heard_notes(score->music, sounding, pitches);
    if (score->font != NULL)
        pitches[0] =
            sounding->pitch + (float)(soundfont_root_key(score->music, sounding->sample) - SOUNDING_MIDDLE_NOTE);
    for (int index = 0; index < count; index++)
        pitches[index] += (float)score->grid->settings->transpose;
    return count;
}

static float bend_of(const struct daw_score *score, const struct daw_note *note, const struct sounding *sounding)
{
    float pitches[MUSIC_CHORD_NOTES];
    return find_pitches(score, sounding, pitches) > 0 ? pitches[0] - (float)note->keys[0] : 0;
}

/* From 0 to 1. As in play, formats that their authors pan keep their width from half the separation up. */
static float right_share(const struct daw_score *score, const struct sounding *sounding)
{
    const int separation = score->grid->settings->separation * (score->music->analysis->song->sides[0] != 0 ? 1 : 2);
    return 0.5F + ((float)sounding->pan / UINT8_MAX - 0.5F) * (float)min_int(separation, 100) / 100;
}

/* A tracker shares out a note's amplitude between the sides, and a synthesiser its power. */
static int pan_of(const struct daw_score *score, const struct sounding *sounding)
{
    const float right = right_share(score, sounding);
    return (int)lrint(FULL * atan2f(right, 1 - right) / M_PI_2);
}

/* From 0 to 1, as a root: velocity and expression each scale the amplitude by their square. */
static float loudness_of(const struct daw_score *score, const struct sounding *sounding)
{
    const float right = right_share(score, sounding);
    const float gain = score->font != NULL ? 1 : score->instruments[sounding->sample].gain;
    return sqrtf(gain * hypotf(right, 1 - right) * (float)sounding->volume / SOUNDING_FULL_VOLUME);
}

/*
 * Where a note that fell silent at `point` comes back, as gated ones do; or else `point`. One that was struck in the
 * silence shows only in having another note, or in having gone back in its sample.
 */
static int skip_rest(const struct daw_score *score, int point, int voice)
{
    enum { LONGEST_REST = 48 };
    const struct sounding *before = midi_grid_sounding(score->grid, point - 1, voice);
    for (int next = point; next < min_int(score->grid->count, point + LONGEST_REST); next++) {
        const struct sounding *after = midi_grid_sounding(score->grid, next, voice);
        if (after->sample == 0)
            continue;
        const struct song_sample *sample = &score->music->analysis->samples[after->sample - 1];
        const bool goes_on = after->offset > before->offset || after->offset - sample->loop_start < sample->loop_length;
        return goes_on && !after->starts && after->sample == before->sample && after->note == before->note ? next
                                                                                                           : point;
    }
    return point;
}

/* Follows a note until it falls silent, is cut off, or strays further from its key than it can be bent. */
static struct daw_note read_note(const struct daw_score *score, int point, int voice, bool may_vary)
{
    const struct sounding *first = midi_grid_sounding(score->grid, point, voice);
    float pitches[MUSIC_CHORD_NOTES];
    struct daw_note note = {
        .sample = first->sample, .key_count = find_pitches(score, first, pitches), .pan = pan_of(score, first)};
    for (int index = 0; index < note.key_count; index++)
        note.keys[index] =
            clamp_int((int)lrintf(pitches[0]), 0, MIDI_KEY_COUNT - 8) + (int)lrintf(pitches[index] - pitches[0]);
    /* A note beyond the keys is as far off as it began, which is no reason to strike it again. */
    const float beyond = fabsf(truncf(bend_of(score, &note, first)));
    float loudest = 0;
    float sum = 0;
    for (note.end = point; note.end < score->grid->count; note.end++) {
        if (note.end > point && may_vary && score->font != NULL && !score->is_crowded)
            note.end = skip_rest(score, note.end, voice);
        const struct sounding *sounding = midi_grid_sounding(score->grid, note.end, voice);
        if (note.end > point && (sounding->starts || sounding->sample != note.sample))
            break;
        const float distance = fabsf(bend_of(score, &note, sounding));
        if (note.end > point && distance > (may_vary ? MIDI_BEND_RANGE : NEXT_KEY) + beyond)
            break;
        note.bends |= may_vary && distance > IN_TUNE;
        note.varies |= note.bends || (may_vary && sounding->volume != first->volume);
        loudest = fmaxf(loudest, loudness_of(score, sounding));
        sum += loudness_of(score, sounding);
    }
    note.velocity = clamp_int((int)ceilf(FULL * (may_vary ? loudest : sum / (float)(note.end - point))), 1, FULL);
    return note;
}

/* ---- Channels. Controllers act on all of a channel's notes, so while there are enough, each note has its own. */

static bool can_join(const struct daw_channel *channel, const struct daw_note *note)
{
    bool is_free = channel->is_shared && channel->note_count > 0;
    for (int index = 0; index < note->key_count; index++)
        is_free = is_free && !channel->keys[note->keys[index]];
    return is_free;
}

/* A sample keeps to its channels if it can. Else it takes the one whose last note has had the longest to die away. */
static int rank_empty(const struct daw_channel *channel, int sample)
{
    return channel->sample == sample ? UNSET : channel->free_since;
}

/* Where channels run short, steady notes share; the last one is shared too, so that later notes have a place. */
static int choose_channel(struct daw_score *score, const struct daw_note *note)
{
    enum { NEAR_PAN = 16 };
    struct daw_channel *all = score->channels;
    int empty = UNSET;
    int shared = UNSET;
    int empty_count = 0;
    for (int index = 0; index < MIDI_CHANNEL_COUNT; index++) {
        const bool is_empty = index != MIDI_DRUM_CHANNEL && all[index].note_count == 0;
        empty_count += is_empty;
        if (is_empty &&
            (empty == UNSET || rank_empty(&all[index], note->sample) < rank_empty(&all[empty], note->sample)))
            empty = index;
        if (index != MIDI_DRUM_CHANNEL && can_join(&all[index], note) &&
            (shared == UNSET || abs(all[index].pan - note->pan) < abs(all[shared].pan - note->pan)))
            shared = index;
    }
    if (empty == UNSET || (shared != UNSET && !note->varies && abs(all[shared].pan - note->pan) <= NEAR_PAN))
        return shared;
    all[empty].is_shared = score->is_crowded && (!note->varies || (empty_count == 1 && shared == UNSET));
    return empty;
}

/* Drums ignore the end of a note, so theirs is let go at once, for the next sample that has the same key. */
static void place_drum(struct daw_score *score, struct daw_note *note, int point, const struct sounding *sounding)
{
    const bool is_struck = sounding->starts && !score->channels[MIDI_DRUM_CHANNEL].keys[note->keys[0]];
    note->channel = is_struck ? MIDI_DRUM_CHANNEL : UNSET;
    note->end = is_struck ? point + 1 : note->end;
}

static struct daw_note place_note(struct daw_score *score, int point, int voice)
{
    struct daw_note note = read_note(score, point, voice, true);
    if (is_gm_drum(score, note.sample)) {
        place_drum(score, &note, point, midi_grid_sounding(score->grid, point, voice));
        return note;
    }
    const int channel = note.key_count > 0 ? choose_channel(score, &note) : UNSET;
    if (channel != UNSET && score->channels[channel].is_shared)
        note = read_note(score, point, voice, false);
    note.channel = channel;
    return note;
}

/* ---- Events. */

static struct midi_track *track_of(struct daw_score *score, int sample)
{
    const struct analysis *analysis = score->music->analysis;
    struct midi_track *track = &score->tracks[sample];
    if (track->events.size == 0) {
        char name[SONG_NAME_SIZE + 24];
        text_format(name, sizeof name, "%s %02X %s", sample_role_words[score->music->timbres[sample - 1].role], sample,
                    song_sample_name(analysis->song, &analysis->samples[sample - 1]));
        midi_track_name(track, text_trim(name));
    }
    return track;
}

/* The song's own samples follow every fraction of a semitone. Other instruments sound better kept in tune. */
static void follow_note(struct daw_score *score, const struct daw_note *note, int pulse,
                        const struct sounding *sounding)
{
    struct daw_channel *channel = &score->channels[note->channel];
    struct midi_track *track = track_of(score, note->sample);
    const bool is_exact = !channel->is_shared && (note->bends || score->font != NULL);
    const bool rests = sounding->sample == 0;
    const float bend = rests ? channel->bend : is_exact ? bend_of(score, note, sounding) : 0;
    const int expression =
        channel->is_shared
            ? FULL
            : min_int(FULL, (int)lrintf(FULL * FULL * loudness_of(score, sounding) / (float)note->velocity));
    const int pan = rests ? channel->pan : pan_of(score, sounding);
    if (bend != channel->bend)
        midi_track_bend(track, pulse, note->channel, bend);
    if (expression != channel->expression)
        midi_track_control(track, pulse, note->channel, MIDI_EXPRESSION, expression);
    if (pan != channel->pan)
        midi_track_control(track, pulse, note->channel, MIDI_PAN, pan);
    channel->bend = bend;
    channel->expression = expression;
    channel->pan = pan;
}

/* A track sets all that it needs, since a DAW may play it without the others. */
static void prepare_channel(struct daw_score *score, const struct daw_note *note, int pulse,
                            const struct sounding *sounding)
{
    struct daw_channel *channel = &score->channels[note->channel];
    const int program =
        score->font != NULL ? soundfont_program(score->font, sounding) : score->instruments[note->sample].number;
    if (channel->sample != note->sample && channel->note_count == 0)
        *channel = (struct daw_channel){
            .is_shared = channel->is_shared, .program = UNSET, .expression = UNSET, .pan = UNSET, .bend = INFINITY};
    if (program != channel->program || channel->is_shared)
        midi_track_program(track_of(score, note->sample), pulse, note->channel, program);
    if (channel->note_count == 0)
        follow_note(score, note, pulse, sounding);
    channel->program = channel->is_shared ? UNSET : program;
    channel->sample = note->sample;
}

static void play_voice(struct daw_score *score, int point, int voice)
{
    const struct sounding *sounding = midi_grid_sounding(score->grid, point, voice);
    const int pulse = score->grid->points[point].pulse;
    struct daw_note *note = &score->notes[voice];
    const bool begins = note->sample == 0;
    if (begins && sounding->sample != 0)
        *note = place_note(score, point, voice);
    if (note->sample == 0 || note->channel == UNSET)
        return;
    struct daw_channel *channel = &score->channels[note->channel];
    if (!begins && !channel->is_shared)
        follow_note(score, note, pulse, sounding);
    if (begins && note->channel != MIDI_DRUM_CHANNEL)
        prepare_channel(score, note, pulse, sounding);
    for (int index = 0; begins && index < note->key_count; index++) {
        midi_track_note_on(track_of(score, note->sample), pulse, note->channel, note->keys[index], note->velocity);
        channel->keys[note->keys[index]] = true;
        channel->note_count++;
    }
}

static void end_note(struct daw_score *score, struct daw_note *note, int point)
{
    for (int index = 0; index < note->key_count && note->channel != UNSET; index++) {
        struct daw_channel *channel = &score->channels[note->channel];
        midi_track_note_off(track_of(score, note->sample), midi_grid_last_pulse(score->grid, point), note->channel,
                            note->keys[index]);
        channel->keys[note->keys[index]] = false;
        channel->note_count--;
        channel->free_since = point + 1;
    }
    *note = (struct daw_note){0};
}

/* In pulses. The last bar is taken to be whole. */
static int bar_length(const struct daw_score *score, int row, int previous)
{
    const struct midi_grid *grid = score->grid;
    for (int next = row + 1; next < grid->row_count; next++)
        if (grid->rows[next].begins_bar)
            return grid->rows[next].pulse - grid->rows[row].pulse;
    return max_int(previous, score->music->beats_per_bar * MIDI_PULSES_A_BEAT);
}

static void write_conductor(const struct daw_score *score, struct midi_track *track)
{
    const struct midi_grid *grid = score->grid;
    struct music transposed = {.key = score->music->key};
    transposed.key.root = (transposed.key.root + grid->settings->transpose + FARTHEST_TRANSPOSE) % 12;
    midi_track_name(track, score->music->analysis->song->title);
    if (transposed.key.kind != CHORD_NONE)
        midi_track_key(track, music_key_sharps(&transposed), transposed.key.kind == CHORD_MINOR);
    for (int index = 0, bar = 0; index < grid->row_count && grid->rows[index].pulse < grid->end; index++) {
        const struct grid_row *row = &grid->rows[index];
        const int length = index == 0 || row->begins_bar ? bar_length(score, index, bar) : bar;
        char text[32];
        if (length != bar)
            midi_track_time_signature(track, row->pulse, length);
        bar = length;
        midi_track_tempo(track, row->pulse, row->beat_microseconds);
        if (index == 0 || row->position != row[-1].position)
            midi_track_marker(track, row->pulse, text_format(text, sizeof text, "Position %d", row->position));
    }
}

static void write_score(const struct music *music, const struct midi_grid *grid, struct soundfont *font,
                        struct buffer *file)
{
    const int voice_count = grid->transcript->channel_count;
    const int track_count = music->analysis->sample_count + 1;
    struct daw_score score = {.music = music,
                              .grid = grid,
                              .font = font,
                              .instruments = memory_allocate((size_t)track_count, sizeof *score.instruments),
                              .tracks = memory_allocate((size_t)track_count, sizeof *score.tracks),
                              .is_crowded = voice_count >= MIDI_CHANNEL_COUNT};
    for (int sample = 1; sample < track_count && font == NULL; sample++)
        score.instruments[sample] =
            general_midi_choose(&music->analysis->samples[sample - 1], &music->timbres[sample - 1]);
    write_conductor(&score, &score.tracks[0]);
    for (int point = 0; point < grid->count; point++) {
        for (int voice = 0; voice < voice_count; voice++)
            play_voice(&score, point, voice);
        for (int voice = 0; voice < voice_count; voice++)
            if (score.notes[voice].end == point + 1)
                end_note(&score, &score.notes[voice], point);
    }
    midi_tracks_finish(score.tracks, track_count, grid->end, file);
    free(score.instruments);
    free(score.tracks);
}

bool daw_write(const struct music *music, const struct engine_settings *settings, const struct cue *cue,
               struct buffer files[DAW_FILE_COUNT], struct failure *failure)
{
    struct midi_grid grid;
    struct soundfont font = {.music = music};
    const bool has_grid = midi_grid_build(&grid, music->analysis, music, settings, cue, failure);
    if (has_grid) {
        write_score(music, &grid, &font, &files[DAW_MIDI]);
        write_score(music, &grid, NULL, &files[DAW_GENERAL_MIDI]);
        soundfont_write(&font, &files[DAW_SOUNDFONT]);
    }
    midi_grid_free(&grid);
    free(font.presets);
    return has_grid;
}
