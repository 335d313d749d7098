/* A check's findings, worded for people: the same on the screen and in --check. */
#include "engine/check.h"

#include "base/i18n.h"
#include "base/text.h"

static void add_size(struct facts *facts, const char *label, size_t bytes)
{
    if (bytes > 0)
        facts_add(facts, label, PLURAL("%zu byte", "%zu bytes", bytes), bytes);
}

struct facts check_facts(const struct song *song, const struct check *check)
{
    struct facts facts = {0};
    size_t waste = 0;
    for (int index = 0; index < check->count; index++)
        waste += check->findings[index].bytes;
    add_size(&facts, _("File"), song->file_size);
    add_size(&facts, _("Patterns"), check->pattern_size * (size_t)song->pattern_count);
    add_size(&facts, song->from_amiga ? _("Chip memory") : _("Samples"), check->sample_bytes);
    add_size(&facts, _("Waste"), waste);
    if (check->timing != TIMING_AUTO)
        facts_add(&facts, _("Needs"), "%s", check->timing == TIMING_CIA ? _("a CIA timer") : _("only the VBlank"));
    return facts;
}

static const char *heading_of(enum finding_kind kind)
{
    static const char *const headings[] = {N_("Ending"), N_("Waste"), N_("Where replayers differ"), N_("Effects used"),
                                           N_("Sync marks")};
    return headings[kind >= FINDING_DIFFERENCE ? 2 + kind - FINDING_DIFFERENCE : kind > FINDING_STOP];
}

const char *check_heading(const struct check *check, int index)
{
    const char *heading = heading_of(check->findings[index].kind);
    return index == 0 || heading != heading_of(check->findings[index - 1].kind) ? _(heading) : NULL;
}

int64_t check_frame(nanoseconds time)
{
    return (time + SECOND / 100) / (SECOND / 50);
}

static void describe_waste(const struct finding *finding, struct finding_words *words)
{
    const unsigned number = (unsigned)finding->number;
    const size_t size = sizeof words->text;
    if (finding->kind == FINDING_UNUSED_SAMPLE)
        text_format(words->text, size, _("sample %02X never plays"), number);
    else if (finding->kind == FINDING_SAME_SAMPLE)
        text_format(words->text, size, _("sample %02X is the same as %02X"), number, (unsigned)finding->other);
    else if (finding->kind == FINDING_SAMPLE_END)
        text_format(words->text, size, _("sample %02X is heard only up to byte %d"), number, finding->other);
    else if (finding->kind == FINDING_UNUSED_PATTERN)
        text_format(words->text, size, _("pattern %u never plays"), number);
    else
        text_format(words->text, size, _("pattern %u is the same as %d"), number, finding->other);
    words->label[0] = '\0';
    if (finding->bytes > 0)
        text_format(words->label, sizeof words->label, "%zu B", finding->bytes);
}

struct finding_words check_describe(const struct song *song, const struct finding *finding)
{
    struct finding_words words = {"", ""};
    const size_t size = sizeof words.text;
    text_format(words.label, sizeof words.label, "%s %d %s %d", _("pos"), finding->spot.position, _("row"),
                finding->spot.row);
    if (song->subsong_count > 1 && (finding->kind <= FINDING_STOP || finding->kind == FINDING_MARK))
        text_format(words.text, size, "%s %d: ", _("Subsong"), finding->number);
    switch (finding->kind) {
    case FINDING_LOOP:
    case FINDING_STOP:
        text_append(words.text, size, "%s", finding->kind == FINDING_LOOP ? _("loops to here") : _("stops here"));
        break;
    case FINDING_DIFFERENCE:
        text_format(words.text, size, _("%s, channel %d: %s"), tracker_rules(finding->tracker)->name,
                    finding->channel + 1, _(finding->meaning));
        if (finding->count > 1)
            text_append(words.text, size, " (%d×)", finding->count);
        break;
    case FINDING_EFFECT:
        text_copy(words.label, sizeof words.label, finding->effect);
        text_format(words.text, size, "%d× %s", finding->count, _(finding->meaning));
        break;
    case FINDING_MARK:
        text_append(words.text, size, _("%s at %.2f s, frame %lld"), finding->effect, clock_to_seconds(finding->time),
                    (long long)check_frame(finding->time));
        break;
    default:
        describe_waste(finding, &words);
    }
    return words;
}
