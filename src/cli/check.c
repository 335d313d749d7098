/* --check, as text or as JSON. */
#include "engine/check.h"
#include "base/i18n.h"
#include "cli/inputs.h"
#include "cli/print.h"

enum { PLACE_WIDTH = 15 };

static void print_json_finding(const struct finding *finding)
{
    const enum finding_kind kind = finding->kind;
    if (kind == FINDING_UNUSED_SAMPLE || kind == FINDING_UNUSED_PATTERN) {
        printf("%d", finding->number);
        return;
    }
    if (kind == FINDING_SAME_SAMPLE || kind == FINDING_SAME_PATTERN || kind == FINDING_SAMPLE_END) {
        printf("{\"number\":%d,\"%s\":%d,\"bytes\":%zu}", finding->number,
               kind == FINDING_SAMPLE_END ? "length" : "same_as", finding->other, finding->bytes);
        return;
    }
    printf("{\"position\":%d,\"row\":%d", finding->spot.position, finding->spot.row);
    if (kind >= FINDING_DIFFERENCE)
        printf(",\"channel\":%d", finding->channel + 1);
    if (kind == FINDING_DIFFERENCE || kind == FINDING_EFFECT)
        printf(",\"count\":%d", finding->count);
    else
        printf(",\"subsong\":%d", finding->number);
    if (kind == FINDING_MARK)
        printf(",\"time\":%.3f,\"frame\":%lld", clock_to_seconds(finding->time), (long long)check_frame(finding->time));
    if (kind == FINDING_DIFFERENCE)
        printf(",\"replayer\":\"%s\"", tracker_word(finding->tracker));
    if (kind >= FINDING_DIFFERENCE) {
        fputs(kind == FINDING_DIFFERENCE ? ",\"cause\":" : ",\"effect\":", stdout);
        print_json_string(kind == FINDING_DIFFERENCE ? finding->meaning : finding->effect);
    }
    putchar('}');
}

static void print_json(const struct found_song *found, const struct check *check)
{
    static const char *const keys[FINDING_KIND_COUNT] = {"loops",
                                                         "stops",
                                                         "unused_samples",
                                                         "identical_samples",
                                                         "unreached_ends",
                                                         "unused_patterns",
                                                         "identical_patterns",
                                                         "differences",
                                                         "effects",
                                                         "marks"};
    fputs("{\"path\":", stdout);
    print_json_string(found->path);
    printf(",\"size\":%zu,\"sample_bytes\":%zu", found->song->file_size, check->sample_bytes);
    printf(check->pattern_size > 0 ? ",\"pattern_bytes\":%zu" : ",\"pattern_bytes\":null",
           check->pattern_size * (size_t)found->song->pattern_count);
    fputs(",\"timing\":", stdout);
    print_json_string(check->timing != TIMING_AUTO ? timing_words[check->timing] : NULL);
    for (int kind = 0, index = 0; kind < FINDING_KIND_COUNT; kind++) {
        printf(",\"%s\":[", keys[kind]);
        for (const int first = index; index < check->count && (int)check->findings[index].kind == kind; index++) {
            fputs(index > first ? "," : "", stdout);
            print_json_finding(&check->findings[index]);
        }
        putchar(']');
    }
    puts("}");
}

static void print_findings(const struct found_song *found, const struct check *check)
{
    const struct facts facts = check_facts(found->song, check);
    print_line("%s", found->path);
    for (int index = 0; index < facts.count; index++)
        print_fact(facts.at[index].label, facts.at[index].value);
    for (int index = 0; index < check->count; index++) {
        const struct finding_words words = check_describe(found->song, &check->findings[index]);
        if (check_heading(check, index) != NULL)
            print_line("  %s", check_heading(check, index));
        print_text("    ");
        print_column(words.label, PLACE_WIDTH);
        print_line("%s", words.text);
    }
    putchar('\n');
}

static bool check_one(void *context, const struct found_song *found)
{
    const struct invocation *invocation = context;
    struct analysis *analysis = song_analyse(found->song, NULL);
    struct check check = check_song(analysis, NULL);
    struct failure failure;
    (invocation->options->json ? print_json : print_findings)(found, &check);
    if (analysis->transcript == NULL) {
        fail(&failure, _("cannot be analysed: %s"), _(analysis->reason));
        error_log_add(invocation->errors, found->path, failure.message);
    }
    check_free(&check);
    analysis_release(analysis);
    return !ferror(stdout);
}

void run_check(const struct invocation *invocation)
{
    struct invocation context = *invocation;
    inputs_visit(invocation, FOLDERS_ARE_SEARCHED, (struct song_visitor){check_one, &context});
}
