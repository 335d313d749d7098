#include "export/output_names.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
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
static void cut_extensions(char *name)
{
    static const char *const extensions[] = {".gz", ".bz2", ".xz",   ".pp",  ".mod", ".s3m",
                                             ".xm", ".it",  ".mptm", ".stk", ".nst", ".wow"};
    for (int index = 0; index < COUNT_OF(extensions); index++)
        if (text_has_suffix_nocase(name, extensions[index]))
            name[strlen(name) - strlen(extensions[index])] = '\0';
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
    cut_extensions(output_names_make_safe(path_name(found->path), name));
    if (name[0] == '\0' && output_names_make_safe(found->song->title, name)[0] == '\0')
        text_copy(name, sizeof name, "song");
    return output_names_claim(names, name);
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
