/* What the commands of XM, S3M and IT are called, a case a line. */
#include "tests/unit/unit.h"

#include "engine/effect_set.h"

static const struct explanation {
    const char *words;
    const char *format;
    const char *digits;
} explanations[] = {
    {"arpeggio +3 +7 (minor chord)", "XM", "037"},
    {"portamento up, as before", "XM", "100"},
    {"portamento up 242", "XM", "1F2"},
    {"vibrato, depth 10", "XM", "40A"},
    {"vibrato + volume slide down 4", "XM", "604"},
    {"sample offset 4096", "XM", "910"},
    {"volume slide up 2", "XM", "A2F"},
    {"finetune -1", "XM", "E57"},
    {"pattern loop start", "XM", "E60"},
    {"pattern delay, 1 row", "XM", "EE1"},
    {"speed 31", "XM", "F1F"},
    {"tempo 32 BPM", "XM", "F20"},
    {"panning slide right 3", "XM", "P30"},
    {"multi retrigger every 3 ticks, volume *2/3", "XM", "R63"},
    {"extra-fine portamento down 3", "XM", "X23"},
    {"tone portamento 48", "XM", "g03"},
    {"volume slide down 0", "XM", "d00"},
    {"volume slide down 15", "S3M", "D0F"},
    {"volume slide up 15", "S3M", "DF0"},
    {"fine volume slide up 15", "S3M", "DFF"},
    {"fine volume slide down 2", "S3M", "DF2"},
    {"volume slide down 3", "S3M", "D23"},
    {"fine portamento down 3", "S3M", "EF3"},
    {"extra-fine portamento up 3", "S3M", "FE3"},
    {"portamento up 223", "S3M", "FDF"},
    {"global volume 32 of 64", "S3M", "V20"},
    {"panning 64 of 128", "S3M", "X40"},
    {"surround on", "S3M", "XA4"},
    {"not a command of this format", "S3M", "S73"},
    {"does nothing in this tracker", "S3M", "T10"},
    {"speed 32", "IT", "A20"},
    {"volume slide, ignored", "IT", "D23"},
    {"vibrato + volume slide, as before", "IT", "K00"},
    {"tone portamento + fine volume slide up 1", "IT", "L1F"},
    {"panning slide left 3", "IT", "P30"},
    {"fine panning slide right 3", "IT", "PF3"},
    {"new note action: cut", "IT", "S73"},
    {"high sample offset 65536", "IT", "SA1"},
    {"tempo slide up 3", "IT", "T13"},
    {"global volume 32 of 128", "IT", "V20"},
    {"panning 164 of 255", "IT", "XA4"},
    {"volume slide down, as before", "IT", "d00"},
    {"portamento down 12", "IT", "e03"},
    {"tone portamento 255", "IT", "g09"},
    {"panning 32 of 64", "MPTM", "p20"},
};

static void is_explained(void **state)
{
    const struct explanation *row = *state;
    char text[128] = "";
    effect_set_explain(effect_set_of(row->format), row->digits[0] >= 'a' ? COLUMN_VOLUME : COLUMN_EFFECT, row->digits,
                       text, sizeof text);
    assert_string_equal(text, row->words);
}

int test_dialects(void)
{
    return unit_run_table("dialects", is_explained, explanations, COUNT_OF(explanations), sizeof *explanations);
}
