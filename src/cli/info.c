/* --info, as text or as JSON. */
#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "cli/inputs.h"
#include "cli/modes.h"
#include "cli/print.h"
#include "engine/song_description.h"
#include "files/reader.h"

#include <string.h>

/* ---- JSON, one line a song. Nothing in it depends on the locale. */

static void print_json_member(const char *key, const char *text)
{
    printf(",\"%s\":", key);
    print_json_string(text);
}

static void print_json_samples(const char *key, const struct song_sample *samples, int count, bool with_data)
{
    printf(",\"%s\":[", key);
    for (int index = 0; index < count; index++) {
        const struct song_sample *sample = &samples[index];
        printf("%s{\"number\":%d", index > 0 ? "," : "", index + 1);
        print_json_member("name", sample->name);
        if (with_data)
            printf(",\"length\":%u,\"volume\":%d,\"finetune\":%d,\"loop_start\":%u,\"loop_length\":%u", sample->length,
                   sample->volume, sample->finetune, sample->loop_start, sample->loop_length);
        putchar('}');
    }
    putchar(']');
}

static void print_json_subsongs(const struct song *song)
{
    fputs(",\"subsongs\":[", stdout);
    for (int index = 0; index < song->subsong_count; index++)
        printf("%s{\"position\":%d,\"duration\":%.3f}", index > 0 ? "," : "", song->subsongs[index].position,
               clock_to_seconds(song->subsongs[index].duration));
    putchar(']');
}

static void print_json_warnings(const struct warnings *warnings)
{
    fputs(",\"warnings\":[", stdout);
    for (int index = 0; index < warnings_count(warnings); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(warnings, index, LANGUAGE_ENGLISH, text);
        fputs(index > 0 ? "," : "", stdout);
        print_json_string(text);
    }
    putchar(']');
}

static bool print_json_song(void *context, const struct found_song *found)
{
    const struct song *song = found->song;
    (void)context;
    fputs("{\"file\":", stdout);
    print_json_string(found->file);
    print_json_member("member", found->member);
    print_json_member("title", song->title);
    print_json_member("format", song->format);
    print_json_member("packer", song->packer);
    print_json_member("tracker", song->tracker);
    print_json_member("timing", song->timing != TIMING_AUTO ? timing_words[song->timing] : NULL);
    printf(",\"channels\":%d,\"positions\":%d,\"patterns\":%d,\"duration\":%.3f", song->channel_count,
           song->position_count, song->pattern_count, clock_to_seconds(song->subsongs[0].duration));
    print_json_subsongs(song);
    print_json_samples("samples", song->samples, song->sample_count,
                       song->abilities.sample_data && song->wave_length == 0);
    print_json_samples("instruments", song->instruments, song->instrument_count, false);
    print_json_member("message", song->message);
    print_json_warnings(&song->warnings);
    puts("}");
    return !ferror(stdout);
}

/* ---- Text */

enum { NAME_WIDTH = 24 };

static void print_sample(const struct song_sample *sample, int number, bool are_waves)
{
    print_text("    %02X ", number);
    if (sample->length == 0 || are_waves) {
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
static void print_samples(const char *heading, const struct song_sample *samples, int count, bool are_waves)
{
    count = song_count_used_slots(samples, count);
    if (count > 0)
        print_line("  %s", heading);
    for (int index = 0; index < count; index++)
        print_sample(&samples[index], index + 1, are_waves);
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

static bool print_song(void *context, const struct found_song *found)
{
    bool *is_first = context;
    const struct song *song = found->song;
    const struct facts facts = facts_of(song);
    if (!*is_first)
        putchar('\n');
    *is_first = false;
    print_line("%s", found->path);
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
    print_samples(_("Instrument list"), song->instruments, song->instrument_count, false);
    print_samples(_("Sample list"), song->samples, song->sample_count, song->wave_length > 0);
    if (song->message != NULL)
        print_message(song->message);
    return !ferror(stdout);
}

void run_info(const struct invocation *invocation)
{
    bool is_first = true;
    inputs_visit(invocation, FOLDERS_ARE_SEARCHED,
                 (struct song_visitor){invocation->options->json ? print_json_song : print_song, &is_first});
}
