#include "engine/song_description.h"

#include "base/i18n.h"
#include "base/text.h"

void facts_add(struct facts *facts, const char *label, const char *format, ...)
{
    struct fact *fact = &facts->at[facts->count];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(fact->value, sizeof fact->value, format, arguments);
    va_end(arguments);
    fact->label = label;
    facts->count += fact->value[0] != '\0';
}

/* How many of the sample slots have sound in them, where the engine can tell. */
static int count_samples(const struct song *song)
{
    int count = 0;
    for (int index = 0; index < song->sample_count; index++)
        count += !song->abilities.sample_data || song->samples[index].length > 0;
    return count;
}

struct facts facts_of(const struct song *song)
{
    struct facts facts = {0};
    facts_add(&facts, _("Format"), "%s", song->format);
    if (song->packer != NULL)
        facts_add(&facts, _("Packer"), "%s", song->packer);
    facts_add(&facts, _("Tracker"), "%s", song->tracker_name);
    if (song->timing != TIMING_AUTO)
        facts_add(&facts, _("Timing"), "%s", song->timing == TIMING_CIA ? "CIA" : "VBlank");
    facts_add(&facts, _("Duration"), "%s", clock_format(song->subsongs[0].duration).text);
    facts_add(&facts, _("Channels"), "%d", song->channel_count);
    facts_add(&facts, _("Positions"), "%d", song->position_count);
    if (song->unused_count > 0)
        facts_add(&facts, _("Patterns"), PLURAL("%d (%d unused)", "%d (%d unused)", song->unused_count),
                  song->pattern_count, song->unused_count);
    else
        facts_add(&facts, _("Patterns"), "%d", song->pattern_count);
    if (song->instrument_count > 0)
        facts_add(&facts, _("Instruments"), "%d", song->instrument_count);
    facts_add(&facts, _("Samples"), "%d", count_samples(song));
    return facts;
}

struct fact facts_of_subsong(const struct song *song, int subsong)
{
    struct fact fact = {.label = _("Subsong")};
    text_format(fact.value, sizeof fact.value, _("%s from position %d"),
                clock_format(song->subsongs[subsong].duration).text, song->subsongs[subsong].position);
    return fact;
}
