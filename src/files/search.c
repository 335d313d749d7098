#include "files/search.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/archive/archive_signature.h"
#include "files/archive/bookmarks.h"
#include "files/file.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

enum {
    NESTING_LIMIT = 4,
    HELD_LIMIT = 2 * FILE_SIZE_LIMIT, /* the members of all levels together */
};

void search_report(struct search *search, const char *member, struct song *song, const struct failure *failure)
{
    char *path = member != NULL ? path_join(search->file, member) : text_duplicate(search->file);
    const struct finding finding = {path, search->file, member, song, failure, search->from_pipe};
    search->visited = true;
    search->stopped = !search->visit(search->context, &finding);
    free(path);
}

/* What only might have been an archive is no more worth a word than any other file that is no module. */
static void report_archive(struct search *search, const char *member, const struct failure *failure)
{
    if (!failure->unrecognised)
        search_report(search, member, NULL, failure);
    else if (member == NULL)
        search->excuse = *failure;
}

bool search_is_archive(struct bytes head)
{
    return archive_identify(&(struct archive_source){head, -1}).reader != NULL;
}

static bool may_hold_songs(struct bytes data)
{
    const struct bytes head = bytes_slice(data, 0, MODULE_HEAD_SIZE);
    return head.size > 0 && (search_is_archive(head) || song_may_open(head, FILE_SIZE_LIMIT));
}

static bool names_exactly(const struct search *search, const char *member)
{
    return search->wanted_member != NULL && member != NULL && strcmp(search->wanted_member, member) == 0;
}

/* A member that the path names exactly is the last that it can mean. */
static void leave_member(struct search *search, const char *member)
{
    search->stopped |= search->visited && names_exactly(search, member);
}

/* Then it can find one member, but can speak neither for a folder nor for the archive. */
static bool has_missed_members(const struct search *search)
{
    return search->resumed && search->depth == 1;
}

static bool is_wanted(const struct search *search, const char *member)
{
    const char *wanted = search->wanted_member;
    if (wanted == NULL || member == NULL || names_exactly(search, member) || path_within(wanted, member) != NULL)
        return true;
    return path_within(member, wanted) != NULL && !has_missed_members(search);
}

static void visit_member_data(struct search *search, const char *member, struct bytes data)
{
    search->held += data.size;
    search_data(search, member, data);
    search->held -= data.size;
}

/* What is left of a module in a download that broke off still plays, with a warning. */
static void salvage(struct search *search, const char *member, struct bytes data, const struct failure *failure)
{
    struct failure ignored;
    struct song *song = song_open(data, &search->options, &ignored);
    const bool warns = song != NULL && song->warnings.counts[WARNING_SAMPLES_CUT] > 0;
    search_report(search, member, warns ? song : NULL, warns ? NULL : failure);
    song_release(song);
}

/* Of a program's payload, only the head is unpacked unless that is promising. */
static enum member_result read_member(const struct search *search, struct unarchiver *unarchiver, struct buffer *data,
                                      struct failure *failure)
{
    const size_t limit = min_size(FILE_SIZE_LIMIT, HELD_LIMIT - search->held);
    if (unarchiver_is_guess(unarchiver)) {
        const enum member_result result = unarchiver_read(unarchiver, min_size(limit, MODULE_HEAD_SIZE), data, failure);
        if (result != MEMBER_TOO_LARGE || *search->allowance < 0)
            return result;
        if (!may_hold_songs(buffer_bytes(data)))
            return MEMBER_READ;
    }
    return unarchiver_read(unarchiver, limit, data, failure);
}

static void visit_member(struct search *search, struct unarchiver *unarchiver, const char *member)
{
    struct buffer data = {0};
    struct failure failure;
    const enum member_result result = read_member(search, unarchiver, &data, &failure);
    if (result == MEMBER_READ) {
        visit_member_data(search, member, buffer_bytes(&data));
        if (search->bookmark != NULL && search->depth == 1)
            bookmark_hold(search->bookmark, member, &data);
    } else if (result == MEMBER_UNREADABLE && (!failure.unrecognised || may_hold_songs(buffer_bytes(&data)))) {
        failure.unrecognised = false;
        salvage(search, member, buffer_bytes(&data), &failure);
    } else if (may_hold_songs(buffer_bytes(&data))) {
        search_report(search, member, NULL, &failure);
    } else {
        search->excuse = failure;
        search->excuse.unrecognised |= unarchiver_is_guess(unarchiver);
    }
    leave_member(search, member);
    buffer_free(&data);
}

/* The wanted member goes by the name that it was asked for, so that a path keeps its spelling. */
static char *member_path(const struct search *search, const char *outer, const struct unarchiver *unarchiver,
                         const char *name)
{
    const char *wanted = search->wanted_member;
    const char *rest = wanted != NULL && outer != NULL ? path_within(wanted, outer) : wanted;
    const size_t length = rest != NULL ? unarchiver_match(unarchiver, rest) : 0;
    if (length > 0)
        return text_allocate("%.*s", (int)(rest + length - wanted), wanted);
    if (rest != NULL && (text_starts_with(rest, "./") || strcmp(rest, ".") == 0))
        return text_allocate("%.*s./%s", (int)(rest - wanted), wanted, name);
    return path_join(outer != NULL ? outer : "", name);
}

/* Passes over damage. A stretch of it is told once, and not to one who wants a member that may lie behind it. */
static bool next_member(struct search *search, const char *outer, struct unarchiver *unarchiver, const char **name)
{
    struct failure failure;
    enum unarchiver_step step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_DAMAGE && (search->wanted_member == NULL || names_exactly(search, outer)))
        report_archive(search, outer, &failure);
    else if (step == UNARCHIVER_DAMAGE)
        search->excuse = failure;
    while (step == UNARCHIVER_DAMAGE && !watch_is_cancelled(search->watch))
        step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_FAILED && !search->stopped && !has_missed_members(search)) {
        report_archive(search, outer, &failure);
        search->stopped |= *search->allowance < 0;
    }
    return step == UNARCHIVER_MEMBER && !search->stopped;
}

/* Returns whether any are left. */
static bool visit_members(struct search *search, const char *outer, struct unarchiver *unarchiver)
{
    while (!search->stopped && !watch_is_cancelled(search->watch)) {
        const char *name = NULL;
        if (!next_member(search, outer, unarchiver, &name))
            return false;
        if (search->bookmark != NULL && search->depth == 1)
            bookmark_pass(search->bookmark, name);
        char *inner = name != NULL ? member_path(search, outer, unarchiver, name) : NULL;
        if (is_wanted(search, inner != NULL ? inner : outer))
            visit_member(search, unarchiver, inner != NULL ? inner : outer);
        free(inner);
    }
    return true;
}

static void visit_archive(struct search *search, const char *member, struct archive_source source,
                          struct archive_format format)
{
    struct failure failure;
    struct unarchiver *unarchiver = NULL;
    if (search->depth == NESTING_LIMIT)
        fail(&failure, _("archives nested too deeply"));
    else
        unarchiver = unarchiver_open(source, format, &failure);
    if (unarchiver == NULL) {
        report_archive(search, member, &failure);
        return;
    }
    search->depth++;
    visit_members(search, member, unarchiver);
    search->depth--;
    unarchiver_close(unarchiver);
}

void search_data(struct search *search, const char *member, struct bytes data)
{
    const struct archive_source source = {data, -1, search->allowance};
    const struct archive_format format = archive_identify(&source);
    if (format.reader != NULL) {
        visit_archive(search, member, source, format);
        return;
    }
    if (member == NULL && search->wanted_member != NULL)
        return;
    struct failure failure;
    struct song *song = song_open(data, &search->options, &failure);
    if (song != NULL || member == NULL || !failure.unrecognised)
        search_report(search, member, song, song == NULL ? &failure : NULL);
    song_release(song);
}

/* Returns the bookmark, unless it has reached the end and is closed. */
static struct bookmark *search_from(struct search *search, struct bookmark *bookmark)
{
    int64_t *allowance = search->allowance;
    bookmark->allowance = *allowance;
    search->allowance = &bookmark->allowance;
    search->bookmark = bookmark;
    search->resumed = bookmark->passed.count > 0;
    search->depth = 1;
    if (bookmark->holds_member && is_wanted(search, bookmark->name)) {
        visit_member_data(search, bookmark->name, buffer_bytes(&bookmark->data));
        leave_member(search, bookmark->name);
    }
    const bool has_more = visit_members(search, NULL, bookmark->unarchiver);
    search->allowance = allowance;
    if (has_more)
        return bookmark;
    bookmark_close(bookmark);
    return NULL;
}

static struct bookmark *search_from_start(struct search *search, struct archive_format format,
                                          struct bookmark *bookmark)
{
    struct failure failure;
    const struct archive_source source = {.descriptor = bookmark->descriptor, .allowance = &bookmark->allowance};
    bookmark->allowance = *search->allowance;
    bookmark->unarchiver = unarchiver_open(source, format, &failure);
    if (bookmark->unarchiver != NULL)
        return search_from(search, bookmark);
    report_archive(search, NULL, &failure);
    bookmark_close(bookmark);
    return NULL;
}

static void find_member(struct search *search, struct archive_format format, int descriptor, const struct stat *status)
{
    struct turn turn;
    struct bookmark *bookmark = bookmarks_take(search->bookmarks, &turn, status, search->wanted_member);
    if (bookmark != NULL)
        bookmark = search_from(search, bookmark);
    if (bookmark == NULL && !search->visited && !watch_is_cancelled(search->watch))
        bookmark = search_from_start(search, format, bookmark_open(descriptor, status));
    bookmarks_put(search->bookmarks, &turn, bookmark);
}

bool search_archive_file(struct search *search, struct bytes head, int descriptor, const struct stat *status)
{
    const struct archive_source source = {head, descriptor, search->allowance};
    const struct archive_format format = archive_identify(&source);
    if (format.reader == NULL)
        return false;
    watch_got_answer(search->watch);
    if (search->wanted_member != NULL && search->bookmarks != NULL)
        find_member(search, format, descriptor, status);
    else
        visit_archive(search, NULL, source, format);
    return true;
}
