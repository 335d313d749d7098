/* Every effect, by what it writes to the registers of channel 1. The values are worked out from ProTracker's rules. */
#include "tests/unit/unit.h"

#include "base/text.h"

#include <string.h>

enum watch { PERIODS, VOLUMES, STARTS, PACE, ROWS };

struct effect_case {
    const char *name;
    const char *pattern;
    enum watch watch;
    int skipped_ticks;
    const char *expected; /* a word a tick; for ROWS, a word a row */
    enum tracker tracker;
    const char *second_pattern; /* NULL: blank */
};

static const struct effect_case cases[] = {
    {"a note snaps to the table", "p430 01 ...", PERIODS, 0, "428"},
    {"0xy cycles through a chord", "C-2 01 047", PERIODS, 0, "428 339 285 428 339 285"},
    {"0xy runs into the table's closing zero", "B-3 01 010", PERIODS, 0, "113 0 113"},
    {"0xy wraps into the next finetune", "B-3 01 020", PERIODS, 0, "113 850 113"},
    {"1xx slides up on later ticks", "C-2 01 104", PERIODS, 0, "428 424 420 416 412 408 408"},
    {"1xx stops at B-3", "A#3 01 105", PERIODS, 0, "120 115 113 113"},
    {"1xx has no memory", "C-2 01 104\n... .. 100", PERIODS, 6, "408 408 408"},
    {"2xx stops at C-1", "C#1 01 220", PERIODS, 0, "808 840 856 856"},
    {"3xx stops on its target", "C-2 01 ...\nD-2 .. 310", PERIODS, 6, "428 412 396 381 381"},
    {"3xx does not start the note", "C-2 01 ...\nD-2 .. 310", STARTS, 5, "- - -"},
    {"300 remembers its speed", "C-2 01 ...\nE-2 .. 308\n... .. 300", PERIODS, 11, "388 388 380 372"},
    {"3xx without a target does nothing", "C-2 01 ...\n... .. 310", PERIODS, 6, "428 428 428"},
    {"4xy is a sine", "C-2 01 488\n... .. 400", PERIODS, 0, "428 428 439 443 439 428 428 417 413"},
    {"4xy remembers speed and depth apart", "C-2 01 488\n... .. 404", PERIODS, 7, "423 421"},
    {"a note resets the vibrato", "C-2 01 488\nC-2 .. 400", PERIODS, 7, "428 439"},
    {"5xy goes on sliding", "C-2 01 ...\nE-2 .. 308\n... .. 502", PERIODS, 12, "388 380 372"},
    {"5xy slides the volume", "C-2 01 ...\nE-2 .. 308\n... .. 502", VOLUMES, 12, "64 62 60"},
    {"6xy goes on with the vibrato", "C-2 01 488\n... .. 603", PERIODS, 7, "417 413"},
    {"6xy slides the volume", "C-2 01 488\n... .. 603", VOLUMES, 6, "64 61 58"},
    {"7xy sways the volume", "C-2 02 788", VOLUMES, 0, "32 32 54 63 54 32 32"},
    {"7xy is clamped", "C-2 01 78F", VOLUMES, 0, "64 64 64 64"},
    {"9xx starts further in", "C-2 02 901", STARTS, 0, "2+256 -"},
    {"9xx runs twice, which the next note shows", "C-2 02 901\nC-2 .. ...", STARTS, 6, "2+512"},
    {"900 remembers its offset", "C-2 02 902\nC-2 02 900", STARTS, 6, "2+512"},
    {"a sample number undoes 9xx", "C-2 02 901\nC-2 02 ...", STARTS, 6, "2+0"},
    {"Axy slides down to silence", "C-2 02 A0F", VOLUMES, 0, "32 17 2 0 0"},
    {"Axy prefers up", "C-2 02 AF1", VOLUMES, 0, "32 47 62 64"},
    {"Bxx jumps", "... .. B02", ROWS, 0, "0:0 2:0"},
    {"Bxx clears an earlier break row", "... .. D10|... .. B02", ROWS, 0, "0:0 2:0"},
    {"Dxx after Bxx sets the row", "... .. B02|... .. D10", ROWS, 0, "0:0 2:10"},
    {"Cxx is clamped", "C-2 02 C7F\n... .. C10", VOLUMES, 5, "64 16"},
    {"a sample number alone resets the volume", "C-2 01 C10\n... 02 ...", VOLUMES, 5, "16 32"},
    {"Dxx counts in decimal", "... .. D32", ROWS, 0, "0:0 1:32 1:33"},
    {"Dxx past the end is row 0", "... .. D64", ROWS, 0, "0:0 1:0"},
    {"E1x slides up once", "C-2 01 E13", PERIODS, 0, "425 425"},
    {"E2x slides down once", "C-2 01 E23", PERIODS, 0, "431 431"},
    {"E3x makes 3xx move in semitones", "C-2 01 E31\nE-2 .. 308", PERIODS, 7, "404 404 404 381 381"},
    {"E41 is a ramp", "C-2 01 E41\n... .. 488", PERIODS, 7, "428 432 436 440 413"},
    {"E42 is a square", "C-2 01 E42\n... .. 488", PERIODS, 7, "443 443 443 443 413"},
    {"E44 keeps the phase over a note", "... .. E44\nC-2 01 488\nC-2 .. 400", PERIODS, 13, "417"},
    {"E57 tunes sharp", "C-2 01 E57", PERIODS, 0, "407"},
    {"E58 tunes flat", "C-2 01 E58", PERIODS, 0, "453"},
    {"E6x repeats from its mark", "\n... .. E60\n... .. E62", ROWS, 0, "0:0 0:1 0:2 0:1 0:2 0:1 0:2 0:3"},
    {"E72 is a square tremolo", "C-2 02 E72\n... .. 784", VOLUMES, 7, "47 47 47 47 17"},
    {"E9x retriggers", "C-2 02 E92", STARTS, 0, "2+0 - 2+0 - 2+0 -"},
    {"E9x without a note starts on tick 0", "C-2 02 ...\n... .. E93", STARTS, 6, "2+0 - - 2+0"},
    {"EAx raises the volume once", "C-2 02 EA5", VOLUMES, 0, "37 37"},
    {"EBx lowers the volume once", "C-2 02 EB5", VOLUMES, 0, "27 27"},
    {"ECx cuts", "C-2 01 EC2", VOLUMES, 0, "64 64 0 0"},
    {"EDx delays", "C-2 01 ED2", STARTS, 0, "- - 1+0 -"},
    {"EDx past the row never starts", "C-2 01 ED6", STARTS, 0, "- - - - - - -"},
    {"EEx repeats the row", "... .. EE2", ROWS, 0, "0:0 0:0 0:0 0:1"},
    {"EEx does not start the note again", "C-2 01 EE1", STARTS, 5, "- - -"},
    {"EEx slides on through tick 0", "C-2 01 101|... .. EE1", PERIODS, 5, "423 422 421"},
    {"EEx repeats fine slides", "C-2 01 E11|... .. EE1", PERIODS, 5, "427 426 426"},
    {"EEx beside Dxx skips a row", "... .. EE1|... .. D10", ROWS, 0, "0:0 0:0 1:11"},
    {"E60 in a delayed break marks the row broken to", "... .. EE1|... .. D10|... .. E60", ROWS, 0,
     "0:0 0:0 1:11 1:12 1:10 1:11 1:12 1:13", .second_pattern = "\n\n\n\n\n\n\n\n\n\n\n\n||... .. E61"},
    {"F1F is a speed, at once", "... .. F1F", PACE, 0, "31/125"},
    {"F20 is a tempo, from the next tick", "... .. F20", PACE, 0, "6/125 6/32"},

    {"PC: a tempo applies at once", "... .. F20", PACE, 0, "6/32", TRACKER_PC},
    {"PC: slides pass B-3", "A#3 01 105", PERIODS, 0, "120 115 110", TRACKER_PC},
    {"PC: arpeggio does not wrap", "B-3 01 0C0", PERIODS, 1, "57", TRACKER_PC},
    {"PC: 9xx runs once", "C-2 02 901\nC-2 02 900", STARTS, 6, "2+256", TRACKER_PC},
    {"PC: vibrato runs on across rows", "C-2 01 448\n... .. 600", PERIODS, 5, "444 444 442", TRACKER_PC},
    {"PC: a note interrupts the vibrato", "C-2 01 448\nC-2 .. 400", PERIODS, 5, "444 428", TRACKER_PC},
    {"PC: another effect ends the vibrato", "C-2 01 448\n... .. C20", PERIODS, 5, "444 428", TRACKER_PC},
    {"PC: a shallow vibrato keeps its depth", "C-2 01 481", PERIODS, 2, "429 430 429", TRACKER_PC},
    {"PC: a period names the nearest note", "p56 01 ...\np420 .. ...", PERIODS, 5, "57 428", TRACKER_PC},
    {"PC: so does a 3xx target", "C-2 01 ...\np56 .. 3FF", PERIODS, 8, "57", TRACKER_PC},
    {"PC: a 3xx target outlasts arrival and notes", "C-2 01 ...\nD-2 .. 3FF\nE-2 .. ...\n... .. 310", PERIODS, 18,
     "340 356 372 381 381", TRACKER_PC},
    {"PC: 3xx to where it is drops the target", "C-2 01 ...\nC-2 .. 310\nE-2 .. ...\n... .. 300", PERIODS, 18,
     "340 340", TRACKER_PC},
    {"PC: nothing slides before the first note", "C-2 01 310", PERIODS, 0, "0 0 0", TRACKER_PC},
    {"PC: 1xx stops at period 1", "B-3 01 130", PERIODS, 1, "65 17 1 1", TRACKER_PC},
    {"PC: tremolo runs on across rows", "C-2 02 744\n... .. 700", VOLUMES, 5, "47 47 46", TRACKER_PC},
    {"PC: a sample number interrupts the tremolo", "C-2 02 744\n... 02 700", VOLUMES, 5, "47 32", TRACKER_PC},
    {"PC: a number alone resets the sounding sample's volume", "C-2 01 C10\n... 02 ...", VOLUMES, 5, "16 64",
     TRACKER_PC},
    {"PC: so does a number beside 3xx", "C-2 01 C10\nD-2 02 301", VOLUMES, 5, "16 64", TRACKER_PC},
    {"PC: the next note takes the named sample", "C-2 01 ...\n... 02 ...\nC-2 .. ...", STARTS, 12, "2+0", TRACKER_PC},
    {"PC: that note keeps the volume", "C-2 01 ...\n... 02 C10\nC-2 .. ...", VOLUMES, 12, "16", TRACKER_PC},
    {"PC: the sounding finetune tunes a 3xx target", "C-2 01 E57\nC-3 02 3FF", PERIODS, 7, "203", TRACKER_PC},
    {"PC: E9x leaves out tick 0", "C-2 01 ...\n... 02 E92", STARTS, 6, "- - 2+0 - 2+0 -", TRACKER_PC},
    {"PC: E9x returns to the note's period", "C-2 01 104\n... .. E92", PERIODS, 6, "408 408 428", TRACKER_PC},
    {"PC: E9x forgets 9xx", "C-2 02 901\n... .. E91", STARTS, 7, "2+0", TRACKER_PC},
    {"PC: E9x needs an earlier note", "... 01 E91", STARTS, 0, "- - -", TRACKER_PC},
    {"PC: E90 replays once", "C-2 01 ...\n... .. E90|... .. EE1", STARTS, 6, "1+0 - - - - - -", TRACKER_PC},
    {"PC: EDx replays the last note", "C-2 01 ...\n... .. ED2", STARTS, 6, "- - 1+0 -", TRACKER_PC},
    {"PC: EDx replays at its number's volume", "C-2 01 C10\n... 02 ED2", VOLUMES, 6, "16 16 32", TRACKER_PC},
    {"PC: ED0 replays nothing", "C-2 01 ...\n... .. ED0", STARTS, 6, "- -", TRACKER_PC},
    {"PC: F00 is ignored", "... .. F00", ROWS, 0, "0:0 0:1", TRACKER_PC},
    {"NoiseTracker: F20 is a speed", "... .. F20", PACE, 1, "32/125", TRACKER_NOISETRACKER},
    {"NoiseTracker: Dxx breaks to the top", "... .. D32", ROWS, 0, "0:0 1:0", TRACKER_NOISETRACKER},
    {"StarTrekker: no Exx", "C-2 01 EC1", VOLUMES, 0, "64 64", TRACKER_STARTREKKER},
    {"Soundtracker: Fxx takes its low digit", "... .. F23", PACE, 0, "3/125", TRACKER_SOUNDTRACKER},
    {"Soundtracker: many Dxx slide the volume", "C-2 01 D02\n... .. D02\n... .. D02", VOLUMES, 0, "64 62 60",
     TRACKER_SOUNDTRACKER},
    {"Soundtracker: one Dxx breaks", "C-2 01 D02", ROWS, 0, "0:0 1:0", TRACKER_SOUNDTRACKER},
    {"Ultimate: 1xy is an arpeggio", "C-2 01 147", PERIODS, 0, "428 339 285", TRACKER_ULTIMATE},
    {"Ultimate: 2x0 bends down", "C-2 01 230", PERIODS, 0, "428 431 434", TRACKER_ULTIMATE},
    {"Ultimate: 20y bends up", "C-2 01 203", PERIODS, 0, "428 425 422", TRACKER_ULTIMATE},
};

static void append_tick(char *text, size_t size, enum watch watch, const struct traced_tick *tick)
{
    const struct traced_voice *voice = &tick->voices[0];
    if (watch == PERIODS || watch == VOLUMES)
        text_append(text, size, "%d ", watch == PERIODS ? voice->period : voice->volume);
    else if (watch == STARTS)
        text_append(text, size, voice->started ? "%d+%u " : "- ", voice->sample, voice->offset);
    else if (watch == PACE)
        text_append(text, size, "%d/%d ", tick->speed, tick->bpm);
    else if (tick->tick == 0)
        text_append(text, size, "%d:%d ", tick->spot.position, tick->spot.row);
}

static void check_effect(void **state)
{
    const struct effect_case *test = *state;
    struct sketch sketch = sketch_of(test->pattern);
    sketch.patterns[1] = test->second_pattern != NULL ? test->second_pattern : "";
    sketch.position_count = 3;
    sketch.positions[1] = sketch.positions[2] = 1;
    struct song *song = unit_open(&sketch, &(struct load_options){.tracker = test->tracker});
    const struct engine_settings settings = unit_settings(MODEL_AUTO);
    struct failure failure;
    struct engine *engine = engine_open(song, &settings, &(struct cue){0}, &failure);

    char seen[256] = "";
    struct traced_tick tick;
    for (int count = 0; strlen(seen) <= strlen(test->expected) && engine_trace(engine, &tick); count++)
        if (count >= test->skipped_ticks)
            append_tick(seen, sizeof seen, test->watch, &tick);
    assert_string_equal(text_trim(seen), test->expected);
    engine_close(engine);
    song_release(song);
}

int test_effects(void)
{
    return unit_run_table("effects", check_effect, cases, COUNT_OF(cases), sizeof cases[0]);
}
