/* The score: eight sections of four bars in A minor, for drums, bass, chords and melody. */
#include "data/demo/demo.h"

#include <stdbool.h>
#include <string.h>

enum { OCTAVE = 12, FIFTH = 7, DRUM_NOTE = 3 * OCTAVE, LOWEST_ROOT = 2 * OCTAVE + 5 };

enum chords { CHORDS_HELD, CHORDS_PUMPING, CHORDS_ARPEGGIO };

struct section {
    const char *harmony; /* a letter a bar: a capital for major, a small one for minor */
    const char *drums;
    const char *last_drums;
    const char *bass; /* r: root, o: octave, f: fifth, -: die away */
    enum chords chords;
    enum voice melody_voice;
    const char *const *melody; /* a bar a line, three letters a row: a note, "." to hold, "-" to die away */
};

static const char *const dawn[] = {
    "A2 .  .  C3 .  .  E3 .  A3 .  .  E3 .  .  C3 .  ", "A2 .  .  C3 .  .  F3 .  A3 .  .  F3 .  .  C3 .  ",
    "G2 .  .  C3 .  .  E3 .  G3 .  .  E3 .  .  C3 .  ", "G2 .  .  B2 .  .  D3 .  G3 .  .  .  D3 .  B2 .  "};
static const char *const question[] = {
    "E3 .  .  .  A2 .  C3 .  E3 .  .  D3 .  .  C3 .  ", "C3 .  .  .  A2 .  C3 .  F3 .  .  E3 .  .  C3 .  ",
    "E3 .  .  .  G2 .  C3 .  G3 .  .  F3 .  .  E3 .  ", "D3 .  .  .  .  .  B2 .  D3 .  .  .  .  .  -  -  "};
static const char *const answer[] = {
    "E3 .  .  .  A2 .  C3 .  E3 .  .  D3 .  .  C3 .  ", "C3 .  .  .  A2 .  C3 .  F3 .  .  G3 .  .  A3 .  ",
    "G3 .  .  E3 .  .  C3 .  E3 .  G3 .  A3 .  G3 .  ", "D3 .  .  B2 .  .  G2 .  B2 .  C3 .  D3 .  E3 .  "};
static const char *const chorus[] = {
    "A3 .  .  .  .  .  G3 .  F3 .  .  .  C3 .  F3 .  ", "G3 .  .  .  .  .  F3 .  D3 .  .  .  B2 .  D3 .  ",
    "E3 .  .  G3 .  .  B3 .  G3 .  .  .  E3 .  D3 .  ", "C3 .  .  D3 .  .  E3 .  .  .  .  .  .  .  -  -  "};
static const char *const climb[] = {
    "F3 .  .  .  .  .  E3 .  D3 .  .  .  F3 .  A3 .  ", "A3 .  .  .  .  .  G3 .  F3 .  .  .  A3 .  F3 .  ",
    "E3 .  .  .  .  .  B2 .  E3 .  .  .  G#3.  .  .  ", "B3 .  .  .  .  .  .  .  .  .  .  .  -  -  -  -  "};
static const char *const dusk[] = {
    "A3 .  .  .  .  .  G3 .  F3 .  .  .  C3 .  F3 .  ", "G3 .  .  .  .  .  D3 .  G3 .  .  .  B3 .  .  .  ",
    "A3 .  .  .  .  .  E3 .  C3 .  .  .  B2 .  .  .  ", "A2 .  .  .  .  .  .  .  -  -  -  -  -  -  -  -  "};

static const struct section sections[PATTERN_COUNT] = {
    {"aFCG", "K.h.K.h.K.h.K.hh", "K.h.K.h.K.S.S.SS", "r..r..r.r..r..o-", CHORDS_PUMPING, BELL, dawn},
    {"aFCG", "K.h.S.hKK.h.S.o.", "K.h.S.hKK.h.S.hS", "r.or-.r.r.or-.f.", CHORDS_PUMPING, LEAD, question},
    {"aFCG", "K.h.S.hKK.h.S.o.", "K.h.S.hKK.SKS.SS", "r.or-.r.r.or-.f.", CHORDS_PUMPING, LEAD, answer},
    {"FGea", "KhohShohKhohShoh", "KhohShohKhoKS.SS", "r-o-r-o-r-o-r-of", CHORDS_HELD, LEAD, chorus},
    {"dFEE", "KhohShohKhohShoh", "K.S.K.S.SSKSSSSS", "r-o-r-o-r-o-r-of", CHORDS_HELD, LEAD, climb},
    {"aFCG", "C.......K.....h.", "K.h.K.h.K.S.SSSS", "r.........-.f.o-", CHORDS_ARPEGGIO, BELL, question},
    {"aFCG", "KhohShoKKhohShoh", "K.h.S.hKK.SKS.SS", "r.or-.r.r.or-.f.", CHORDS_ARPEGGIO, LEAD, answer},
    {"FGaa", "KhohShohKhohShoh", "C...............", "r...r.o.r.------", CHORDS_HELD, LEAD, dusk},
};

static int semitone_of(char letter)
{
    static const char scale[] = "c.d.ef.g.a.b";
    return (int)(strchr(scale, letter | 0x20) - scale);
}

static int root_of(char harmony)
{
    return LOWEST_ROOT + (semitone_of(harmony) + OCTAVE - LOWEST_ROOT % OCTAVE) % OCTAVE;
}

static struct step drums(const struct section *section, int bar, int beat)
{
    static const char letters[] = "KShoC";
    const char *found = strchr(letters, (bar == BARS_A_PATTERN - 1 ? section->last_drums : section->drums)[beat]);
    if (found == NULL)
        return (struct step){0};
    const int voice = KICK + (int)(found - letters);
    const int ghost = voice == SNARE ? 0xC24 : 0xC0E;
    return (struct step){DRUM_NOTE, voice, beat % 2 == 1 && voice != KICK ? ghost : 0};
}

static struct step bass(const struct section *section, int bar, int beat)
{
    const char letter = section->bass[beat];
    const int root = root_of(section->harmony[bar]);
    /* ProTracker ends at B-3, so the highest roots leap only a fifth. */
    const int leap = letter == 'o' && root < 3 * OCTAVE ? OCTAVE : FIFTH;
    if (letter == '.' || letter == '-')
        return (struct step){.effect = letter == '-' ? 0xA06 : 0};
    return (struct step){letter == 'r' ? root : root + leap, BASS, 0};
}

static struct step chords(const struct section *section, int bar, int beat)
{
    const char harmony = section->harmony[bar];
    const bool minor = harmony >= 'a';
    const int root = root_of(harmony);
    const int pad = minor ? MINOR_PAD : MAJOR_PAD;
    if (section->chords == CHORDS_ARPEGGIO)
        return (struct step){beat % 2 == 0 ? root : 0, beat % 2 == 0 ? BLEEP : 0, minor ? 0x037 : 0x047};
    if (section->melody == dusk && bar == BARS_A_PATTERN - 1)
        return (struct step){.effect = 0xEB3};
    if (section->chords == CHORDS_HELD)
        return (struct step){beat == 0 ? root : 0, beat == 0 ? pad : 0, 0};
    /* The pad ducks under each beat, and swells back. */
    if (beat % 4 == 0)
        return (struct step){beat == 0 ? root : 0, pad, 0xC0A};
    return (struct step){.effect = beat % 4 == 3 ? 0 : 0xA30};
}

static struct step melody(const struct section *section, int bar, int beat)
{
    const char *text = section->melody[bar] + (size_t)3 * (size_t)beat;
    const bool has_lasted = beat >= 2 && text[-3] == '.' && section->melody_voice == LEAD;
    if (text[0] == '.')
        return (struct step){.effect = has_lasted ? 0x472 : 0};
    if (text[0] == '-')
        return (struct step){.effect = section->melody == dusk ? 0x601 : 0x605};
    const bool sharp = text[1] == '#';
    return (struct step){semitone_of(text[0]) + sharp + OCTAVE * (text[1 + sharp] - '0'), (int)section->melody_voice,
                         0};
}

struct step score_step(int pattern, int row, int channel)
{
    static struct step (*const parts[CHANNEL_COUNT])(const struct section *, int, int) = {drums, bass, chords, melody};
    return parts[channel](&sections[pattern], row / ROWS_A_BAR, row % ROWS_A_BAR);
}
