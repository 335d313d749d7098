/* Playlists in the PLS format: lines of "File1=name" under "[playlist]". */
#include "files/list/list_file.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

struct pls_entry {
    int section; /* lists that were joined each count from 1 */
    unsigned long number;
    char *name; /* within the document */
};

static int compare_entries(const void *first, const void *second)
{
    const struct pls_entry *left = first;
    const struct pls_entry *right = second;
    if (left->section != right->section)
        return left->section - right->section;
    if (left->number != right->number)
        return left->number < right->number ? -1 : 1;
    return (left->name > right->name) - (left->name < right->name);
}

/* An INI library would cut long lines, and names at " ;". */
static bool parse_entry(char *line, struct pls_entry *entry)
{
    if (!text_has_prefix_nocase(line, "File"))
        return false;
    char *rest = NULL;
    entry->number = strtoul(line + strlen("File"), &rest, 10);
    rest += strspn(rest, " \t");
    if (*rest != '=' && *rest != ':')
        return false;
    entry->name = text_trim(rest + 1);
    return entry->name[0] != '\0';
}

bool pls_parse(struct bytes document, struct entry_visitor visitor, struct failure *failure)
{
    char *text = unicode_from_document_keeping_bytes(document);
    struct pls_entry *entries = NULL;
    struct pls_entry entry = {0};
    size_t count = 0;
    const char *stray = NULL;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        line = text_trim(line);
        entry.section += line[0] == '[';
        if (parse_entry(line, &entry)) {
            entries = memory_grow(entries, count, sizeof *entries);
            entries[count++] = entry;
        } else if (stray == NULL && strchr("[;#", line[0]) == NULL && strpbrk(line, "=:") == NULL) {
            stray = line;
        }
    }
    if (count > 0)
        qsort(entries, count, sizeof *entries, compare_entries);
    bool goes_on = true;
    for (size_t index = 0; index < count && goes_on; index++)
        goes_on = visitor.visit(visitor.context, &entries[index].name, 1);
    const bool complete = stray == NULL || fail(failure, _("not a line of a PLS playlist: %.80s"), stray);
    free(entries);
    free(text);
    return complete;
}
