#include "files/search.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/archive/archive_cache.h"
#include "files/archive/archive_signature.h"
#include "files/file.h"
#include "files/path.h"
#include "files/search_steps.h"
#include "helper/crunchers.h"

#include <stdlib.h>
#include <string.h>

enum { NESTING_LIMIT = 4 };

void search_report(struct member_search *search, const char *member, struct song *song, const struct failure *failure)
{
    char *path = member != NULL ? path_join(search->file, member) : text_duplicate(search->file);
    const struct finding finding = {path, search->file, member, song, failure, search->from_pipe, search->contents};
    search->visited = true;
    search->stopped = !search->visit(search->context, &finding);
    free(path);
}

void search_report_archive(struct member_search *search, const char *member, const struct failure *failure)
{
    if (!failure->unrecognised)
        search_report(search, member, NULL, failure);
    else if (member == NULL)
        search->reason = *failure;
}

bool search_is_archive(struct bytes head)
{
    return archive_identify(&(struct archive_source){head, -1}).reader != NULL;
}

static bool names_exactly(const struct member_search *search, const char *member)
{
    return search->wanted_member != NULL && member != NULL && strcmp(search->wanted_member, member) == 0;
}

void search_leave_member(struct member_search *search, const char *member)
{
    search->stopped |= search->visited && names_exactly(search, member);
}

/* Then it can find one member, but can speak neither for a folder nor for the archive. */
static bool has_missed_members(const struct member_search *search)
{
    return search->resumed && search->depth == 1;
}

bool search_wants(const struct member_search *search, const char *member)
{
    const char *wanted = search->wanted_member;
    if (wanted == NULL || member == NULL || names_exactly(search, member) || path_within(wanted, member) != NULL)
        return true;
    return path_within(member, wanted) != NULL && !has_missed_members(search);
}

/* The wanted member goes by the name that it was asked for, so that a path keeps its spelling. */
static char *member_path(const struct member_search *search, const char *outer, const struct unarchiver *unarchiver,
                         const char *name)
{
    const char *wanted = search->wanted_member;
    const char *rest = wanted != NULL && outer != NULL ? path_within(wanted, outer) : wanted;
    const size_t length = rest != NULL ? unarchiver_match(unarchiver, rest) : 0;
    if (length > 0)
        return text_allocate("%.*s", (int)(rest + length - wanted), wanted);
    if (rest != NULL && (text_has_prefix_nocase(rest, "./") || strcmp(rest, ".") == 0))
        return text_allocate("%.*s./%s", (int)(rest - wanted), wanted, name);
    return path_join(outer != NULL ? outer : "", name);
}

/* Passes over damage. A stretch of it is told once, and not to one who wants a member that may lie behind it. */
static bool next_member(struct member_search *search, const char *outer, struct unarchiver *unarchiver,
                        const char **name)
{
    struct failure failure;
    enum unarchiver_step step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_DAMAGE && (search->wanted_member == NULL || names_exactly(search, outer)))
        search_report_archive(search, outer, &failure);
    else if (step == UNARCHIVER_DAMAGE)
        search->reason = failure;
    while (step == UNARCHIVER_DAMAGE && !cancel_requested(search->cancel))
        step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_FAILED && !search->stopped && !has_missed_members(search)) {
        search_report_archive(search, outer, &failure);
        search->stopped |= *search->allowance < 0;
    }
    return step == UNARCHIVER_MEMBER && !search->stopped;
}

bool search_members(struct member_search *search, const char *outer, struct unarchiver *unarchiver)
{
    while (!search->stopped && !cancel_requested(search->cancel)) {
        const char *name = NULL;
        if (!next_member(search, outer, unarchiver, &name))
            return false;
        if (search->cached_archive != NULL && search->depth == 1)
            cached_archive_pass(search->cached_archive, name);
        search->companions.innermost->member = name;
        char *inner = name != NULL ? member_path(search, outer, unarchiver, name) : NULL;
        if (search_wants(search, inner != NULL ? inner : outer))
            search_member(search, unarchiver, inner != NULL ? inner : outer);
        free(inner);
    }
    return true;
}

static void visit_archive(struct member_search *search, const char *member, struct archive_source source,
                          struct archive_format format)
{
    struct failure failure;
    struct unarchiver *unarchiver = NULL;
    if (search->depth == NESTING_LIMIT)
        fail(&failure, _("archives nested too deeply"));
    else
        unarchiver = unarchiver_open(source, format, &failure);
    if (unarchiver == NULL) {
        search_report_archive(search, member, &failure);
        return;
    }
    struct companion_index companions = {0};
    struct enclosure enclosure = {source, format, &companions, NULL, search->companions.innermost};
    search->companions.innermost = &enclosure;
    search->depth++;
    search_members(search, member, unarchiver);
    search->depth--;
    search->companions.innermost = enclosure.outer;
    companion_index_free(&companions);
    unarchiver_close(unarchiver);
}

/* A crunched file is nearly always a song, but DMS holds a disk. Returns whether this one was an archive. */
static bool visit_crunched_archive(struct member_search *search, const char *member, struct bytes data)
{
    if (cruncher_identify(data) == NULL || *search->allowance < 0)
        return false;
    struct buffer contents = {0};
    struct failure ignored;
    const bool undone = cruncher_undo(data, &contents, &ignored);
    *search->allowance -= (int64_t)contents.size;
    const bool is_archive =
        undone && search->held + contents.size <= FILE_SIZE_LIMIT && search_is_archive(buffer_bytes(&contents));
    if (is_archive)
        search_member_data(search, member, buffer_bytes(&contents));
    buffer_free(&contents);
    return is_archive;
}

void search_data(struct member_search *search, const char *member, struct bytes data)
{
    const struct archive_source source = {data, -1, search->allowance};
    const struct archive_format format = archive_identify(&source);
    if (format.reader != NULL) {
        visit_archive(search, member, source, format);
        return;
    }
    if (member == NULL && search->wanted_member != NULL) {
        visit_crunched_archive(search, member, data);
        return;
    }
    struct failure failure;
    struct song *song = song_open(data, &search->options, &failure);
    if (song == NULL && visit_crunched_archive(search, member, data))
        return;
    search->contents = data;
    if (song != NULL || member == NULL || !failure.unrecognised)
        search_report(search, member, song, song == NULL ? &failure : NULL);
    else if (failure.names_format)
        search->reason = failure;
    search->contents = (struct bytes){0};
    song_release(song);
}

bool search_archive_file(struct member_search *search, struct bytes head, int descriptor, const struct stat *status)
{
    const struct archive_source source = {head, descriptor, search->allowance};
    const struct archive_format format = archive_identify(&source);
    if (format.reader == NULL)
        return false;
    cancel_token_end_io(search->cancel);
    if (search->wanted_member != NULL && search->archive_cache != NULL)
        search_resume(search, format, descriptor, status);
    else
        visit_archive(search, NULL, source, format);
    return true;
}
