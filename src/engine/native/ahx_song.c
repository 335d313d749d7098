/* Presents an AHX as a song. Each different set of tracks and transpositions counts as a pattern. */
#include "engine/native/native.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "module/ahx_waves.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_SIZE = AHX_SHOWN_TICKS * AHX_SHOWN_A_TICK, OCTAVE = 12 };

struct ahx_song {
    struct native_song native;
    struct ahx *ahx;
    int8_t *bank;
    int8_t *shown_waves;
    int first_positions[AHX_POSITION_LIMIT]; /* by pattern */
};

static const struct ahx_song *ahx_song_of(const struct song *song)
{
    return (const struct ahx_song *)song;
}

static void close_song(struct song *song)
{
    free(ahx_song_of(song)->ahx);
    free(ahx_song_of(song)->bank);
    free(ahx_song_of(song)->shown_waves);
    free(native_song_of(song)->timeline);
}

static const struct effect_summary effects[] = {
    {"00x", N_("the hundreds of the next Bxy"), EFFECT_KIND_FLOW},
    {"1xx", N_("slide up"), EFFECT_KIND_PITCH},
    {"2xx", N_("slide down"), EFFECT_KIND_PITCH},
    {"3xx", N_("slide to the note"), EFFECT_KIND_PITCH},
    {"4xx", N_("set the filter"), EFFECT_KIND_OTHER},
    {"5xy", N_("go on with 3xx, and slide the volume"), EFFECT_KIND_VOLUME},
    {"9xx", N_("set the square's width"), EFFECT_KIND_OTHER},
    {"Axy", N_("slide the volume up x or down y"), EFFECT_KIND_VOLUME},
    {"Bxy", N_("jump to a position"), EFFECT_KIND_FLOW},
    {"Cxx", N_("volume; from 50 of all tracks, from A0 of this one"), EFFECT_KIND_VOLUME},
    {"Dxy", N_("break to row xy of the next position"), EFFECT_KIND_FLOW},
    {"E1x", N_("fine slide up"), EFFECT_KIND_PITCH},
    {"E2x", N_("fine slide down"), EFFECT_KIND_PITCH},
    {"E4x", N_("set the vibrato's depth"), EFFECT_KIND_PITCH},
    {"EAx", N_("fine volume up"), EFFECT_KIND_VOLUME},
    {"EBx", N_("fine volume down"), EFFECT_KIND_VOLUME},
    {"ECx", N_("cut the note on tick x"), EFFECT_KIND_VOLUME},
    {"EDx", N_("delay the note until tick x"), EFFECT_KIND_OTHER},
    {"Fxx", N_("set the speed; 00 stops"), EFFECT_KIND_FLOW},
    {NULL, NULL, EFFECT_KIND_NONE},
};

static enum effect_kind kind_of(const struct ahx_cell *cell)
{
    char digits[4];
    text_format(digits, sizeof digits, "%X%02X", cell->command, cell->parameter);
    const struct effect_summary *effect = effects;
    while (effect->digits != NULL && strncmp(effect->digits, digits, cell->command == AHX_EXTENDED ? 2 : 1) != 0)
        effect++;
    return effect->kind;
}

/* Notes are shown as they sound, with the position's transposition. */
static struct cell_text describe_cell(const struct song *song, int pattern, int row, int channel)
{
    const struct ahx *ahx = ahx_song_of(song)->ahx;
    const int position = ahx_song_of(song)->first_positions[pattern];
    const struct ahx_cell *cell = ahx_cell_at(ahx, position, row, channel);
    const int note = clamp_int(cell->note + ahx->positions[position].transpositions[channel], 1 - OCTAVE, 9 * OCTAVE);
    struct cell_text text = {.sample_number = cell->instrument};
    if (cell->note != 0)
        memcpy(text.note, periods_note_name(NOTE_C1 + note - 1).text, sizeof text.note);
    if (cell->instrument != 0)
        text_format(text.sample, sizeof text.sample, "%02X", cell->instrument);
    if (cell->command != 0 || cell->parameter != 0) {
        text_format(text.effect, sizeof text.effect, "%X%02X", cell->command, cell->parameter);
        text.effect_kind = kind_of(cell);
    }
    return text;
}

/* The effect of a MOD that does the same, for its wording. */
static struct cell as_mod_cell(const struct ahx_cell *cell)
{
    static const uint8_t plain[16] = {[AHX_SLIDE_UP] = EFFECT_SLIDE_UP,
                                      [AHX_SLIDE_DOWN] = EFFECT_SLIDE_DOWN,
                                      [AHX_SLIDE_TO_NOTE] = EFFECT_SLIDE_TO_NOTE,
                                      [AHX_SLIDE_TO_NOTE_AND_VOLUME] = EFFECT_SLIDE_TO_NOTE_AND_VOLUME,
                                      [AHX_VOLUME_SLIDE] = EFFECT_VOLUME_SLIDE,
                                      [AHX_JUMP] = EFFECT_JUMP,
                                      [AHX_VOLUME] = EFFECT_VOLUME,
                                      [AHX_BREAK] = EFFECT_BREAK,
                                      [AHX_SPEED] = EFFECT_SPEED};
    static const uint8_t extended[16] = {[AHX_FINE_SLIDE_UP] = EFFECT_FINE_SLIDE_UP,
                                         [AHX_FINE_SLIDE_DOWN] = EFFECT_FINE_SLIDE_DOWN,
                                         [AHX_FINE_VOLUME_UP] = EFFECT_FINE_VOLUME_UP,
                                         [AHX_FINE_VOLUME_DOWN] = EFFECT_FINE_VOLUME_DOWN,
                                         [AHX_CUT] = EFFECT_CUT,
                                         [AHX_DELAY] = EFFECT_DELAY_NOTE};
    const int high = high_digit(cell->parameter);
    const int low = low_digit(cell->parameter);
    uint8_t effect = cell->command == AHX_EXTENDED ? extended[high] : plain[cell->command];
    int argument = cell->command == AHX_EXTENDED ? low : cell->parameter;
    if (effect == EFFECT_JUMP || effect == EFFECT_BREAK)
        argument = decimal_digits(cell->parameter);
    else if (effect == EFFECT_VOLUME_SLIDE || effect == EFFECT_SLIDE_TO_NOTE_AND_VOLUME)
        argument = high > low ? (high - low) << 4 : low - high;
    if (effect == EFFECT_NONE || (effect == EFFECT_VOLUME && argument > MODULE_FULL_VOLUME))
        return (struct cell){.effect = EFFECT_IGNORED};
    return (struct cell){.effect = effect, .argument = (uint8_t)argument};
}

static bool sets_volume_from(const struct ahx_cell *cell, int base)
{
    return cell->command == AHX_VOLUME && cell->parameter >= base && cell->parameter <= base + MODULE_FULL_VOLUME;
}

static void explain_cell(const struct song *song, int pattern, int row, int channel, char *text, size_t size)
{
    const struct ahx_song *self = ahx_song_of(song);
    const struct ahx_cell *cell = ahx_cell_at(self->ahx, self->first_positions[pattern], row, channel);
    const struct cell shared = as_mod_cell(cell);
    const int value = cell->parameter;
    if (cell->command == AHX_HUNDREDS && value == 0)
        return;
    if (cell->command == AHX_HUNDREDS && low_digit(value) <= 9)
        text_format(text, size, _("the next jump goes %d positions further"), 100 * low_digit(value));
    else if (cell->command == AHX_FILTER && value < AHX_FILTER_AT_ONCE)
        text_format(text, size, _("the instrument's next filter setting becomes %d"), value);
    else if (cell->command == AHX_FILTER)
        text_format(text, size, _("filter %d (1 is dull, 32 plain, 63 thin)"), value - AHX_FILTER_AT_ONCE);
    else if (cell->command == AHX_SQUARE)
        text_format(text, size, _("square width %d of 64"), value);
    else if (sets_volume_from(cell, AHX_SECOND_VOLUME))
        text_format(text, size, _("volume of all tracks %d of 64"), value - AHX_SECOND_VOLUME);
    else if (sets_volume_from(cell, AHX_THIRD_VOLUME))
        text_format(text, size, _("volume of this track %d of 64"), value - AHX_THIRD_VOLUME);
    else if (cell->command == AHX_EXTENDED && high_digit(value) == AHX_VIBRATO_DEPTH)
        text_format(text, size, _("vibrato depth %d"), low_digit(value));
    else if (cell->command == AHX_SPEED && value == 0)
        text_copy(text, size, _("stop the song"));
    else
        explain_effect(&shared, TIMING_VBLANK, text, size);
}

static void list_positions(struct ahx_song *self)
{
    const struct ahx_position *positions = self->ahx->positions;
    struct song *song = &self->native.song;
    song->position_count = self->ahx->position_count;
    song->positions = memory_allocate((size_t)song->position_count, sizeof *song->positions);
    for (int position = 0; position < song->position_count; position++) {
        int pattern = 0;
        self->first_positions[song->pattern_count] = position;
        while (memcmp(&positions[self->first_positions[pattern]], &positions[position], sizeof *positions) != 0)
            pattern++;
        song->pattern_count += pattern == song->pattern_count;
        song->positions[position] = (struct song_position){pattern, self->ahx->row_count};
    }
}

static void record_waves(const struct tune *tune, int number, int8_t *waves)
{
    struct tune *note = tune->replayer->compose_note(tune, number, NOTE_C2);
    struct replay replay;
    replay_start(&replay, note, 0);
    /* The first tick is silent. */
    replay_tick(&replay);
    for (int offset = 0; offset < SHOWN_SIZE; offset += AHX_SHOWN_A_TICK) {
        replay_tick(&replay);
        memcpy(waves + offset, replay_memory(&replay), AHX_SHOWN_A_TICK);
    }
    free(note);
}

static void list_instruments(struct ahx_song *self)
{
    struct song *song = &self->native.song;
    song->sample_count = self->ahx->instrument_count;
    song->samples = memory_allocate((size_t)song->sample_count, sizeof *song->samples);
    self->shown_waves = memory_allocate((size_t)song->sample_count, SHOWN_SIZE);
    for (int number = 1; number <= song->sample_count; number++) {
        const struct ahx_instrument *instrument = &self->ahx->instruments[number];
        struct song_sample *sample = &song->samples[number - 1];
        int8_t *waves = self->shown_waves + (ptrdiff_t)(number - 1) * SHOWN_SIZE;
        *sample = (struct song_sample){.data = waves,
                                       .volume = instrument->volume,
                                       .rate = (double)video_clock_paula_rate(CLOCK_PAL) / periods_of_note(NOTE_C2)};
        text_copy(sample->name, sizeof sample->name, instrument->name);
        /* One that never rises above silence only holds a line of text. */
        if (instrument->playlist_length == 0 && instrument->stage_levels[AHX_ATTACK] == 0 &&
            instrument->stage_levels[AHX_DECAY] == 0 && instrument->stage_levels[AHX_RELEASE] == 0)
            continue;
        record_waves(&self->native.tune, number, waves);
        sample->length = SHOWN_SIZE;
        sample->loop_start = sample->loop_length = SHOWN_SIZE / 2;
        sample->synthesis = N_("synthesised");
    }
}

struct song *ahx_song_open(struct bytes file, const struct load_options *options, struct failure *failure)
{
    static const struct song_operations operations = {close_song,           describe_cell,      explain_cell,
                                                      native_position_time, native_engine_open, native_analyse,
                                                      native_audition_open, native_check};
    struct ahx *ahx = ahx_load(file, options->charset, failure);
    if (ahx == NULL)
        return NULL;
    struct ahx_song *self = memory_allocate(1, sizeof *self);
    self->ahx = ahx;
    self->bank = ahx_make_bank();
    self->native.tune = tune_of_ahx(ahx, self->bank);
    self->native.timeline = timeline_scan_subsongs(&self->native.tune, ahx->subsongs, ahx->subsong_count);

    struct song *song = &self->native.song;
    song->operations = &operations;
    text_copy(song->title, sizeof song->title, ahx->title);
    text_copy(song->format, sizeof song->format, "AHX");
    text_copy(song->tracker_name, sizeof song->tracker_name, "AHX");
    song->tracker = "ahx";
    song->from_amiga = true;
    /* Its C-4 is a MOD's C-2. */
    song->note_of_c0 = SOUNDING_MIDDLE_NOTE - 4 * OCTAVE;
    song->lowest_note = song->note_of_c0 + OCTAVE;
    song->highest_note = song->lowest_note + AHX_HIGHEST_NOTE - 1;
    song->wave_length = AHX_SHOWN_A_TICK;
    song->effects = effects;
    song->warnings = ahx->warnings;
    native_song_describe(&self->native);
    list_positions(self);
    list_instruments(self);
    return song;
}
