#include "files/search.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/bookmarks.h"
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

bool search_is_archive(struct bytes head)
{
    const char *format = unarchiver_identify(head);
    return format != NULL && (!module_is_tagged(head) || strcmp(format, "tar") == 0);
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

static void visit_member(struct search *search, struct unarchiver *unarchiver, const char *member)
{
    struct buffer data = {0};
    struct failure failure;
    const size_t limit = min_size(FILE_SIZE_LIMIT, HELD_LIMIT - search->held);
    const enum member_result result = unarchiver_read(unarchiver, limit, &data, &failure);
    const struct bytes head = bytes_slice(buffer_bytes(&data), 0, MODULE_HEAD_SIZE);
    if (result == MEMBER_READ) {
        visit_member_data(search, member, buffer_bytes(&data));
        if (search->bookmark != NULL && search->depth == 1)
            bookmark_hold(search->bookmark, member, &data);
    } else if (result == MEMBER_UNREADABLE) {
        salvage(search, member, buffer_bytes(&data), &failure);
    } else if (search_is_archive(head) || song_may_open(head, FILE_SIZE_LIMIT)) {
        search_report(search, member, NULL, &failure);
    } else {
        search->excuse = failure;
    }
    leave_member(search, member);
    buffer_free(&data);
}

/* Returns whether any are left. */
static bool visit_members(struct search *search, const char *outer, struct unarchiver *unarchiver)
{
    while (!search->stopped && !watch_is_cancelled(search->watch)) {
        const char *name = NULL;
        struct failure failure;
        const enum unarchiver_step step = unarchiver_next(unarchiver, &name, &failure);
        if (step == UNARCHIVER_FAILED && !has_missed_members(search)) {
            search_report(search, outer, NULL, &failure);
            search->stopped |= *search->allowance < 0;
        }
        if (step != UNARCHIVER_MEMBER)
            return false;
        if (search->bookmark != NULL && search->depth == 1)
            bookmark_pass(search->bookmark, name);
        char *inner = name != NULL ? path_join(outer != NULL ? outer : "", name) : NULL;
        if (is_wanted(search, inner != NULL ? inner : outer))
            visit_member(search, unarchiver, inner != NULL ? inner : outer);
        free(inner);
    }
    return true;
}

static void visit_archive(struct search *search, const char *member, struct bytes data, int descriptor)
{
    struct failure failure;
    struct unarchiver *unarchiver = NULL;
    if (search->depth == NESTING_LIMIT)
        fail(&failure, _("archives nested too deeply"));
    else
        unarchiver = unarchiver_open(data, descriptor, search->allowance, &failure);
    if (unarchiver == NULL) {
        search_report(search, member, NULL, &failure);
        return;
    }
    search->depth++;
    visit_members(search, member, unarchiver);
    search->depth--;
    unarchiver_close(unarchiver);
}

void search_data(struct search *search, const char *member, struct bytes data)
{
    if (search_is_archive(data)) {
        visit_archive(search, member, data, -1);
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

static struct bookmark *search_from_start(struct search *search, struct bytes head, struct bookmark *bookmark)
{
    struct failure failure;
    bookmark->unarchiver = unarchiver_open(head, bookmark->descriptor, &bookmark->allowance, &failure);
    if (bookmark->unarchiver != NULL)
        return search_from(search, bookmark);
    search_report(search, NULL, NULL, &failure);
    bookmark_close(bookmark);
    return NULL;
}

static void find_member(struct search *search, struct bytes head, int descriptor, const struct stat *status)
{
    struct turn turn;
    struct bookmark *bookmark = bookmarks_take(search->bookmarks, &turn, status, search->wanted_member);
    if (bookmark != NULL)
        bookmark = search_from(search, bookmark);
    if (bookmark == NULL && !search->visited && !watch_is_cancelled(search->watch))
        bookmark = search_from_start(search, head, bookmark_open(descriptor, status));
    bookmarks_put(search->bookmarks, &turn, bookmark);
}

void search_archive_file(struct search *search, struct bytes head, int descriptor, const struct stat *status)
{
    if (search->wanted_member != NULL && search->bookmarks != NULL)
        find_member(search, head, descriptor, status);
    else
        visit_archive(search, NULL, head, descriptor);
}
