#include "module/warning.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"

static const struct {
    const char *message;
    bool counted;
} wordings[WARNING_COUNT] = {
    [WARNING_TAG_UNKNOWN] = {N_("the format tag is missing or unknown; read as 4 channels"), false},
    [WARNING_SONG_LENGTH] = {N_("the song length is out of range; taken from the position table"), false},
    [WARNING_BAD_POSITIONS] = {N_("positions that name an impossible pattern, played as silence"), true},
    [WARNING_PATTERNS_NOT_STORED] = {N_("unplayed patterns that the file names but does not hold"), true},
    [WARNING_PATTERNS_CUT] = {N_("the file ends early; bytes missing from its patterns"), true},
    [WARNING_SAMPLES_CUT] = {N_("the file ends early; bytes missing from its samples"), true},
    [WARNING_NO_SAMPLES] = {N_("a song without samples; they are looked up by name"), false},
    [WARNING_SAMPLES_NOT_FOUND] = {N_("samples not found beside the song or in --sample-dir"), true},
    [WARNING_TRAILING_BYTES] = {N_("bytes ignored after the end of the module"), true},
    [WARNING_LOOP_IN_BYTES] = {N_("loops that fit only with their start read as bytes"), true},
    [WARNING_LOOP_CLAMPED] = {N_("loops shortened to fit their sample"), true},
    [WARNING_LOOP_DROPPED] = {N_("loops dropped for lying outside their sample"), true},
    [WARNING_VOLUME] = {N_("sample volumes above 64, clamped"), true},
    [WARNING_FINETUNE] = {N_("finetunes out of range, masked"), true},
    [WARNING_SAMPLE_NUMBER] = {N_("cells with a sample number out of range, masked"), true},
    [WARNING_ADPCM] = {N_("samples decoded from ADPCM"), true},
    [WARNING_CONTROL_CODES] = {N_("names with control codes, shown as spaces"), true},
    [WARNING_NO_COMPANION] = {N_("the song's .nt companion file is missing; AM instruments that stay silent"), true},
    [WARNING_WAVETABLE_MISSING] = {N_("wavetables that the file names but does not hold"), true},
    [WARNING_WAVETABLE_CLAMPED] = {N_("wavetables with a step or a wave out of range, clamped"), true},
    [WARNING_ENDLESS] = {N_("the song loops for too long to follow; it is cut short"), false},
    [WARNING_HIDDEN_CHANNELS] = {N_("channels past the 64th, which play but are not shown"), true},
    [WARNING_SILENT_SYNTHS] = {N_("synthetic instruments that stay silent without libxmp or libopenmpt 0.8"), true},
};

void warnings_add(struct warnings *warnings, enum warning kind, size_t count)
{
    warnings->counts[kind] += (uint32_t)count;
}

int warnings_count(const struct warnings *warnings)
{
    int count = 0;
    for (int kind = 0; kind < WARNING_COUNT; kind++)
        count += warnings->counts[kind] > 0;
    return count;
}

struct warnings warnings_audible(struct warnings warnings)
{
    /* An Amiga clamps volumes and masks finetunes just as we do. */
    static const enum warning unheard[] = {
        WARNING_PATTERNS_NOT_STORED, WARNING_TRAILING_BYTES, WARNING_VOLUME, WARNING_FINETUNE, WARNING_ADPCM,
        WARNING_CONTROL_CODES,
    };
    for (int index = 0; index < COUNT_OF(unheard); index++)
        warnings.counts[unheard[index]] = 0;
    return warnings;
}

void warnings_describe(const struct warnings *warnings, int index, enum language language, char text[WARNING_TEXT_SIZE])
{
    text[0] = '\0';
    for (int kind = 0; kind < WARNING_COUNT; kind++) {
        if (warnings->counts[kind] == 0 || index-- != 0)
            continue;
        const char *message = wordings[kind].message;
        text_copy(text, WARNING_TEXT_SIZE, language == LANGUAGE_ENGLISH ? message : _(message));
        if (wordings[kind].counted)
            text_append(text, WARNING_TEXT_SIZE, ": %u", (unsigned)warnings->counts[kind]);
    }
}
