#include "export/output_names.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/external_samples.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void output_names_free(struct output_names *names)
{
    hash_set_free(&names->stems);
    hash_set_free(&names->numbers_tried);
    file_set_free(&names->inputs);
    free(names->root);
}

void output_names_protect(struct output_names *names, const char *input_path)
{
    const char *member = NULL;
    char *file = path_split_member(input_path, &member);
    struct stat status;
    if ((path_is_standard_stream(file) ? fstat(STDIN_FILENO, &status) : stat(file, &status)) == 0)
        file_set_add(&names->inputs, &status);
    free(file);
}

bool output_names_is_input(const struct output_names *names, const char *path)
{
    struct stat status;
    const int result = path_is_standard_stream(path) ? fstat(STDOUT_FILENO, &status) : stat(path, &status);
    return result == 0 && S_ISREG(status.st_mode) && file_set_holds(&names->inputs, &status);
}

void output_names_keep_folder(struct output_names *names, const char *path)
{
    char *whole = path_normalize(path);
    if (names->root == NULL)
        names->root = path_is_folder(path) ? text_duplicate(whole) : path_folder(whole);
    while (strcmp(names->root, whole) != 0 && path_within(whole, names->root) == NULL) {
        char *above = path_folder(names->root);
        free(names->root);
        names->root = above;
    }
    free(whole);
}

char *output_names_make_safe(const char *text, char name[SAFE_NAME_SIZE])
{
    size_t length = 0;
    for (text += strspn(text, ". -"); *text != '\0' && length + UNICODE_ENCODED_SIZE < SAFE_NAME_SIZE;) {
        const uint32_t character = unicode_next(&text);
        const bool is_awkward =
            unicode_is_control(character) || (character < 0x80 && strchr("/\\:*?\"<>|", (int)character) != NULL);
        length += unicode_encode(is_awkward ? '_' : character, name + length);
    }
    while (length > 0 && strchr(". ", name[length - 1]) != NULL)
        length--;
    name[length] = '\0';
    return name;
}

/* Any other ending is part of the name, as in the Amiga's "mod.title". */
static const char *const packed_endings[] = {".gz", ".bz2", ".xz", ".pp", NULL};
static const char *const song_endings[] = {".mod", ".s3m", ".xm", ".it", ".mptm", ".stk", ".nst", ".wow", NULL};

static char *cut_endings(char *name, const char *const *endings)
{
    for (; *endings != NULL; endings++)
        if (text_has_suffix_nocase(name, *endings))
            name[strlen(name) - strlen(*endings)] = '\0';
    return name;
}

/* Fills a safe name that is empty, and puts the kept folders before it, an archive as one. The caller frees it. */
static char *with_folders(const struct output_names *names, const struct found_song *found, char name[SAFE_NAME_SIZE])
{
    if (name[0] == '\0' && output_names_make_safe(found->song->title, name)[0] == '\0')
        text_copy(name, SAFE_NAME_SIZE, "song");
    if (names->root == NULL)
        return text_duplicate(name);
    char *file = path_normalize(found->file);
    const char *below = path_within(file, names->root) != NULL ? path_within(file, names->root) : "";
    char *path = found->member != NULL ? path_join(below, found->member) : text_duplicate(below);
    char safe[SAFE_NAME_SIZE];
    struct buffer result = {0};
    for (char *rest = path; strchr(rest, '/') != NULL;) {
        buffer_append_text(&result, output_names_make_safe(strsep(&rest, "/"), safe));
        buffer_append_text(&result, safe[0] != '\0' ? "/" : "");
    }
    buffer_append(&result, name, strlen(name) + 1);
    free(path);
    free(file);
    return (char *)result.data;
}

/* The lowest number not yet tried for this name. A binary search, as a collection may hold thousands of "untitled". */
static int take_number(struct output_names *names, uint64_t name_hash)
{
    int last = 0;
    for (int step = 1 << 29; step > 0; step /= 2)
        if (hash_set_holds(&names->numbers_tried, hash_extend(name_hash, (uint64_t)last + (uint64_t)step)))
            last += step;
    hash_set_add(&names->numbers_tried, hash_extend(name_hash, (uint64_t)last + 1));
    return last + 1;
}

char *output_names_claim_stem(struct output_names *names, const struct found_song *found)
{
    char name[SAFE_NAME_SIZE];
    cut_endings(cut_endings(output_names_make_safe(path_name(found->path), name), packed_endings), song_endings);
    char *wanted = with_folders(names, found, name);
    char *stem = output_names_claim(names, wanted);
    free(wanted);
    return stem;
}

/* The hashes are inverted, to keep whole names apart from stems. A song may be its own companion. */
static bool claim_with_companions(struct output_names *names, const char *name, const struct companion_files *asked)
{
    const uint64_t own = ~text_hash_without_case(name);
    bool is_free = hash_set_add(&names->stems, own);
    for (size_t index = 0; index < asked->count && is_free; index++) {
        char *other = companion_name(name, asked->at[index].affix);
        const uint64_t hash = ~text_hash_without_case(other);
        is_free = asked->at[index].contents.size == 0 || hash == own || hash_set_add(&names->stems, hash);
        free(other);
    }
    return is_free;
}

char *output_names_claim_copy(struct output_names *names, const struct found_song *found)
{
    char name[SAFE_NAME_SIZE];
    cut_endings(output_names_make_safe(path_name(found->path), name),
                (const char *const[]){".zst", ".lzma", ".Z", NULL});
    char *whole = with_folders(names, found, cut_endings(name, packed_endings));
    char *stem = cut_endings(text_duplicate(whole), song_endings);
    char *copy = NULL;
    do {
        const int number = take_number(names, ~text_hash_without_case(whole));
        free(copy);
        copy = number == 1 ? text_duplicate(whole) : text_allocate("%s (%d)%s", stem, number, whole + strlen(stem));
    } while (!claim_with_companions(names, copy, found->companions));
    free(stem);
    free(whole);
    return copy;
}

char *output_names_claim(struct output_names *names, const char *name)
{
    for (;;) {
        const int number = take_number(names, text_hash_without_case(name));
        char *stem = number == 1 ? text_duplicate(name) : text_allocate("%s (%d)", name, number);
        if (hash_set_add(&names->stems, text_hash_without_case(stem)))
            return stem;
        free(stem);
    }
}
