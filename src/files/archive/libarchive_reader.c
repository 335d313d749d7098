/* Reads zip, RAR, 7z, tar and compressed files, through libarchive: from member to member, and past damage. */
#include "files/archive/archive_reader.h"

#include "base/i18n.h"

#if HAVE_LIBARCHIVE

#include "files/archive/libarchive_handle.h"

#include <string.h>

static int family(const struct libarchive_handle *handle)
{
    return handle->library.format(handle->archive) & ARCHIVE_FORMAT_BASE_MASK;
}

static bool is_filtered(const struct libarchive_handle *handle)
{
    return handle->library.filter_count(handle->archive) > 1;
}

/* Returns the library's status, with ARCHIVE_OK for a warning. */
static int read_header(struct libarchive_handle *handle, struct failure *failure)
{
    /* To pass over a member of a compressed stream is to unpack it all the same. */
    const bool solid =
        is_filtered(handle) || family(handle) == ARCHIVE_FORMAT_7ZIP || family(handle) == ARCHIVE_FORMAT_RAR_V5;
    if (!archive_source_spend(handle->input.source, solid && handle->unread > 0 ? handle->unread : COST_OF_A_MEMBER,
                              failure))
        return ARCHIVE_FATAL;
    locale_t usual = uselocale(handle->utf8);
    const int status = handle->library.read_next_header(handle->archive, &handle->entry);
    uselocale(usual);
    const bool found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    handle->unread = found ? handle->library.entry_size(handle->entry) : 0;
    if (!found && status != ARCHIVE_EOF)
        libarchive_fail(handle, failure);
    return found ? ARCHIVE_OK : status;
}

/* Starts again, passes the headers that were read, and reads the next. */
static int read_header_afresh(struct libarchive_handle *handle, enum approach approach, struct failure *failure)
{
    int status = libarchive_start(handle, approach, failure) ? ARCHIVE_OK : ARCHIVE_FATAL;
    for (int index = 0; index <= handle->count && (status == ARCHIVE_OK || status == ARCHIVE_FAILED); index++)
        status = read_header(handle, failure);
    return status;
}

/* The library gives up on a zip or RAR at a damaged header. */
static bool resume(struct libarchive_handle *handle)
{
    if (handle->archive == NULL || is_filtered(handle))
        return false;
    const bool is_zip = family(handle) == ARCHIVE_FORMAT_ZIP;
    if (!is_zip && strcmp(handle->format, "RAR") != 0)
        return false;
    struct failure ignored;
    const bool is_rar5 = bytes_match(archive_source_peek(handle->input.source, 6, 1, &handle->input.window), 0, "\1");
    const enum resumable format = is_zip ? RESUMABLE_ZIP : is_rar5 ? RESUMABLE_RAR5 : RESUMABLE_RAR4;
    const int64_t consumed = handle->library.filter_bytes(handle->archive, 0);
    return libarchive_input_resume(&handle->input, format, consumed > 0 ? (uint64_t)consumed : 0) &&
           libarchive_start(handle, is_zip ? ZIP_BY_STREAM : RAR_RESUMED, &ignored);
}

static enum unarchiver_step next_entry(struct libarchive_handle *handle, struct failure *failure)
{
    int status = read_header(handle, failure);
    /* Any compressed file that opens with a block of zeros passes for an empty tar. */
    if (status == ARCHIVE_EOF && handle->count == 0 && is_filtered(handle))
        status = read_header_afresh(handle, NOT_AS_TAR, failure);
    else if (status == ARCHIVE_RETRY && handle->approach == AS_USUAL)
        status = read_header_afresh(handle, PAST_ZEROS, failure);
    else if (status == ARCHIVE_FATAL && handle->member_failed && handle->approach == AS_USUAL && !is_filtered(handle))
        status = read_header_afresh(handle, AS_USUAL, failure);
    handle->member_failed = false;
    if (status == ARCHIVE_EOF)
        return UNARCHIVER_END;
    handle->count++;
    if (status == ARCHIVE_OK)
        return UNARCHIVER_MEMBER;
    return status != ARCHIVE_FATAL || resume(handle) ? UNARCHIVER_DAMAGE : UNARCHIVER_FAILED;
}

static const char *entry_name(const struct libarchive_handle *handle)
{
    locale_t usual = uselocale(handle->utf8);
    const char *name = handle->library.entry_pathname(handle->entry);
    if (name == NULL)
        name = handle->library.entry_pathname_utf8(handle->entry);
    uselocale(usual);
    return name != NULL ? name : "";
}

static enum unarchiver_step next_member(void *state, struct archive_member *member, struct failure *failure)
{
    struct libarchive_handle *handle = state;
    if (family(handle) == ARCHIVE_FORMAT_RAW)
        return UNARCHIVER_END;
    enum unarchiver_step step = next_entry(handle, failure);
    while (step == UNARCHIVER_MEMBER && handle->library.entry_filetype(handle->entry) != AE_IFREG)
        step = next_entry(handle, failure);
    if (step != UNARCHIVER_MEMBER)
        return step;
    const bool lone_file = family(handle) == ARCHIVE_FORMAT_RAW;
    /* With neither a filter nor a format, nothing but the signature was an archive's. */
    if (lone_file && !is_filtered(handle)) {
        fail(failure, _("the archive is damaged"));
        return UNARCHIVER_FAILED;
    }
    const bool from_dos = family(handle) == ARCHIVE_FORMAT_ZIP || family(handle) == ARCHIVE_FORMAT_RAR;
    *member = (struct archive_member){lone_file ? NULL : entry_name(handle), from_dos ? "CP437" : NULL, handle->count,
                                      handle->unread};
    return step;
}

static ptrdiff_t read_member(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct libarchive_handle *handle = state;
    const bool is_encrypted = handle->library.entry_is_encrypted(handle->entry) != 0;
    const la_ssize_t count = is_encrypted ? -1 : handle->library.read_data(handle->archive, data, size);
    handle->member_failed = count < 0;
    if (is_encrypted)
        fail(failure, _("encrypted with a password"));
    else if (count < 0)
        libarchive_fail(handle, failure);
    else
        handle->unread -= count;
    return count < 0 ? -1 : count;
}

const struct archive_reader libarchive_reader = {libarchive_open, libarchive_close, next_member, read_member};

#else

static void *refuse(const struct archive_source *source, const struct archive_format *format, struct failure *failure)
{
    (void)source;
    fail(failure, _("%s files need libarchive, and this build was made without it"), format->name);
    return NULL;
}

const struct archive_reader libarchive_reader = {.open = refuse};

#endif
