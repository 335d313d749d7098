/* Searches for one member of an archive on disk, from the nearest bookmark. */
#include "files/search_steps.h"

#include "files/archive/bookmarks.h"

/* Returns the bookmark, unless it has reached the end and is closed. */
static struct bookmark *search_from(struct search *search, struct archive_format format, struct bookmark *bookmark)
{
    struct enclosure enclosure = {
        {.descriptor = bookmark->descriptor}, format, &bookmark->companions, bookmark->own_name};
    search->companions.innermost = &enclosure;
    int64_t *allowance = search->allowance;
    bookmark->allowance = *allowance;
    search->allowance = &bookmark->allowance;
    search->bookmark = bookmark;
    search->resumed = bookmark->passed.count > 0;
    search->depth = 1;
    if (bookmark->holds_member && search_wants(search, bookmark->name)) {
        search_member_data(search, bookmark->name, buffer_bytes(&bookmark->data));
        search_leave_member(search, bookmark->name);
    }
    const bool has_more = search_members(search, NULL, bookmark->unarchiver);
    search->allowance = allowance;
    search->companions.innermost = NULL;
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
        return search_from(search, format, bookmark);
    search_report_archive(search, NULL, &failure);
    bookmark_close(bookmark);
    return NULL;
}

void search_resume(struct search *search, struct archive_format format, int descriptor, const struct stat *status)
{
    struct turn turn;
    struct bookmark *bookmark = bookmarks_take(search->bookmarks, &turn, status, search->wanted_member);
    if (bookmark != NULL)
        bookmark = search_from(search, format, bookmark);
    if (bookmark == NULL && !search->visited && !watch_is_cancelled(search->watch))
        bookmark = search_from_start(search, format, bookmark_open(descriptor, status));
    bookmarks_put(search->bookmarks, &turn, bookmark);
}
