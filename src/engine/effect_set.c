#include "engine/effect_set.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* FastTracker 2's, and those that ModPlug added. */
static const struct effect_set_command xm_effects[] = {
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
static const struct effect_set_command s3m_and_it_effects[] = {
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
    {"S2x", N_("finetune"), FORM_FINETUNE, EFFECT_KIND_PITCH, EFFECT_SET_S3M},
    {"S3x", N_("vibrato waveform"), FORM_WAVE, EFFECT_KIND_PITCH},
    {"S4x", N_("tremolo waveform"), FORM_WAVE, EFFECT_KIND_VOLUME},
    {"S5x", N_("panbrello waveform"), FORM_WAVE, EFFECT_KIND_PAN},
    {"S6x", N_("fine pattern delay"), FORM_TICKS, EFFECT_KIND_FLOW},
    {"S70", N_("past notes: cut"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S71", N_("past notes: off"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S72", N_("past notes: fade"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S73", N_("new note action: cut"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S74", N_("new note action: continue"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S75", N_("new note action: off"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S76", N_("new note action: fade"), FORM_NONE, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"S77", N_("volume envelope off"), FORM_NONE, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"S78", N_("volume envelope on"), FORM_NONE, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"S79", N_("panning envelope off"), FORM_NONE, EFFECT_KIND_PAN, EFFECT_SET_IT},
    {"S7A", N_("panning envelope on"), FORM_NONE, EFFECT_KIND_PAN, EFFECT_SET_IT},
    {"S7B", N_("pitch envelope off"), FORM_NONE, EFFECT_KIND_PITCH, EFFECT_SET_IT},
    {"S7C", N_("pitch envelope on"), FORM_NONE, EFFECT_KIND_PITCH, EFFECT_SET_IT},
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
    {"SFx", N_("active MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"T00", N_("tempo slide, as before"), FORM_NONE, EFFECT_KIND_FLOW, EFFECT_SET_IT},
    {"T0x", N_("tempo slide down"), FORM_NUMBER, EFFECT_KIND_FLOW, EFFECT_SET_IT},
    {"T1x", N_("tempo slide up"), FORM_NUMBER, EFFECT_KIND_FLOW, EFFECT_SET_IT},
    {"T0x", N_("does nothing in this tracker"), FORM_NONE, EFFECT_KIND_NONE, EFFECT_SET_S3M},
    {"T1x", N_("does nothing in this tracker"), FORM_NONE, EFFECT_KIND_NONE, EFFECT_SET_S3M},
    {"Txx", N_("tempo"), FORM_BPM, EFFECT_KIND_FLOW},
    {"Uxy", N_("fine vibrato"), FORM_OSCILLATION, EFFECT_KIND_PITCH},
    {"Vxx", N_("global volume"), FORM_OF_64, EFFECT_KIND_FLOW, EFFECT_SET_S3M},
    {"Vxx", N_("global volume"), FORM_OF_128, EFFECT_KIND_FLOW, EFFECT_SET_IT},
    {"Wxy", N_("global volume slide"), FORM_SLIDE, EFFECT_KIND_FLOW},
    {"XA4", N_("surround on"), FORM_NONE, EFFECT_KIND_PAN, EFFECT_SET_S3M},
    {"Xxx", N_("panning"), FORM_PAN_128, EFFECT_KIND_PAN, EFFECT_SET_S3M},
    {"Xxx", N_("panning"), FORM_PAN_255, EFFECT_KIND_PAN, EFFECT_SET_IT},
    {"Yxy", N_("panbrello"), FORM_OSCILLATION, EFFECT_KIND_PAN},
    {"Zxx", N_("MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER},
    {"\\xx", N_("smooth MIDI macro"), FORM_NUMBER, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {"#xx", N_("parameter extension"), FORM_NUMBER, EFFECT_KIND_OTHER, EFFECT_SET_IT},
    {NULL},
};

/* The letters are libopenmpt's own, and the same for each format. */
static const struct effect_set_command volume_commands[] = {
    {"vxx", N_("volume"), FORM_OF_64, EFFECT_KIND_VOLUME},
    {"pxx", N_("panning"), FORM_PAN_64, EFFECT_KIND_PAN},
    {"a0x", N_("fine volume slide up"), FORM_NUMBER, EFFECT_KIND_VOLUME, EFFECT_SET_XM},
    {"b0x", N_("fine volume slide down"), FORM_NUMBER, EFFECT_KIND_VOLUME, EFFECT_SET_XM},
    {"c0x", N_("volume slide up"), FORM_NUMBER, EFFECT_KIND_VOLUME, EFFECT_SET_XM},
    {"d0x", N_("volume slide down"), FORM_NUMBER, EFFECT_KIND_VOLUME, EFFECT_SET_XM},
    {"a0x", N_("fine volume slide up"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"b0x", N_("fine volume slide down"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"c0x", N_("volume slide up"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"d0x", N_("volume slide down"), FORM_REMEMBERED, EFFECT_KIND_VOLUME, EFFECT_SET_IT},
    {"e0x", N_("portamento down"), FORM_TIMES_4, EFFECT_KIND_PITCH, EFFECT_SET_IT},
    {"f0x", N_("portamento up"), FORM_TIMES_4, EFFECT_KIND_PITCH, EFFECT_SET_IT},
    {"g0x", N_("tone portamento"), FORM_TIMES_16, EFFECT_KIND_PITCH, EFFECT_SET_XM},
    {"g0x", N_("tone portamento"), FORM_STEPPED, EFFECT_KIND_PITCH, EFFECT_SET_IT},
    {"h0x", N_("vibrato depth"), FORM_REMEMBERED, EFFECT_KIND_PITCH, EFFECT_SET_XM},
    {"h0x", N_("vibrato depth"), FORM_REMEMBERED, EFFECT_KIND_PITCH, EFFECT_SET_IT},
    {"l0x", N_("panning slide left"), FORM_NUMBER, EFFECT_KIND_PAN, EFFECT_SET_XM},
    {"r0x", N_("panning slide right"), FORM_NUMBER, EFFECT_KIND_PAN, EFFECT_SET_XM},
    {"u0x", N_("vibrato speed"), FORM_REMEMBERED, EFFECT_KIND_PITCH, EFFECT_SET_XM},
    {NULL},
};

enum effect_set effect_set_of(const char *format)
{
    if (text_equal_nocase(format, "IT") || text_equal_nocase(format, "MPTM"))
        return EFFECT_SET_IT;
    return text_equal_nocase(format, "XM")    ? EFFECT_SET_XM
           : text_equal_nocase(format, "S3M") ? EFFECT_SET_S3M
                                              : EFFECT_SET_NONE;
}

static const struct effect_set_command *table_of(enum effect_set effect_set, enum effect_column column)
{
    return column == COLUMN_VOLUME ? volume_commands : effect_set == EFFECT_SET_XM ? xm_effects : s3m_and_it_effects;
}

static bool belongs(const struct effect_set_command *command, enum effect_set effect_set)
{
    return command->only == EFFECT_SET_NONE || command->only == effect_set;
}

const struct effect_set_command *effect_set_find(enum effect_set effect_set, enum effect_column column,
                                                 const char *digits, int *value)
{
    for (const struct effect_set_command *command = table_of(effect_set, column); command->digits != NULL; command++) {
        const size_t fixed = strcspn(command->digits, "x");
        if (belongs(command, effect_set) && strncmp(command->digits, digits, fixed) == 0) {
            /* XM's two rows for the speed only mark off its range. */
            *value = (int)strtol(digits + (command->form == FORM_SPEED ? 1 : fixed), NULL, 16);
            return command;
        }
    }
    return NULL;
}

struct phrase {
    enum effect_set effect_set;
    const char *name; /* translated */
    int value;
    char text[128];
};

#define SAY(phrase, ...) text_format((phrase)->text, sizeof(phrase)->text, __VA_ARGS__)
#define ADD(phrase, ...) text_append((phrase)->text, sizeof(phrase)->text, __VA_ARGS__)

static void say_name(struct phrase *phrase)
{
    SAY(phrase, "%s", phrase->name);
}

static void say_step(struct phrase *phrase)
{
    static const int speeds[] = {0, 1, 4, 8, 16, 32, 64, 96, 128, 255};
    SAY(phrase, "%s %d", phrase->name, speeds[min_int(phrase->value, COUNT_OF(speeds) - 1)]);
}

static void say_rows(struct phrase *phrase)
{
    SAY(phrase, PLURAL("%s, %d row", "%s, %d rows", phrase->value), phrase->name, phrase->value);
}

static void say_ticks(struct phrase *phrase)
{
    SAY(phrase, PLURAL("%s, %d tick", "%s, %d ticks", phrase->value), phrase->name, phrase->value);
}

static void say_interval(struct phrase *phrase)
{
    if (phrase->value == 0)
        say_name(phrase);
    else
        SAY(phrase, PLURAL("%s every %d tick", "%s every %d ticks", phrase->value), phrase->name, phrase->value);
}

static void say_switch(struct phrase *phrase)
{
    SAY(phrase, phrase->value != 0 ? _("%s on") : _("%s off"), phrase->name);
}

/* Unlike ProTracker's, it counts from 8. */
static void say_finetune(struct phrase *phrase)
{
    SAY(phrase, "%s %+d", phrase->name, phrase->value - 8);
}

static void say_wave(struct phrase *phrase)
{
    static const char *const waves[] = {N_("sine"), N_("ramp"), N_("square"), N_("random")};
    SAY(phrase, "%s: %s", phrase->name, _(waves[phrase->value & 3]));
    if (phrase->effect_set == EFFECT_SET_XM && (phrase->value & 4) != 0)
        ADD(phrase, "%s", _(", not reset by notes"));
}

static void say_arpeggio(struct phrase *phrase)
{
    const struct cell cell = {.effect = EFFECT_ARPEGGIO, .argument = (uint8_t)phrase->value};
    explain_effect(&cell, TIMING_AUTO, phrase->text, sizeof phrase->text);
}

static void say_oscillation(struct phrase *phrase)
{
    explain_oscillation(phrase->name, phrase->value, phrase->text, sizeof phrase->text);
}

static void say_tremor(struct phrase *phrase)
{
    SAY(phrase, _("%s, on %d, off %d"), phrase->name, high_digit(phrase->value), low_digit(phrase->value));
}

static void say_retrigger(struct phrase *phrase)
{
    static const char *const changes[] = {NULL, "-1", "-2", "-4", "-8", "-16", "*2/3", "*1/2",
                                          NULL, "+1", "+2", "+4", "+8", "+16", "*3/2", "*2"};
    const char *change = changes[high_digit(phrase->value)];
    phrase->value = low_digit(phrase->value);
    say_interval(phrase);
    if (change != NULL)
        ADD(phrase, ", %s %s", _("volume"), change);
}

/* `for_x` and `for_y` word the ways in which the two digits slide. */
static void say_either_way(struct phrase *phrase, const char *for_x, const char *for_y)
{
    const int x = high_digit(phrase->value);
    const int y = low_digit(phrase->value);
    const bool has_both = x != 0 && y != 0;
    char fine[sizeof phrase->text];
    /* Where both digits are set and neither asks for a fine slide, each tracker has its own idea. */
    if (!has_both || phrase->effect_set == EFFECT_SET_XM)
        SAY(phrase, x != 0 ? for_x : for_y, phrase->name, x != 0 ? x : y);
    else if (x == 0xF || y == 0xF)
        SAY(phrase, y == 0xF ? for_x : for_y, text_format(fine, sizeof fine, _("fine %s"), phrase->name),
            y == 0xF ? x : y);
    else if (phrase->effect_set == EFFECT_SET_S3M)
        SAY(phrase, for_y, phrase->name, y);
    else
        SAY(phrase, _("%s, ignored"), phrase->name);
}

static void say_slide(struct phrase *phrase)
{
    say_either_way(phrase, _("%s up %d"), _("%s down %d"));
}

static void say_pan_slide(struct phrase *phrase)
{
    if (phrase->effect_set == EFFECT_SET_XM)
        say_either_way(phrase, _("%s right %d"), _("%s left %d"));
    else
        say_either_way(phrase, _("%s left %d"), _("%s right %d"));
}

static void say_and_slide(struct phrase *phrase)
{
    struct phrase slide = {phrase->effect_set, _("volume slide"), phrase->value};
    if (slide.value == 0)
        SAY(&slide, _("%s, as before"), slide.name);
    else
        say_slide(&slide);
    SAY(phrase, "%s + %s", phrase->name, slide.text);
}

/* A form has a function, or else a wording that takes the name and the value, scaled by so many bits. */
static const struct form_wording {
    void (*say)(struct phrase *phrase);
    const char *format;
    int shift;
    bool remembers; /* 0 stands for the last value */
    const char *legend;
} wordings[FORM_COUNT] = {
    [FORM_NONE] = {say_name},
    [FORM_NUMBER] = {.format = "%s %d"},
    [FORM_REMEMBERED] = {.format = "%s %d", .remembers = true},
    [FORM_TIMES_4] = {.format = "%s %d", .shift = 2, .remembers = true, .legend = "x * 4"},
    [FORM_TIMES_16] = {.format = "%s %d", .shift = 4, .remembers = true, .legend = "x * 16"},
    [FORM_STEPPED] = {say_step, .remembers = true},
    [FORM_OF_64] = {.format = N_("%s %d of 64"), .legend = "00-40"},
    [FORM_OF_128] = {.format = N_("%s %d of 128"), .legend = "00-80"},
    [FORM_PAN_15] = {.format = N_("%s %d of 15"), .legend = "0-F"},
    [FORM_PAN_64] = {.format = N_("%s %d of 64"), .legend = "00-40"},
    [FORM_PAN_128] = {.format = N_("%s %d of 128"), .legend = "00-80"},
    [FORM_PAN_255] = {.format = N_("%s %d of 255"), .legend = "00-FF"},
    [FORM_OFFSET] = {.format = "%s %d", .shift = 8, .remembers = true, .legend = "xx * 256"},
    [FORM_HIGH_OFFSET] = {.format = "%s %d", .shift = 16, .legend = "x * 65536"},
    [FORM_POSITION] = {.format = N_("%s to %d")},
    [FORM_ROW] = {.format = N_("%s to row %d")},
    [FORM_ROWS] = {say_rows, .legend = N_("x rows")},
    [FORM_TICK] = {.format = N_("%s on tick %d")},
    [FORM_TICKS] = {say_ticks, .legend = N_("x ticks")},
    [FORM_INTERVAL] = {say_interval, .legend = N_("x ticks")},
    [FORM_TIMES] = {.format = N_("%s, %d more")},
    [FORM_SPEED] = {.format = "%s %d", .legend = N_("ticks a row")},
    [FORM_BPM] = {.format = "%s %d BPM", .legend = "20-FF BPM"},
    [FORM_SWITCH] = {say_switch},
    [FORM_FINETUNE] = {say_finetune, .legend = "x - 8"},
    [FORM_WAVE] = {say_wave},
    [FORM_ARPEGGIO] = {say_arpeggio, .remembers = true, .legend = "+x +y"},
    [FORM_OSCILLATION] = {say_oscillation, .remembers = true, .legend = N_("speed x, depth y")},
    [FORM_TREMOR] = {say_tremor, .remembers = true, .legend = N_("on x, off y")},
    [FORM_RETRIGGER] = {say_retrigger, .remembers = true, .legend = N_("volume x, ticks y")},
    [FORM_SLIDE] = {say_slide, .remembers = true, .legend = N_("x0 up, 0y down, xF Fy fine")},
    [FORM_PAN_SLIDE] = {say_pan_slide, .remembers = true, .legend = N_("x0 left, 0y right, xF Fy fine")},
    [FORM_AND_SLIDE] = {say_and_slide, .legend = N_("with a volume slide")},
};

/* What the digits of such a value mean, untranslated; NULL where that is plain. */
static const char *effect_set_legend(enum effect_set effect_set, enum value_form form)
{
    if (effect_set == EFFECT_SET_XM && form == FORM_SLIDE)
        return N_("x0 up, 0y down");
    return effect_set == EFFECT_SET_XM && form == FORM_PAN_SLIDE ? N_("x0 right, 0y left") : wordings[form].legend;
}

void effect_set_explain(enum effect_set effect_set, enum effect_column column, const char *digits, char *text,
                        size_t size)
{
    struct phrase phrase = {effect_set};
    const struct effect_set_command *command = effect_set_find(effect_set, column, digits, &phrase.value);
    if (command == NULL) {
        text_append(text, size, "%s", _("not a command of this format"));
        return;
    }
    const struct form_wording *wording = &wordings[command->form];
    phrase.name = _(command->name);
    if (wording->remembers && phrase.value == 0)
        SAY(&phrase, _("%s, as before"), phrase.name);
    else if (wording->say != NULL)
        wording->say(&phrase);
    else
        SAY(&phrase, _(wording->format), phrase.name, phrase.value << wording->shift);
    text_append(text, size, "%s", phrase.text);
}

void effect_set_explain_cell(enum effect_set effect_set, const struct cell_text *cell, char *text, size_t size)
{
    if (cell->effect[0] != '\0')
        effect_set_explain(effect_set, COLUMN_EFFECT, cell->effect, text, size);
    if (cell->effect[0] != '\0' && cell->volume[0] != '\0')
        text_append(text, size, "; ");
    if (cell->volume[0] != '\0')
        effect_set_explain(effect_set, COLUMN_VOLUME, cell->volume, text, size);
}

struct effect_summary *effect_set_summarise(enum effect_set effect_set, enum effect_column column)
{
    const struct effect_set_command *table = table_of(effect_set, column);
    size_t count = 0;
    while (table[count].digits != NULL)
        count++;
    struct effect_summary *summaries = memory_allocate(count + 1, sizeof *summaries);
    struct effect_summary *next = summaries;
    for (const struct effect_set_command *command = table; command->digits != NULL; command++)
        if (belongs(command, effect_set))
            *next++ = (struct effect_summary){command->digits, command->name, command->kind,
                                              effect_set_legend(effect_set, command->form)};
    return summaries;
}
