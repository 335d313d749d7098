/* Puts the value of an XM, S3M or IT command into words, after its name. */
#include "engine/openmpt/dialect.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"

struct phrase {
    enum dialect dialect;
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
    if (phrase->dialect == DIALECT_XM && (phrase->value & 4) != 0)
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
    if (!has_both || phrase->dialect == DIALECT_XM)
        SAY(phrase, x != 0 ? for_x : for_y, phrase->name, x != 0 ? x : y);
    else if (x == 0xF || y == 0xF)
        SAY(phrase, y == 0xF ? for_x : for_y, text_format(fine, sizeof fine, _("fine %s"), phrase->name),
            y == 0xF ? x : y);
    else if (phrase->dialect == DIALECT_S3M)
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
    if (phrase->dialect == DIALECT_XM)
        say_either_way(phrase, _("%s right %d"), _("%s left %d"));
    else
        say_either_way(phrase, _("%s left %d"), _("%s right %d"));
}

static void say_and_slide(struct phrase *phrase)
{
    struct phrase slide = {phrase->dialect, _("volume slide"), phrase->value};
    if (slide.value == 0)
        SAY(&slide, _("%s, as before"), slide.name);
    else
        say_slide(&slide);
    SAY(phrase, "%s + %s", phrase->name, slide.text);
}

/* A form has a function, or else a wording that takes the name and the value, scaled by so many bits. */
static const struct wording {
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

const char *dialect_legend(enum dialect dialect, enum form form)
{
    if (dialect == DIALECT_XM && form == FORM_SLIDE)
        return N_("x0 up, 0y down");
    return dialect == DIALECT_XM && form == FORM_PAN_SLIDE ? N_("x0 right, 0y left") : wordings[form].legend;
}

void dialect_explain(enum dialect dialect, enum column column, const char *digits, char *text, size_t size)
{
    struct phrase phrase = {dialect};
    const struct dialect_command *command = dialect_find(dialect, column, digits, &phrase.value);
    if (command == NULL) {
        text_append(text, size, "%s", _("not a command of this format"));
        return;
    }
    const struct wording *wording = &wordings[command->form];
    phrase.name = _(command->name);
    if (wording->remembers && phrase.value == 0)
        SAY(&phrase, _("%s, as before"), phrase.name);
    else if (wording->say != NULL)
        wording->say(&phrase);
    else
        SAY(&phrase, _(wording->format), phrase.name, phrase.value << wording->shift);
    text_append(text, size, "%s", phrase.text);
}
