/* --info, for people. */
#include "cli/modes.h"

#include "base/i18n.h"
#include "base/text.h"
#include "cli/info_json.h"
#include "cli/inputs.h"
#include "cli/print.h"
#include "engine/facts.h"

#include <string.h>

enum { LABEL_WIDTH = 14, NAME_WIDTH = 24 };

static void print_fact(const char *label, const char *value)
{
    print_text("  ");
    print_column(label, LABEL_WIDTH);
    print_line("%s", value);
}

static void print_sample(const struct song_sample *sample, int number)
{
    print_text("    %02X ", number);
    if (sample->length == 0) {
        print_line("%s", sample->name);
        return;
    }
    print_column(sample->name, NAME_WIDTH);
    print_text("%6u  %s %2d  %s %+d", sample->length, _("vol"), sample->volume, _("fine"), sample->finetune);
    if (sample->loop_length > 0)
        print_text("  %s %u-%u", _("loop"), sample->loop_start, sample->loop_start + sample->loop_length);
    if (sample->synthesis != NULL)
        print_text("  (%s)", _(sample->synthesis));
    putchar('\n');
}

/* Empty slots between the others are kept, as the names may spell out a message. */
static void print_samples(const char *heading, const struct song_sample *samples, int count)
{
    count = song_count_used_slots(samples, count);
    if (count > 0)
        print_line("  %s", heading);
    for (int index = 0; index < count; index++)
        print_sample(&samples[index], index + 1);
}

static void print_message(const char *message)
{
    print_line("  %s", _("Message"));
    while (*message != '\0') {
        const size_t length = strcspn(message, "\n");
        print_line("    %.*s", (int)length, message);
        message += length + (message[length] == '\n');
    }
}

static bool print_song(void *context, const struct finding *finding)
{
    bool *is_first = context;
    const struct song *song = finding->song;
    const struct facts facts = facts_of(song);
    if (!*is_first)
        putchar('\n');
    *is_first = false;
    print_line("%s", finding->path);
    print_fact(_("Title"), song->title);
    for (int index = 0; index < facts.count; index++)
        print_fact(facts.at[index].label, facts.at[index].value);
    for (int index = 0; index < song->subsong_count && song->subsong_count > 1; index++) {
        const struct fact fact = facts_of_subsong(song, index);
        char label[64];
        print_fact(text_format(label, sizeof label, "%s %d", fact.label, index + 1), fact.value);
    }
    for (int index = 0; index < warnings_count(&song->warnings); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(&song->warnings, index, LANGUAGE_OF_USER, text);
        print_fact(_("Warning"), text);
    }
    print_samples(_("Instrument list"), song->instruments, song->instrument_count);
    print_samples(_("Sample list"), song->samples, song->sample_count);
    if (song->message != NULL)
        print_message(song->message);
    return !ferror(stdout);
}

void run_info(const struct invocation *invocation)
{
    bool is_first = true;
    inputs_visit(invocation, FOLDERS_ARE_SEARCHED,
                 (struct song_taker){invocation->options->json ? info_json_print : print_song, &is_first});
}
