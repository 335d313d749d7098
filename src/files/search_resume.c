/* Searches for one member of an archive on disk, from the nearest cached_archive. */
#include "files/search_steps.h"

#include "files/archive/archive_cache.h"

/* Returns the cached_archive, unless it has reached the end and is closed. */
static struct cached_archive *search_from(struct member_search *search, struct archive_format format,
                                          struct cached_archive *cached_archive)
{
    struct enclosure enclosure = {
        {.descriptor = cached_archive->descriptor}, format, &cached_archive->companions, cached_archive->own_name};
    search->companions.innermost = &enclosure;
    int64_t *allowance = search->allowance;
    cached_archive->allowance = *allowance;
    search->allowance = &cached_archive->allowance;
    search->cached_archive = cached_archive;
    search->resumed = cached_archive->passed.count > 0;
    search->depth = 1;
    if (cached_archive->holds_member && search_wants(search, cached_archive->name)) {
        search_member_data(search, cached_archive->name, buffer_bytes(&cached_archive->data));
        search_leave_member(search, cached_archive->name);
    }
    const bool has_more = search_members(search, NULL, cached_archive->unarchiver);
    search->allowance = allowance;
    search->companions.innermost = NULL;
    if (has_more)
        return cached_archive;
    cached_archive_close(cached_archive);
    return NULL;
}

static struct cached_archive *search_from_start(struct member_search *search, struct archive_format format,
                                                struct cached_archive *cached_archive)
{
    struct failure failure;
    const struct archive_source source = {.descriptor = cached_archive->descriptor,
                                          .allowance = &cached_archive->allowance};
    cached_archive->allowance = *search->allowance;
    cached_archive->unarchiver = unarchiver_open(source, format, &failure);
    if (cached_archive->unarchiver != NULL)
        return search_from(search, format, cached_archive);
    search_report_archive(search, NULL, &failure);
    cached_archive_close(cached_archive);
    return NULL;
}

void search_resume(struct member_search *search, struct archive_format format, int descriptor,
                   const struct stat *status)
{
    struct turn turn;
    struct cached_archive *cached_archive =
        archive_cache_take(search->archive_cache, &turn, status, search->wanted_member);
    if (cached_archive != NULL)
        cached_archive = search_from(search, format, cached_archive);
    if (cached_archive == NULL && !search->visited && !cancel_requested(search->cancel))
        cached_archive = search_from_start(search, format, cached_archive_open(descriptor, status));
    archive_cache_put(search->archive_cache, &turn, cached_archive);
}
