/* Unpacks one member of an archive for the search, and judges whether a failure is worth a word. */
#include "files/search_steps.h"

#include "base/numbers.h"
#include "files/archive/archive_cache.h"
#include "files/file.h"

enum { HELD_LIMIT = 2 * FILE_SIZE_LIMIT }; /* the members of all levels together */

static bool may_hold_songs(struct bytes data)
{
    const struct bytes head = bytes_slice(data, 0, MODULE_HEAD_SIZE);
    return head.size > 0 && (search_is_archive(head) || song_may_open(head, FILE_SIZE_LIMIT));
}

void search_member_data(struct member_search *search, const char *member, struct bytes data)
{
    search->held += data.size;
    search_data(search, member, data);
    search->held -= data.size;
}

/* What is left of a module in a download that broke off still plays, with a warning. */
static void salvage(struct member_search *search, const char *member, struct bytes data, const struct failure *failure)
{
    struct failure ignored;
    struct song *song = song_open(data, &search->options, &ignored);
    const bool warns = song != NULL && song->warnings.counts[WARNING_SAMPLES_CUT] > 0;
    search_report(search, member, warns ? song : NULL, warns ? NULL : failure);
    song_release(song);
}

/* Of a program's payload, only the head is unpacked unless that is promising. */
static enum member_result read_member(const struct member_search *search, struct unarchiver *unarchiver,
                                      struct buffer *data, struct failure *failure)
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

void search_member(struct member_search *search, struct unarchiver *unarchiver, const char *member)
{
    struct buffer data = {0};
    struct failure failure;
    const enum member_result result = read_member(search, unarchiver, &data, &failure);
    if (result == MEMBER_READ) {
        search_member_data(search, member, buffer_bytes(&data));
        if (search->cached_archive != NULL && search->depth == 1)
            cached_archive_hold(search->cached_archive, member, search->companions.innermost->member, &data);
    } else if (result == MEMBER_UNREADABLE && (!failure.unrecognised || may_hold_songs(buffer_bytes(&data)))) {
        failure.unrecognised = false;
        salvage(search, member, buffer_bytes(&data), &failure);
    } else if (may_hold_songs(buffer_bytes(&data))) {
        search_report(search, member, NULL, &failure);
    } else {
        search->reason = failure;
        search->reason.unrecognised |= unarchiver_is_guess(unarchiver);
    }
    search_leave_member(search, member);
    buffer_free(&data);
}
