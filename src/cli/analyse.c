/* --analyse, as text or as JSON: a song's key, tempo, samples and chords. */
#include "base/i18n.h"
#include "base/text.h"
#include "cli/inputs.h"
#include "cli/print.h"
#include "collection/corrections.h"
#include "playlist/fingerprint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 128, BARS_A_LINE = 4 };

static const struct transcript_row *row_of_beat(const struct music *music, int beat)
{
    return &music->analysis->transcript->rows[music->beats[beat].first_row];
}

/* The beat after the last of this playing of a position. */
static int end_of_position(const struct music *music, int first)
{
    const struct transcript_row *row = row_of_beat(music, first);
    int end = first + 1;
    while (end < music->beat_count && row_of_beat(music, end)->part == row->part &&
           row_of_beat(music, end)->spot.position == row->spot.position)
        end++;
    return end;
}

static void print_json_word(const char *before, const char *word)
{
    fputs(before, stdout);
    print_json_string(word[0] != '\0' ? word : NULL);
}

static void print_json(const char *path, const struct music *music)
{
    char text[TEXT_SIZE] = "";
    if (music->key.kind != CHORD_NONE)
        text_format(text, sizeof text, "%s %s", music_name_root(music, music->key.root),
                    chord_kind_words[music->key.kind]);
    print_json_word("{\"path\":", path);
    print_json_word(",\"key\":", text);
    printf(",\"tuning\":%ld,\"bpm\":%.2f,\"beats_per_bar\":%d,\"samples\":[", lroundf(100 * music->tuning), music->bpm,
           music->beats_per_bar);
    for (int index = 0; index < music->analysis->sample_count; index++) {
        const struct timbre *timbre = &music->timbres[index];
        printf("%s{\"number\":%d", index > 0 ? "," : "", index + 1);
        print_json_word(",\"role\":", sample_role_words[timbre->role]);
        printf(timbre->has_pitch ? ",\"pitch\":%.2f" : ",\"pitch\":null", (double)timbre->pitch);
        print_json_word(",\"chord\":", chord_kind_words[timbre->chord]);
        putchar('}');
    }
    fputs("],\"chart\":[", stdout);
    for (int first = 0, end = 0; first < music->beat_count; first = end) {
        end = end_of_position(music, first);
        printf("%s{\"position\":%d,\"chords\":[", first > 0 ? "," : "", row_of_beat(music, first)->spot.position);
        for (int beat = first; beat < end; beat++)
            print_json_word(beat > first ? "," : "",
                            music_name_chord(music, music->beats[beat].chord, text, sizeof text));
        fputs("]}", stdout);
    }
    puts("]}");
}

/* A chord is named as a bar starts and where it changes. A dot holds it, and a dash is none. */
static void print_position(const struct music *music, int first, int end)
{
    char before[TEXT_SIZE] = "";
    printf("    %3d ", row_of_beat(music, first)->spot.position);
    for (int beat = first, bars = 0; beat < end; beat++) {
        char name[TEXT_SIZE];
        const bool begins_bar = music->beats[beat].begins_bar;
        if (begins_bar)
            fputs(bars++ % BARS_A_LINE == 0 && beat > first ? "|\n        | " : "| ", stdout);
        music_name_chord(music, music->beats[beat].chord, name, sizeof name);
        printf("%-*s ", begins_bar ? 3 : 2,
               name[0] == '\0'                           ? "-"
               : begins_bar || strcmp(name, before) != 0 ? name
                                                         : ".");
        text_copy(before, sizeof before, name);
    }
    puts("|");
}

static void print_music(const char *path, const struct music *music)
{
    char text[TEXT_SIZE];
    print_line("%s", path);
    print_fact(_("Key"), music_name_key(music, text, sizeof text)[0] != '\0' ? text : _("not known"));
    print_fact(_("Tuning"), text_format(text, sizeof text, _("%+ld cents"), lroundf(100 * music->tuning)));
    print_fact(_("Tempo"), text_format(text, sizeof text, _("%.4g BPM in %d/4"), music->bpm, music->beats_per_bar));
    print_line("  %s", _("Sample list"));
    for (int number = 1; number <= music->analysis->sample_count; number++)
        if (music_describe_sample(music, number, text, sizeof text)[0] != '\0')
            print_line("    %02X %s", number, text);
    print_line("  %s", _("Chords by position"));
    for (int first = 0, end = 0; first < music->beat_count; first = end) {
        end = end_of_position(music, first);
        if (first > 0 && row_of_beat(music, first)->part != row_of_beat(music, first - 1)->part)
            putchar('\n');
        print_position(music, first, end);
    }
    putchar('\n');
}

static bool analyse_song(void *context, const struct found_song *found)
{
    const struct invocation *invocation = context;
    struct analysis *analysis = song_analyse(found->song, NULL);
    struct failure failure;
    if (analysis->samples == NULL || analysis->transcript == NULL) {
        fail(&failure, _("cannot be analysed: %s"), _(analysis->reason));
        error_log_add(invocation->errors, found->path, failure.message);
    } else {
        struct music *music = corrections_analyse(analysis, fingerprint_bytes(found->contents), NULL, &failure);
        char *path = corrections_path();
        if (failure.message[0] != '\0')
            error_log_add(invocation->errors, path, failure.message);
        (invocation->options->json ? print_json : print_music)(found->path, music);
        free(path);
        music_release(music);
    }
    analysis_release(analysis);
    return !ferror(stdout);
}

void run_analyse(const struct invocation *invocation)
{
    struct invocation context = *invocation;
    inputs_visit(invocation, FOLDERS_ARE_SEARCHED, (struct song_visitor){analyse_song, &context});
}
