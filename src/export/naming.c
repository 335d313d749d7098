#include "export/naming.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void naming_free(struct naming *naming)
{
    hash_set_free(&naming->stems);
    hash_set_free(&naming->numbers_tried);
    file_set_free(&naming->inputs);
}

void naming_protect(struct naming *naming, const char *input_path)
{
    const char *member = NULL;
    char *file = path_split_member(input_path, &member);
    struct stat status;
    if ((path_is_standard_stream(file) ? fstat(STDIN_FILENO, &status) : stat(file, &status)) == 0)
        file_set_add(&naming->inputs, &status);
    free(file);
}

bool naming_is_input(const struct naming *naming, const char *path)
{
    struct stat status;
    const int result = path_is_standard_stream(path) ? fstat(STDOUT_FILENO, &status) : stat(path, &status);
    return result == 0 && S_ISREG(status.st_mode) && file_set_holds(&naming->inputs, &status);
}

char *naming_make_safe(const char *text, char name[SAFE_NAME_SIZE])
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

/* The first that this name has not tried. Found by halving, as a collection may hold thousands of "untitled". */
static int take_number(struct naming *naming, uint64_t name_hash)
{
    int last = 0;
    for (int step = 1 << 29; step > 0; step /= 2)
        if (hash_set_holds(&naming->numbers_tried, hash_extend(name_hash, (uint64_t)last + (uint64_t)step)))
            last += step;
    hash_set_add(&naming->numbers_tried, hash_extend(name_hash, (uint64_t)last + 1));
    return last + 1;
}

char *naming_claim_stem(struct naming *naming, const struct finding *finding)
{
    char name[SAFE_NAME_SIZE];
    cut_extensions(naming_make_safe(path_name(finding->path), name));
    if (name[0] == '\0' && naming_make_safe(finding->song->title, name)[0] == '\0')
        text_copy(name, sizeof name, "song");
    return naming_claim(naming, name);
}

char *naming_claim(struct naming *naming, const char *name)
{
    for (;;) {
        const int number = take_number(naming, text_hash_without_case(name));
        char *stem = number == 1 ? text_duplicate(name) : text_allocate("%s (%d)", name, number);
        if (hash_set_add(&naming->stems, text_hash_without_case(stem)))
            return stem;
        free(stem);
    }
}
