/* Each tracker's effects in a line each, for the help screen. */
#include "module/explain.h"

#include "base/i18n.h"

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
