/* Presents a module as a song. */
#include "engine/native/native.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "module/periods.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct mod_song {
    struct native_song native;
    struct module *module;
};

static void close_song(struct song *song)
{
    module_free(((struct mod_song *)song)->module);
    free(native_song_of(song)->timeline);
}

static void write_hexadecimal(char *text, int value, int digits)
{
    for (; digits > 0; value >>= 4)
        text[--digits] = "0123456789ABCDEF"[low_digit(value)];
}

static struct cell_text describe_cell(const struct song *song, int pattern, int row, int channel)
{
    const struct cell *cell = module_row(native_song_of(song)->tune.module, pattern, row) + channel;
    struct cell_text text = {.effect_kind = explain_kind(cell->effect), .sample_number = cell->sample};
    if (cell->period != 0)
        memcpy(text.note, periods_note_name(periods_nearest_note(cell->period)).text, sizeof text.note);
    if (cell->sample != 0)
        write_hexadecimal(text.sample, cell->sample, 2);
    if (cell->effect != EFFECT_NONE)
        write_hexadecimal(text.effect, cell->digit << 8 | cell->parameter, 3);
    return text;
}

static void explain_cell(const struct song *song, int pattern, int row, int channel, char *text, size_t size)
{
    explain_cell_of(native_song_of(song)->tune.module, pattern, row, channel, song->timing, text, size);
}

static void list_positions(struct song *song, const struct module *module)
{
    song->pattern_count = module->pattern_count;
    song->position_count = module->position_count;
    song->unused_count = module->unused_count;
    const int count = module->position_count + module->unused_count;
    song->positions = memory_allocate((size_t)count, sizeof *song->positions);
    for (int position = 0; position < count; position++)
        song->positions[position] = (struct song_position){module->patterns_at[position], MODULE_ROWS};
}

static struct song_sample present_sample(const struct module *module, int number, enum video_clock clock)
{
    enum { EIGHTHS_AN_OCTAVE = 8 * 12 };
    const struct sample sample = module_sample_as_heard(module, number);
    const struct synth *synth = module_synth(module, number);
    const int octaves_down = synth != NULL && synth->kind == SYNTH_AM ? synth->am.octaves_down : 0;
    const double eighths =
        sample.finetune - (sample.detune != 0 ? EIGHTHS_AN_OCTAVE * log2(1 + sample.detune / 256.0) : 0);
    struct song_sample shown = {
        .data = module->sample_memory + sample.address,
        .length = sample.length,
        .loop_start = sample.loop_start,
        .loop_length = sample.loop_length,
        .volume = sample.volume,
        .finetune = clamp_int((int)lrint(eighths), -8, 7),
        .rate =
            video_clock_paula_rate(clock) * exp2(eighths / EIGHTHS_AN_OCTAVE - octaves_down) / periods_of_note(NOTE_C2),
    };
    if (synth != NULL)
        shown.synthesis = synth->kind == SYNTH_AM ? N_("AM instrument") : N_("wavetable");
    memcpy(shown.name, sample.name, sizeof sample.name);
    return shown;
}

static void list_samples(struct song *song, const struct module *module, enum video_clock clock)
{
    song->sample_count = module->sample_count;
    song->samples = memory_allocate((size_t)module->sample_count, sizeof *song->samples);
    for (int index = 0; index < module->sample_count; index++)
        song->samples[index] = present_sample(module, index + 1, clock);
}

struct song *mod_song_open(struct bytes file, const struct load_options *options, struct failure *failure)
{
    static const struct song_operations operations = {close_song,           describe_cell,      explain_cell,
                                                      native_position_time, native_engine_open, native_analyse,
                                                      native_audition_open, mod_check,          mod_write_plain};
    struct module *module = module_load(file, options, timeline_played_rows, failure);
    if (module == NULL)
        return NULL;
    struct mod_song *self = memory_allocate(1, sizeof *self);
    struct native_song *native = &self->native;
    self->module = module;
    native->timeline = timeline_scan(module, options->clock);
    native->tune = tune_of_module(module, native->timeline->timebase);

    struct song *song = &native->song;
    song->operations = &operations;
    text_copy(song->title, sizeof song->title, module->title);
    text_copy(song->format, sizeof song->format, module->format);
    text_copy(song->tracker_name, sizeof song->tracker_name, tracker_rules(module->tracker)->name);
    song->tracker = tracker_word(module->tracker);
    song->from_amiga = !tracker_rules(module->tracker)->mixes_in_software;
    song->note_of_c0 = SOUNDING_MIDDLE_NOTE - NOTE_C2;
    song->lowest_note = song->note_of_c0 + NOTE_C1;
    song->highest_note = song->lowest_note + PERIODS_PER_ROW - 1;
    song->effects = explain_effects_of(module->tracker);
    song->warnings = module->warnings;
    native_song_describe(native);
    song->abilities.finetunes = true;
    list_positions(song, module);
    list_samples(song, module, options->clock);
    return song;
}
