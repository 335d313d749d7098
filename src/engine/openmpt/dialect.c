#include "engine/openmpt/dialect.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* FastTracker 2's, and those that ModPlug added. */
static const struct dialect_command xm_effects[] = {
    {"0xy", N_("arpeggio"), FORM_ARPEGGIO, EFFECT_KIND_PITCH},
    {"1xx", N_("portamento up"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"2xx", N_("portamento down"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"3xx", N_("tone portamento"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"4xy", N_("vibrato"), FORM_OSCILLATION, EFFECT_KIND_PITCH},
    {"5xy", N_("tone portamento"), FORM_AND_SLIDE, EFFECT_KIND_VOLUME},
    {"6xy", N_("vibrato"), FORM_AND_SLIDE, EFFECT_KIND_VOLUME},
    {"7xy", N_("tremolo"), FORM_OSCILLATION, EFFECT_KIND_VOLUME},
    {"8xx", N_("panning"), FORM_PAN_255, EFFECT_KIND_PAN},
    {"9xx", N_("sample offset"), FORM_OFFSET, EFFECT_KIND_OTHER},
    {"Axy", N_("volume slide"), FORM_SLIDE, EFFECT_KIND_VOLUME},
    {"Bxx", N_("position jump"), FORM_POSITION, EFFECT_KIND_FLOW},
    {"Cxx", N_("volume"), FORM_OF_64, EFFECT_KIND_VOLUME},
    {"Dxx", N_("pattern break"), FORM_ROW, EFFECT_KIND_FLOW},
    {"E1x", N_("fine portamento up"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"E2x", N_("fine portamento down"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"E3x", N_("glissando"), FORM_SWITCH, EFFECT_KIND_PITCH},
    {"E4x", N_("vibrato waveform"), FORM_WAVE, EFFECT_KIND_PITCH},
    {"E5x", N_("finetune"), FORM_FINETUNE, EFFECT_KIND_PITCH},
    {"E60", N_("pattern loop start"), FORM_NONE, EFFECT_KIND_FLOW},
    {"E6x", N_("pattern loop"), FORM_TIMES, EFFECT_KIND_FLOW},
    {"E7x", N_("tremolo waveform"), FORM_WAVE, EFFECT_KIND_VOLUME},
    {"E8x", N_("panning"), FORM_PAN_15, EFFECT_KIND_PAN},
    {"E9x", N_("retrigger"), FORM_INTERVAL, EFFECT_KIND_OTHER},
    {"EAx", N_("fine volume slide up"), FORM_REMEMBERED, EFFECT_KIND_VOLUME},
    {"EBx", N_("fine volume slide down"), FORM_REMEMBERED, EFFECT_KIND_VOLUME},
    {"ECx", N_("note cut"), FORM_TICK, EFFECT_KIND_VOLUME},
    {"EDx", N_("note delay"), FORM_TICKS, EFFECT_KIND_OTHER},
    {"EEx", N_("pattern delay"), FORM_ROWS, EFFECT_KIND_FLOW},
    {"EFx", N_("active MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"F0x", N_("speed"), FORM_SPEED, EFFECT_KIND_FLOW},
    {"F1x", N_("speed"), FORM_SPEED, EFFECT_KIND_FLOW},
    {"Fxx", N_("tempo"), FORM_BPM, EFFECT_KIND_FLOW},
    {"Gxx", N_("global volume"), FORM_OF_64, EFFECT_KIND_FLOW},
    {"Hxy", N_("global volume slide"), FORM_SLIDE, EFFECT_KIND_FLOW},
    {"Kxx", N_("key off"), FORM_TICK, EFFECT_KIND_VOLUME},
    {"Lxx", N_("envelope position"), FORM_NUMBER, EFFECT_KIND_VOLUME},
    {"Pxy", N_("panning slide"), FORM_PAN_SLIDE, EFFECT_KIND_PAN},
    {"Rxy", N_("multi retrigger"), FORM_RETRIGGER, EFFECT_KIND_OTHER},
    {"Txy", N_("tremor"), FORM_TREMOR, EFFECT_KIND_VOLUME},
    {"X1x", N_("extra-fine portamento up"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"X2x", N_("extra-fine portamento down"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"X5x", N_("panbrello waveform"), FORM_WAVE, EFFECT_KIND_PAN},
    {"X6x", N_("fine pattern delay"), FORM_TICKS, EFFECT_KIND_FLOW},
    {"X90", N_("surround off"), FORM_NONE, EFFECT_KIND_PAN},
    {"X91", N_("surround on"), FORM_NONE, EFFECT_KIND_PAN},
    {"X9E", N_("play forwards"), FORM_NONE, EFFECT_KIND_OTHER},
    {"X9F", N_("play backwards"), FORM_NONE, EFFECT_KIND_OTHER},
    {"X9x", N_("sound control"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"XAx", N_("high sample offset"), FORM_HIGH_OFFSET, EFFECT_KIND_OTHER},
    {"Yxy", N_("panbrello"), FORM_OSCILLATION, EFFECT_KIND_PAN},
    {"Zxx", N_("MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"\\xx", N_("smooth MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"#xx", N_("parameter extension"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {NULL},
};

/* Impulse Tracker took over Scream Tracker's letters, and libopenmpt plays most of its additions in an S3M too. */
static const struct dialect_command s3m_and_it_effects[] = {
    {"Axx", N_("speed"), FORM_SPEED, EFFECT_KIND_FLOW},
    {"Bxx", N_("position jump"), FORM_POSITION, EFFECT_KIND_FLOW},
    {"Cxx", N_("pattern break"), FORM_ROW, EFFECT_KIND_FLOW},
    {"Dxy", N_("volume slide"), FORM_SLIDE, EFFECT_KIND_VOLUME},
    {"EFx", N_("fine portamento down"), FORM_NUMBER, EFFECT_KIND_PITCH},
    {"EEx", N_("extra-fine portamento down"), FORM_NUMBER, EFFECT_KIND_PITCH},
    {"Exx", N_("portamento down"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"FFx", N_("fine portamento up"), FORM_NUMBER, EFFECT_KIND_PITCH},
    {"FEx", N_("extra-fine portamento up"), FORM_NUMBER, EFFECT_KIND_PITCH},
    {"Fxx", N_("portamento up"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"Gxx", N_("tone portamento"), FORM_REMEMBERED, EFFECT_KIND_PITCH},
    {"Hxy", N_("vibrato"), FORM_OSCILLATION, EFFECT_KIND_PITCH},
    {"Ixy", N_("tremor"), FORM_TREMOR, EFFECT_KIND_VOLUME},
    {"Jxy", N_("arpeggio"), FORM_ARPEGGIO, EFFECT_KIND_PITCH},
    {"Kxy", N_("vibrato"), FORM_AND_SLIDE, EFFECT_KIND_VOLUME},
    {"Lxy", N_("tone portamento"), FORM_AND_SLIDE, EFFECT_KIND_VOLUME},
    {"Mxx", N_("channel volume"), FORM_OF_64, EFFECT_KIND_VOLUME},
    {"Nxy", N_("channel volume slide"), FORM_SLIDE, EFFECT_KIND_VOLUME},
    {"Oxx", N_("sample offset"), FORM_OFFSET, EFFECT_KIND_OTHER},
    {"Pxy", N_("panning slide"), FORM_PAN_SLIDE, EFFECT_KIND_PAN},
    {"Qxy", N_("retrigger"), FORM_RETRIGGER, EFFECT_KIND_OTHER},
    {"Rxy", N_("tremolo"), FORM_OSCILLATION, EFFECT_KIND_VOLUME},
    {"S00", N_("repeat the last S command"), FORM_NONE, EFFECT_KIND_OTHER},
    {"S1x", N_("glissando"), FORM_SWITCH, EFFECT_KIND_PITCH},
    {"S2x", N_("finetune"), FORM_FINETUNE, EFFECT_KIND_PITCH, DIALECT_S3M},
    {"S3x", N_("vibrato waveform"), FORM_WAVE, EFFECT_KIND_PITCH},
    {"S4x", N_("tremolo waveform"), FORM_WAVE, EFFECT_KIND_VOLUME},
    {"S5x", N_("panbrello waveform"), FORM_WAVE, EFFECT_KIND_PAN},
    {"S6x", N_("fine pattern delay"), FORM_TICKS, EFFECT_KIND_FLOW},
    {"S70", N_("past notes: cut"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S71", N_("past notes: off"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S72", N_("past notes: fade"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S73", N_("new note action: cut"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S74", N_("new note action: continue"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S75", N_("new note action: off"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S76", N_("new note action: fade"), FORM_NONE, EFFECT_KIND_OTHER, DIALECT_IT},
    {"S77", N_("volume envelope off"), FORM_NONE, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"S78", N_("volume envelope on"), FORM_NONE, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"S79", N_("panning envelope off"), FORM_NONE, EFFECT_KIND_PAN, DIALECT_IT},
    {"S7A", N_("panning envelope on"), FORM_NONE, EFFECT_KIND_PAN, DIALECT_IT},
    {"S7B", N_("pitch envelope off"), FORM_NONE, EFFECT_KIND_PITCH, DIALECT_IT},
    {"S7C", N_("pitch envelope on"), FORM_NONE, EFFECT_KIND_PITCH, DIALECT_IT},
    {"S8x", N_("panning"), FORM_PAN_15, EFFECT_KIND_PAN},
    {"S90", N_("surround off"), FORM_NONE, EFFECT_KIND_PAN},
    {"S91", N_("surround on"), FORM_NONE, EFFECT_KIND_PAN},
    {"S9E", N_("play forwards"), FORM_NONE, EFFECT_KIND_OTHER},
    {"S9F", N_("play backwards"), FORM_NONE, EFFECT_KIND_OTHER},
    {"S9x", N_("sound control"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"SAx", N_("high sample offset"), FORM_HIGH_OFFSET, EFFECT_KIND_OTHER},
    {"SB0", N_("pattern loop start"), FORM_NONE, EFFECT_KIND_FLOW},
    {"SBx", N_("pattern loop"), FORM_TIMES, EFFECT_KIND_FLOW},
    {"SCx", N_("note cut"), FORM_TICK, EFFECT_KIND_VOLUME},
    {"SDx", N_("note delay"), FORM_TICKS, EFFECT_KIND_OTHER},
    {"SEx", N_("pattern delay"), FORM_ROWS, EFFECT_KIND_FLOW},
    {"SFx", N_("active MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER, DIALECT_IT},
    {"T00", N_("tempo slide, as before"), FORM_NONE, EFFECT_KIND_FLOW, DIALECT_IT},
    {"T0x", N_("tempo slide down"), FORM_NUMBER, EFFECT_KIND_FLOW, DIALECT_IT},
    {"T1x", N_("tempo slide up"), FORM_NUMBER, EFFECT_KIND_FLOW, DIALECT_IT},
    {"T0x", N_("does nothing in this tracker"), FORM_NONE, EFFECT_KIND_NONE, DIALECT_S3M},
    {"T1x", N_("does nothing in this tracker"), FORM_NONE, EFFECT_KIND_NONE, DIALECT_S3M},
    {"Txx", N_("tempo"), FORM_BPM, EFFECT_KIND_FLOW},
    {"Uxy", N_("fine vibrato"), FORM_OSCILLATION, EFFECT_KIND_PITCH},
    {"Vxx", N_("global volume"), FORM_OF_64, EFFECT_KIND_FLOW, DIALECT_S3M},
    {"Vxx", N_("global volume"), FORM_OF_128, EFFECT_KIND_FLOW, DIALECT_IT},
    {"Wxy", N_("global volume slide"), FORM_SLIDE, EFFECT_KIND_FLOW},
    {"XA4", N_("surround on"), FORM_NONE, EFFECT_KIND_PAN, DIALECT_S3M},
    {"Xxx", N_("panning"), FORM_PAN_128, EFFECT_KIND_PAN, DIALECT_S3M},
    {"Xxx", N_("panning"), FORM_PAN_255, EFFECT_KIND_PAN, DIALECT_IT},
    {"Yxy", N_("panbrello"), FORM_OSCILLATION, EFFECT_KIND_PAN},
    {"Zxx", N_("MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"\\xx", N_("smooth MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER, DIALECT_IT},
    {"#xx", N_("parameter extension"), FORM_NUMBER, EFFECT_KIND_OTHER, DIALECT_IT},
    {NULL},
};

/* The letters are libopenmpt's own, and the same for each format. */
static const struct dialect_command volume_commands[] = {
    {"vxx", N_("volume"), FORM_OF_64, EFFECT_KIND_VOLUME},
    {"pxx", N_("panning"), FORM_PAN_64, EFFECT_KIND_PAN},
    {"a0x", N_("fine volume slide up"), FORM_NUMBER, EFFECT_KIND_VOLUME, DIALECT_XM},
    {"b0x", N_("fine volume slide down"), FORM_NUMBER, EFFECT_KIND_VOLUME, DIALECT_XM},
    {"c0x", N_("volume slide up"), FORM_NUMBER, EFFECT_KIND_VOLUME, DIALECT_XM},
    {"d0x", N_("volume slide down"), FORM_NUMBER, EFFECT_KIND_VOLUME, DIALECT_XM},
    {"a0x", N_("fine volume slide up"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"b0x", N_("fine volume slide down"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"c0x", N_("volume slide up"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"d0x", N_("volume slide down"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, DIALECT_IT},
    {"e0x", N_("portamento down"), FORM_TIMES_4, EFFECT_KIND_PITCH, DIALECT_IT},
    {"f0x", N_("portamento up"), FORM_TIMES_4, EFFECT_KIND_PITCH, DIALECT_IT},
    {"g0x", N_("tone portamento"), FORM_TIMES_16, EFFECT_KIND_PITCH, DIALECT_XM},
    {"g0x", N_("tone portamento"), FORM_STEPPED, EFFECT_KIND_PITCH, DIALECT_IT},
    {"h0x", N_("vibrato depth"), FORM_REMEMBERED, EFFECT_KIND_PITCH, DIALECT_XM},
    {"h0x", N_("vibrato depth"), FORM_REMEMBERED, EFFECT_KIND_PITCH, DIALECT_IT},
    {"l0x", N_("panning slide left"), FORM_NUMBER, EFFECT_KIND_PAN, DIALECT_XM},
    {"r0x", N_("panning slide right"), FORM_NUMBER, EFFECT_KIND_PAN, DIALECT_XM},
    {"u0x", N_("vibrato speed"), FORM_REMEMBERED, EFFECT_KIND_PITCH, DIALECT_XM},
    {NULL},
};

enum dialect dialect_of(const char *format)
{
    if (text_equal_nocase(format, "IT") || text_equal_nocase(format, "MPTM"))
        return DIALECT_IT;
    return text_equal_nocase(format, "XM") ? DIALECT_XM : text_equal_nocase(format, "S3M") ? DIALECT_S3M : DIALECT_NONE;
}

static const struct dialect_command *table_of(enum dialect dialect, enum column column)
{
    return column == COLUMN_VOLUME ? volume_commands : dialect == DIALECT_XM ? xm_effects : s3m_and_it_effects;
}

static bool belongs(const struct dialect_command *command, enum dialect dialect)
{
    return command->only == DIALECT_NONE || command->only == dialect;
}

const struct dialect_command *dialect_find(enum dialect dialect, enum column column, const char *digits, int *value)
{
    for (const struct dialect_command *command = table_of(dialect, column); command->digits != NULL; command++) {
        const size_t fixed = strcspn(command->digits, "x");
        if (belongs(command, dialect) && strncmp(command->digits, digits, fixed) == 0) {
            /* XM's two rows for the speed only mark off its range. */
            *value = (int)strtol(digits + (command->form == FORM_SPEED ? 1 : fixed), NULL, 16);
            return command;
        }
    }
    return NULL;
}

struct effect_summary *dialect_summarise(enum dialect dialect, enum column column)
{
    const struct dialect_command *table = table_of(dialect, column);
    size_t count = 0;
    while (table[count].digits != NULL)
        count++;
    struct effect_summary *summaries = memory_allocate(count + 1, sizeof *summaries);
    struct effect_summary *next = summaries;
    for (const struct dialect_command *command = table; command->digits != NULL; command++)
        if (belongs(command, dialect))
            *next++ = (struct effect_summary){command->digits, command->name, command->kind,
                                              dialect_legend(dialect, command->form)};
    return summaries;
}
