#include "collection/corrections.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Then a line for each: the song, the sample, its role, its pitch in cents or "-", and its kind of chord if any. */
#define HEADING "modscope-corrections 1\n"

enum { FIELD_SIZE = 24, MOST_CENTS = 30000 };

char *corrections_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", "corrections");
}

/* Leaves a string in `text`, even if it fails. */
static bool read_text(const char *path, struct buffer *text, struct failure *failure)
{
    const bool is_sound = (path == NULL || file_read_optional(path, text, failure)) &&
                          (text->size == 0 || bytes_match(buffer_bytes(text), 0, HEADING) ||
                           fail(failure, _("damaged or from a newer version, so it is left as it is")));
    text->size = is_sound ? text->size : 0;
    *buffer_reserve(text, 1) = '\0';
    return is_sound;
}

/* Returns false for a line that is damaged, or about another song. */
static bool parse_line(const char *line, uint64_t contents, struct correction *correction)
{
    char sample[FIELD_SIZE] = "";
    char role[FIELD_SIZE] = "";
    char pitch[FIELD_SIZE] = "";
    char chord[FIELD_SIZE] = "";
    char *rest = NULL;
    int cents = 0;
    if (strtoull(line, &rest, 16) != contents || sscanf(rest, "%23s %23s %23s %23s", sample, role, pitch, chord) < 3)
        return false;
    const int role_number = text_find_word(sample_role_words, role);
    const int kind = text_find_word(chord_kind_words, chord);
    const bool has_pitch = text_to_int(pitch, -MOST_CENTS, MOST_CENTS, &cents);
    if (role_number < 0 || kind < 0)
        return false;
    correction->timbre =
        (struct timbre){(enum sample_role)role_number, has_pitch, (float)cents / 100, (enum chord_kind)kind};
    return text_to_int(sample, 1, UINT16_MAX, &correction->sample);
}

static void print_correction(struct buffer *text, uint64_t contents, struct correction correction)
{
    const struct timbre timbre = correction.timbre;
    char cents[FIELD_SIZE];
    char line[5 * FIELD_SIZE];
    text_format(line, sizeof line, "%016" PRIx64 " %d %s %s %s", contents, correction.sample,
                sample_role_words[timbre.role],
                timbre.has_pitch ? text_format(cents, sizeof cents, "%ld", lroundf(100 * timbre.pitch)) : "-",
                chord_kind_words[timbre.chord]);
    buffer_append_text(text, text_trim(line));
    buffer_append_text(text, "\n");
}

/* Lines that are not understood stay. */
static bool rewrite(const char *path, uint64_t contents, struct correction correction, struct failure *failure)
{
    struct buffer old = {0};
    struct buffer text = {0};
    char *rest = NULL;
    const bool is_read = read_text(path, &old, failure);
    buffer_append_text(&text, old.size == 0 ? HEADING : "");
    for (char *line = strtok_r((char *)old.data, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        struct correction earlier;
        if (!parse_line(line, contents, &earlier) || earlier.sample != correction.sample) {
            buffer_append_text(&text, line);
            buffer_append_text(&text, "\n");
        }
    }
    if (correction.timbre.role != SAMPLE_UNKNOWN)
        print_correction(&text, contents, correction);
    const bool stored = is_read && atomic_file_save(path, buffer_bytes(&text), ATOMIC_FILE_REPLACE_AND_SYNC, failure);
    buffer_free(&text);
    buffer_free(&old);
    return stored;
}

bool corrections_store(uint64_t contents, struct correction correction, struct failure *failure)
{
    char *path = corrections_path();
    if (path == NULL)
        return fail(failure, _("there is no home folder"));
    char *folder = path_folder(path);
    const int lock = folder_lock(folder, failure);
    const bool stored = lock >= 0 && rewrite(path, contents, correction, failure);
    if (lock >= 0)
        close(lock);
    free(folder);
    free(path);
    return stored;
}

struct music *corrections_analyse(struct analysis *analysis, uint64_t contents, const struct cancel_token *cancel,
                                  struct failure *failure)
{
    char *path = corrections_path();
    struct buffer text = {0};
    struct correction *corrections = NULL;
    int count = 0;
    char *rest = NULL;
    *failure = (struct failure){0};
    read_text(path, &text, failure);
    for (char *line = strtok_r((char *)text.data, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        struct correction correction;
        if (parse_line(line, contents, &correction)) {
            corrections = memory_grow(corrections, (size_t)count, sizeof *corrections);
            corrections[count++] = correction;
        }
    }
    struct music *music = music_analyse(analysis, corrections, count, cancel);
    free(corrections);
    buffer_free(&text);
    free(path);
    return music;
}
