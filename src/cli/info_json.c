#include "cli/info_json.h"

#include "base/unicode.h"

/* NULL is null. */
static void print_string(const char *text)
{
    if (text == NULL) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (character == '"' || character == '\\')
            printf("\\%c", (int)character);
        else if (unicode_is_control(character))
            printf("\\u%04x", character);
        else
            fwrite(encoded, 1, unicode_encode(character, encoded), stdout);
    }
    putchar('"');
}

static void print_text_member(const char *key, const char *text)
{
    printf(",\"%s\":", key);
    print_string(text);
}

static void print_samples(const char *key, const struct song_sample *samples, int count, bool with_data)
{
    printf(",\"%s\":[", key);
    for (int index = 0; index < count; index++) {
        const struct song_sample *sample = &samples[index];
        printf("%s{\"number\":%d", index > 0 ? "," : "", index + 1);
        print_text_member("name", sample->name);
        if (with_data)
            printf(",\"length\":%u,\"volume\":%d,\"finetune\":%d,\"loop_start\":%u,\"loop_length\":%u", sample->length,
                   sample->volume, sample->finetune, sample->loop_start, sample->loop_length);
        putchar('}');
    }
    putchar(']');
}

static void print_subsongs(const struct song *song)
{
    fputs(",\"subsongs\":[", stdout);
    for (int index = 0; index < song->subsong_count; index++)
        printf("%s{\"position\":%d,\"duration\":%.3f}", index > 0 ? "," : "", song->subsongs[index].position,
               clock_to_seconds(song->subsongs[index].duration));
    putchar(']');
}

static void print_warnings(const struct warnings *warnings)
{
    fputs(",\"warnings\":[", stdout);
    for (int index = 0; index < warnings_count(warnings); index++) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(warnings, index, LANGUAGE_ENGLISH, text);
        fputs(index > 0 ? "," : "", stdout);
        print_string(text);
    }
    putchar(']');
}

bool info_json_print(void *context, const struct finding *finding)
{
    const struct song *song = finding->song;
    (void)context;
    fputs("{\"file\":", stdout);
    print_string(finding->file);
    print_text_member("member", finding->member);
    print_text_member("title", song->title);
    print_text_member("format", song->format);
    print_text_member("packer", song->packer);
    print_text_member("tracker", song->tracker);
    print_text_member("timing", song->timing != TIMING_AUTO ? timing_words[song->timing] : NULL);
    printf(",\"channels\":%d,\"positions\":%d,\"patterns\":%d,\"duration\":%.3f", song->channel_count,
           song->position_count, song->pattern_count, clock_to_seconds(song->subsongs[0].duration));
    print_subsongs(song);
    print_samples("samples", song->samples, song->sample_count, song->abilities.sample_data);
    print_samples("instruments", song->instruments, song->instrument_count, false);
    print_text_member("message", song->message);
    print_warnings(&song->warnings);
    puts("}");
    return !ferror(stdout);
}
