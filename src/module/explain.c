#include "module/explain.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "module/effect.h"

/* Where an effect has a wording here, it takes the argument; `for_zero` replaces it when that is 0. */
static const struct wording {
    enum effect_kind kind;
    const char *with_argument;
    const char *for_zero;
} wordings[EFFECT_COUNT] = {
    [EFFECT_IGNORED] = {EFFECT_KIND_NONE, NULL, N_("does nothing in this tracker")},
    [EFFECT_SYNC_MARK] = {EFFECT_KIND_NONE, N_("sync mark %d for a demo; not heard"), NULL},
    [EFFECT_ARPEGGIO] = {EFFECT_KIND_PITCH, NULL, NULL},
    [EFFECT_BUILT_IN_ARPEGGIO] = {EFFECT_KIND_PITCH, NULL, NULL},
    [EFFECT_SLIDE_UP] = {EFFECT_KIND_PITCH, N_("slide up %d a tick"), NULL},
    [EFFECT_SLIDE_DOWN] = {EFFECT_KIND_PITCH, N_("slide down %d a tick"), NULL},
    [EFFECT_SLIDE_TO_NOTE] = {EFFECT_KIND_PITCH, N_("slide to the note, %d a tick"), N_("go on sliding to the note")},
    [EFFECT_VIBRATO] = {EFFECT_KIND_PITCH, NULL, N_("go on with the vibrato")},
    [EFFECT_SLIDE_TO_NOTE_AND_VOLUME] = {EFFECT_KIND_VOLUME, NULL, N_("go on sliding to the note")},
    [EFFECT_VIBRATO_AND_VOLUME] = {EFFECT_KIND_VOLUME, NULL, N_("go on with the vibrato")},
    [EFFECT_TREMOLO] = {EFFECT_KIND_VOLUME, NULL, N_("go on with the tremolo")},
    [EFFECT_PAN] = {EFFECT_KIND_PAN, N_("pan to %d (0 is left, 255 right)"), NULL},
    [EFFECT_SAMPLE_OFFSET] = {EFFECT_KIND_OTHER, NULL, N_("start at the last sample offset")},
    [EFFECT_VOLUME_SLIDE] = {EFFECT_KIND_VOLUME, NULL, N_("keep the volume")},
    [EFFECT_JUMP] = {EFFECT_KIND_FLOW, N_("jump to position %d"), NULL},
    [EFFECT_VOLUME] = {EFFECT_KIND_VOLUME, NULL, NULL},
    [EFFECT_BREAK] = {EFFECT_KIND_FLOW, N_("break to row %d of the next position"), NULL},
    [EFFECT_SPEED] = {EFFECT_KIND_FLOW, NULL, NULL},
    [EFFECT_SWING] = {EFFECT_KIND_FLOW, NULL, NULL},
    [EFFECT_STOP] = {EFFECT_KIND_FLOW, NULL, N_("stop the song, unless new notes follow")},
    [EFFECT_FILTER] = {EFFECT_KIND_OTHER, NULL, NULL},
    [EFFECT_FINE_SLIDE_UP] = {EFFECT_KIND_PITCH, N_("slide up %d, once"), NULL},
    [EFFECT_FINE_SLIDE_DOWN] = {EFFECT_KIND_PITCH, N_("slide down %d, once"), NULL},
    [EFFECT_GLISSANDO] = {EFFECT_KIND_PITCH, NULL, N_("slides to a note are smooth")},
    [EFFECT_VIBRATO_WAVE] = {EFFECT_KIND_PITCH, NULL, NULL},
    [EFFECT_FINETUNE] = {EFFECT_KIND_PITCH, NULL, NULL},
    [EFFECT_LOOP] = {EFFECT_KIND_FLOW, NULL, N_("mark the start of a loop")},
    [EFFECT_TREMOLO_WAVE] = {EFFECT_KIND_VOLUME, NULL, NULL},
    [EFFECT_RETRIGGER] = {EFFECT_KIND_OTHER, NULL, N_("no retrigger")},
    [EFFECT_REPLAY_NOTE] = {EFFECT_KIND_OTHER, N_("play the last note again on tick %d"), NULL},
    [EFFECT_FINE_VOLUME_UP] = {EFFECT_KIND_VOLUME, N_("volume up %d, once"), NULL},
    [EFFECT_FINE_VOLUME_DOWN] = {EFFECT_KIND_VOLUME, N_("volume down %d, once"), NULL},
    [EFFECT_CUT] = {EFFECT_KIND_VOLUME, N_("cut the note on tick %d"), NULL},
    [EFFECT_DELAY_NOTE] = {EFFECT_KIND_OTHER, N_("delay the note until tick %d"), NULL},
    [EFFECT_REPEAT_ROW] = {EFFECT_KIND_FLOW, NULL, NULL},
    [EFFECT_INVERT_LOOP] = {EFFECT_KIND_OTHER, N_("invert the sample's loop at speed %d"),
                            N_("stop inverting the loop")},
};

enum effect_kind explain_kind(enum effect effect)
{
    return wordings[effect].kind;
}

static const char *chord_name(int argument)
{
    static const struct {
        int intervals;
        const char *name;
    } chords[] = {
        {0x37, N_("minor chord")},     {0x49, N_("minor chord")},     {0x58, N_("minor chord")},
        {0x47, N_("major chord")},     {0x38, N_("major chord")},     {0x59, N_("major chord")},
        {0x27, N_("suspended chord")}, {0x57, N_("suspended chord")}, {0x36, N_("diminished chord")},
        {0x48, N_("augmented chord")}, {0x0C, N_("octave")},          {0xCC, N_("octave")},
    };
    const int swapped = low_digit(argument) << 4 | high_digit(argument);
    for (int index = 0; index < COUNT_OF(chords); index++)
        if (chords[index].intervals == argument || chords[index].intervals == swapped)
            return _(chords[index].name);
    return NULL;
}

static void explain_arpeggio(int argument, char *text, size_t size)
{
    text_format(text, size, _("arpeggio +%d +%d"), high_digit(argument), low_digit(argument));
    const char *chord = chord_name(argument);
    if (chord != NULL)
        text_append(text, size, " (%s)", chord);
}

static void explain_built_in_arpeggio(const struct arpeggio *arpeggio, char *text, size_t size)
{
    text_copy(text, size, _("built-in arpeggio"));
    for (int index = 0; index < arpeggio->length; index++)
        text_append(text, size, " %d", arpeggio->semitones[index]);
}

static void append_volume_slide(int argument, char *text, size_t size)
{
    if (high_digit(argument) != 0)
        text_append(text, size, _("volume slide up %d a tick"), high_digit(argument));
    else
        text_append(text, size, _("volume slide down %d a tick"), low_digit(argument));
}

void explain_oscillation(const char *name, int argument, char *text, size_t size)
{
    text_copy(text, size, name);
    if (high_digit(argument) != 0)
        text_append(text, size, _(", speed %d"), high_digit(argument));
    if (low_digit(argument) != 0)
        text_append(text, size, _(", depth %d"), low_digit(argument));
}

static void explain_wave(const char *name, int argument, char *text, size_t size)
{
    static const char *const waves[] = {N_("sine wave"), N_("ramp wave"), N_("square wave"), N_("square wave")};
    text_format(text, size, "%s: %s", name, _(waves[argument & 3]));
    if ((argument & 4) != 0)
        text_append(text, size, "%s", _(", not reset by notes"));
}

static void explain_flow(const struct cell *cell, enum timing timing, char *text, size_t size)
{
    const int value = cell->argument;
    if (cell->effect == EFFECT_SWING)
        text_format(text, size, _("speeds %d and %d take turns"), high_digit(value), low_digit(value));
    else if (cell->effect == EFFECT_LOOP)
        text_format(text, size, PLURAL("repeat the loop %d time", "repeat the loop %d times", value), value);
    else if (cell->effect == EFFECT_REPEAT_ROW)
        text_format(text, size, PLURAL("hold for %d more row", "hold for %d more rows", value), value);
    else if (timing == TIMING_CIA && value >= FIRST_BPM)
        text_format(text, size, _("tempo %d BPM"), value);
    else
        text_format(text, size, PLURAL("speed: %d tick a row", "speed: %d ticks a row", value), value);
}

static void explain_sound(const struct cell *cell, char *text, size_t size)
{
    const int value = cell->argument;
    switch (cell->effect) {
    case EFFECT_ARPEGGIO:
        explain_arpeggio(value, text, size);
        break;
    case EFFECT_VIBRATO:
    case EFFECT_TREMOLO:
        explain_oscillation(cell->effect == EFFECT_VIBRATO ? _("vibrato") : _("tremolo"), value, text, size);
        break;
    case EFFECT_VIBRATO_WAVE:
    case EFFECT_TREMOLO_WAVE:
        explain_wave(cell->effect == EFFECT_VIBRATO_WAVE ? _("vibrato") : _("tremolo"), value, text, size);
        break;
    case EFFECT_SLIDE_TO_NOTE_AND_VOLUME:
    case EFFECT_VIBRATO_AND_VOLUME:
        text_format(text, size, "%s; ", _(wordings[cell->effect].for_zero));
        append_volume_slide(value, text, size);
        break;
    case EFFECT_VOLUME_SLIDE:
        append_volume_slide(value, text, size);
        break;
    case EFFECT_SAMPLE_OFFSET:
        text_format(text, size, _("start the sample at byte %d"), 256 * value);
        break;
    case EFFECT_VOLUME:
        text_format(text, size, _("volume %d of 64"), min_int(value, MODULE_FULL_VOLUME));
        break;
    case EFFECT_FILTER:
        text_copy(text, size, value % 2 == 0 ? _("LED filter on") : _("LED filter off"));
        break;
    case EFFECT_GLISSANDO:
        text_copy(text, size, _("slides to a note move in semitones"));
        break;
    case EFFECT_FINETUNE:
        text_format(text, size, _("finetune %+d"), signed_digit(value));
        break;
    case EFFECT_RETRIGGER:
        text_format(text, size, PLURAL("retrigger every %d tick", "retrigger every %d ticks", value), value);
        break;
    default:
        break;
    }
}

void explain_effect(const struct cell *cell, enum timing timing, char *text, size_t size)
{
    const struct wording *wording = &wordings[cell->effect];
    text[0] = '\0';
    if (cell->argument == 0 && wording->for_zero != NULL)
        text_copy(text, size, _(wording->for_zero));
    else if (wording->with_argument != NULL)
        text_format(text, size, _(wording->with_argument), cell->argument);
    else if (wording->kind == EFFECT_KIND_FLOW)
        explain_flow(cell, timing, text, size);
    else if (cell->effect == EFFECT_BUILT_IN_ARPEGGIO)
        explain_built_in_arpeggio(&built_in_arpeggios[cell->argument], text, size);
    else
        explain_sound(cell, text, size);
}

/* As far as the pattern itself tells. */
static bool plays_am_instrument(const struct module *module, int pattern, int row, int channel)
{
    while (row > 0 && module_row(module, pattern, row)[channel].sample == 0)
        row--;
    const struct synth *synth = module_synth(module, module_row(module, pattern, row)[channel].sample);
    return synth != NULL && synth->kind == SYNTH_AM;
}

static bool am_overrides(enum effect effect)
{
    return explain_kind(effect) == EFFECT_KIND_VOLUME || effect == EFFECT_ARPEGGIO || effect == EFFECT_VIBRATO ||
           effect == EFFECT_SLIDE_TO_NOTE;
}

void explain_cell_of(const struct module *module, int pattern, int row, int channel, enum timing timing, char *text,
                     size_t size)
{
    const struct cell *cell = module_row(module, pattern, row) + channel;
    explain_effect(cell, timing, text, size);
    if (am_overrides(cell->effect) && plays_am_instrument(module, pattern, row, channel))
        text_append(text, size, " (%s)", _("not heard on an AM instrument"));
}

/* Each tracker's effects in a line each, for the help screen. */

static const struct effect_summary ultimate_effects[] = {
    {"1xy", N_("arpeggio: the note, +x, +y semitones"), EFFECT_KIND_PITCH},
    {"2x0", N_("slide down"), EFFECT_KIND_PITCH},
    {"20y", N_("slide up"), EFFECT_KIND_PITCH},
    {NULL, NULL, EFFECT_KIND_NONE},
};

static const struct effect_summary protracker_effects[] = {
    {"0xy", N_("arpeggio: the note, +x, +y semitones"), EFFECT_KIND_PITCH},
    {"1xx", N_("slide up"), EFFECT_KIND_PITCH},
    {"2xx", N_("slide down"), EFFECT_KIND_PITCH},
    {"3xx", N_("slide to the note"), EFFECT_KIND_PITCH},
    {"4xy", N_("vibrato: speed x, depth y"), EFFECT_KIND_PITCH},
    {"5xy", N_("go on with 3xx, and slide the volume"), EFFECT_KIND_VOLUME},
    {"6xy", N_("go on with 4xy, and slide the volume"), EFFECT_KIND_VOLUME},
    {"7xy", N_("tremolo: speed x, depth y"), EFFECT_KIND_VOLUME},
    {"8xx", N_("panning, or a demo's sync mark"), EFFECT_KIND_PAN},
    {"9xx", N_("start xx * 256 bytes into the sample"), EFFECT_KIND_OTHER},
    {"Axy", N_("slide the volume up x or down y"), EFFECT_KIND_VOLUME},
    {"Bxx", N_("jump to a position"), EFFECT_KIND_FLOW},
    {"Cxx", N_("set the volume, 00 to 40"), EFFECT_KIND_VOLUME},
    {"Dxy", N_("break to row xy of the next position"), EFFECT_KIND_FLOW},
    {"E0x", N_("LED filter: 0 on, 1 off"), EFFECT_KIND_OTHER},
    {"E1x", N_("fine slide up"), EFFECT_KIND_PITCH},
    {"E2x", N_("fine slide down"), EFFECT_KIND_PITCH},
    {"E3x", N_("make 3xx move in semitones"), EFFECT_KIND_PITCH},
    {"E4x", N_("choose the vibrato's wave"), EFFECT_KIND_PITCH},
    {"E5x", N_("set the finetune"), EFFECT_KIND_PITCH},
    {"E6x", N_("0 marks a loop, x repeats it"), EFFECT_KIND_FLOW},
    {"E7x", N_("choose the tremolo's wave"), EFFECT_KIND_VOLUME},
    {"E8x", N_("panning, or a demo's sync mark"), EFFECT_KIND_PAN},
    {"E9x", N_("retrigger every x ticks"), EFFECT_KIND_OTHER},
    {"EAx", N_("fine volume up"), EFFECT_KIND_VOLUME},
    {"EBx", N_("fine volume down"), EFFECT_KIND_VOLUME},
    {"ECx", N_("cut the note on tick x"), EFFECT_KIND_VOLUME},
    {"EDx", N_("delay the note until tick x"), EFFECT_KIND_OTHER},
    {"EEx", N_("hold the row x times longer"), EFFECT_KIND_FLOW},
    {"EFx", N_("invert the sample's loop"), EFFECT_KIND_OTHER},
    {"Fxx", N_("set the speed, or from 20 the BPM"), EFFECT_KIND_FLOW},
    {NULL, NULL, EFFECT_KIND_NONE},
};

static const struct effect_summary startrekker_effects[] = {
    {"0xy", N_("arpeggio: the note, +x, +y semitones"), EFFECT_KIND_PITCH},
    {"1xx", N_("slide up"), EFFECT_KIND_PITCH},
    {"2xx", N_("slide down"), EFFECT_KIND_PITCH},
    {"3xx", N_("slide to the note"), EFFECT_KIND_PITCH},
    {"4xy", N_("vibrato: speed x, depth y"), EFFECT_KIND_PITCH},
    {"5xy", N_("go on with 3xx, and slide the volume"), EFFECT_KIND_VOLUME},
    {"6xy", N_("go on with 4xy, and slide the volume"), EFFECT_KIND_VOLUME},
    {"Axy", N_("slide the volume up x or down y"), EFFECT_KIND_VOLUME},
    {"Bxx", N_("jump to a position"), EFFECT_KIND_FLOW},
    {"Cxx", N_("set the volume, 00 to 40"), EFFECT_KIND_VOLUME},
    {"Dxx", N_("break to the next position"), EFFECT_KIND_FLOW},
    {"Fxx", N_("set the speed, 01 to 1F"), EFFECT_KIND_FLOW},
    {NULL, NULL, EFFECT_KIND_NONE},
};

static const struct effect_summary his_masters_effects[] = {
    {"0xy", N_("arpeggio: the note, +x, +y semitones"), EFFECT_KIND_PITCH},
    {"1xx", N_("slide up"), EFFECT_KIND_PITCH},
    {"2xx", N_("slide down"), EFFECT_KIND_PITCH},
    {"3xx", N_("slide to the note"), EFFECT_KIND_PITCH},
    {"4xy", N_("vibrato: speed x, depth y"), EFFECT_KIND_PITCH},
    {"5xy", N_("go on with 3xx, and slide the volume"), EFFECT_KIND_VOLUME},
    {"6xy", N_("go on with 4xy, and slide the volume"), EFFECT_KIND_VOLUME},
    {"7xy", N_("built-in arpeggio number y"), EFFECT_KIND_PITCH},
    {"Axy", N_("slide the volume up x or down y"), EFFECT_KIND_VOLUME},
    {"Bxx", N_("jump to a position"), EFFECT_KIND_FLOW},
    {"Cxx", N_("set the volume, 00 to 40"), EFFECT_KIND_VOLUME},
    {"Dxx", N_("break to the next position"), EFFECT_KIND_FLOW},
    {"E0x", N_("LED filter: 0 on, 1 off"), EFFECT_KIND_OTHER},
    {"Fxx", N_("set the speed, 01 to 1F"), EFFECT_KIND_FLOW},
    {NULL, NULL, EFFECT_KIND_NONE},
};

const struct effect_summary *explain_effects_of(enum tracker tracker)
{
    switch (tracker) {
    case TRACKER_ULTIMATE:
        return ultimate_effects;
    case TRACKER_STARTREKKER:
        return startrekker_effects;
    case TRACKER_HIS_MASTERS_NOISE:
        return his_masters_effects;
    default:
        return protracker_effects;
    }
}
