#include "files/unarchiver.h"

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "files/file.h"

#include <stdlib.h>
#include <string.h>

const char *unarchiver_identify(struct bytes head)
{
    static const struct {
        size_t offset;
        const char *signature;
        const char *name;
    } formats[] = {
        {0, "\x1F\x8B\x08", "gzip"}, {0, "\3757zXZ", "xz"},   {0, "PK\3\4", "zip"},  {0, "PK\5\6", "zip"},
        {0, "PK00PK", "zip"},        {0, "7z\xBC\xAF", "7z"}, {257, "ustar", "tar"},
    };
    for (int index = 0; index < COUNT_OF(formats); index++)
        if (bytes_match(head, formats[index].offset, formats[index].signature))
            return formats[index].name;
    if (bytes_match(head, 0, "BZh") && bytes_match(head, 4, "1AY&SY"))
        return "bzip2";
    return (bytes_match(head, 2, "-lh") || bytes_match(head, 2, "-lz")) && bytes_match(head, 6, "-") ? "LHA" : NULL;
}

#if HAVE_LIBARCHIVE

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <unistd.h>

/* clang-format off */
#define ARCHIVE_FUNCTIONS(X) \
    X(read_new) X(read_free) X(read_open_fd) X(read_open_memory) X(read_next_header) X(read_data) \
    X(read_support_filter_gzip) X(read_support_filter_bzip2) X(read_support_filter_xz) \
    X(read_support_format_zip) X(read_support_format_lha) X(read_support_format_7zip) X(read_support_format_tar) \
    X(read_support_format_raw) X(read_support_format_empty) X(format) X(filter_count) X(error_string) \
    X(entry_pathname) X(entry_pathname_utf8) X(entry_filetype) X(entry_size) X(entry_is_encrypted)
/* clang-format on */

enum { LIBARCHIVE_ABI = 13, BLOCK_SIZE = 65536, MOST_FILTERS = 4, COST_OF_A_MEMBER = 1024 };

/* The library's functions, without their prefix. */
struct libarchive {
#define DECLARE(name) __typeof__(archive_##name) *(name);
    ARCHIVE_FUNCTIONS(DECLARE)
};

struct unarchiver {
    struct libarchive library;
    struct archive *archive;
    struct archive_entry *entry;
    struct bytes data;
    int descriptor;
    int64_t *allowance;
    int64_t unread; /* of the current member, as far as its header tells */
    char *stand_in_name;
    struct hash_set names;
    int member_count;
};

static bool fail_to_read(const struct unarchiver *unarchiver, struct failure *failure)
{
    const char *cause = unarchiver->library.error_string(unarchiver->archive);
    if (cause == NULL)
        return fail(failure, _("the archive is damaged"));
    if (strcasestr(cause, "encrypt") != NULL)
        return fail(failure, _("encrypted with a password"));
    if (strcasestr(cause, "unsupported") != NULL)
        return fail(failure, _("packed by a method that cannot be read (%.*s)"), (int)strcspn(cause, "\n"), cause);
    return fail(failure, _("the archive is damaged (%.*s)"), (int)strcspn(cause, "\n"), cause);
}

static bool spend(const struct unarchiver *unarchiver, int64_t size, struct failure *failure)
{
    *unarchiver->allowance = size <= *unarchiver->allowance ? *unarchiver->allowance - size : -1;
    return *unarchiver->allowance >= 0 || fail(failure, _("too large: it unpacks to far more than any real archive"));
}

static bool start_reading(struct unarchiver *unarchiver, bool may_be_tar, struct failure *failure)
{
    const struct libarchive *library = &unarchiver->library;
    int (*const supports[])(struct archive *) = {
        library->read_support_filter_gzip, library->read_support_filter_bzip2, library->read_support_filter_xz,
        library->read_support_format_zip,  library->read_support_format_lha,   library->read_support_format_7zip,
        library->read_support_format_raw,  library->read_support_format_empty,
    };
    unarchiver->archive = library->read_new();
    if (unarchiver->archive == NULL)
        return fail(failure, _("out of memory"));
    for (int index = 0; index < COUNT_OF(supports); index++)
        supports[index](unarchiver->archive);
    if (may_be_tar)
        library->read_support_format_tar(unarchiver->archive);
    const int descriptor = unarchiver->descriptor;
    if (descriptor >= 0 && lseek(descriptor, 0, SEEK_SET) != 0)
        return fail_with_errno(failure, errno);
    const int status =
        descriptor >= 0 ? library->read_open_fd(unarchiver->archive, descriptor, BLOCK_SIZE)
                        : library->read_open_memory(unarchiver->archive, unarchiver->data.data, unarchiver->data.size);
    if (status != ARCHIVE_OK)
        return fail_to_read(unarchiver, failure);
    return library->filter_count(unarchiver->archive) <= MOST_FILTERS + 1 ||
           fail(failure, _("archives nested too deeply"));
}

struct unarchiver *unarchiver_open(struct bytes data, int descriptor, int64_t *allowance, struct failure *failure)
{
#define LOCATE(name) {"archive_" #name, offsetof(struct libarchive, name)},
    static const struct plugin_symbol symbols[] = {ARCHIVE_FUNCTIONS(LOCATE)};
    struct unarchiver *unarchiver = memory_allocate(1, sizeof *unarchiver);
    unarchiver->data = data;
    unarchiver->descriptor = descriptor;
    unarchiver->allowance = allowance;
    if (!plugin_load("archive", LIBARCHIVE_ABI, symbols, COUNT_OF(symbols), &unarchiver->library))
        fail(failure, _("%s files need libarchive, which is not installed"), unarchiver_identify(data));
    else if (start_reading(unarchiver, true, failure))
        return unarchiver;
    unarchiver_close(unarchiver);
    return NULL;
}

void unarchiver_close(struct unarchiver *unarchiver)
{
    if (unarchiver->archive != NULL)
        unarchiver->library.read_free(unarchiver->archive);
    free(unarchiver->stand_in_name);
    hash_set_free(&unarchiver->names);
    free(unarchiver);
}

/*
 * Each member needs a path of its own. A name that is taken, or that the locale cannot spell, gets its number.
 * Saved playlists hold these paths, so the first member of a name keeps it, and the numbering must not change.
 */
static const char *member_name(struct unarchiver *unarchiver)
{
    const char *name = unarchiver->library.entry_pathname(unarchiver->entry);
    if (name == NULL)
        name = unarchiver->library.entry_pathname_utf8(unarchiver->entry);
    name = name != NULL ? name + strspn(name, "/") : "";
    if (name[0] != '\0' && hash_set_add(&unarchiver->names, hash_text(name)))
        return name;
    free(unarchiver->stand_in_name);
    unarchiver->stand_in_name = text_allocate("%s#%d", name, unarchiver->member_count);
    return unarchiver->stand_in_name;
}

static enum unarchiver_step next_entry(struct unarchiver *unarchiver, struct failure *failure)
{
    const struct libarchive *library = &unarchiver->library;
    /* To pass over a member of a compressed stream is to unpack it all the same. */
    const bool solid =
        library->filter_count(unarchiver->archive) > 1 || library->format(unarchiver->archive) == ARCHIVE_FORMAT_7ZIP;
    if (!spend(unarchiver, solid && unarchiver->unread > 0 ? unarchiver->unread : COST_OF_A_MEMBER, failure))
        return UNARCHIVER_FAILED;
    const int status = library->read_next_header(unarchiver->archive, &unarchiver->entry);
    if (status == ARCHIVE_EOF)
        return UNARCHIVER_END;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        fail_to_read(unarchiver, failure);
        return UNARCHIVER_FAILED;
    }
    unarchiver->member_count++;
    unarchiver->unread = library->entry_size(unarchiver->entry);
    return UNARCHIVER_MEMBER;
}

enum unarchiver_step unarchiver_next(struct unarchiver *unarchiver, const char **name, struct failure *failure)
{
    const struct libarchive *library = &unarchiver->library;
    if (library->format(unarchiver->archive) == ARCHIVE_FORMAT_RAW)
        return UNARCHIVER_END;
    enum unarchiver_step step = next_entry(unarchiver, failure);
    /* Any compressed file that opens with a block of zeros passes for an empty tar. */
    if (step == UNARCHIVER_END && unarchiver->member_count == 0 && library->filter_count(unarchiver->archive) > 1) {
        library->read_free(unarchiver->archive);
        step = start_reading(unarchiver, false, failure) ? next_entry(unarchiver, failure) : UNARCHIVER_FAILED;
    }
    while (step == UNARCHIVER_MEMBER && library->entry_filetype(unarchiver->entry) != AE_IFREG)
        step = next_entry(unarchiver, failure);
    if (step != UNARCHIVER_MEMBER)
        return step;
    const bool lone_file = library->format(unarchiver->archive) == ARCHIVE_FORMAT_RAW;
    /* With neither a filter nor a format, nothing but the signature was an archive's. */
    if (lone_file && library->filter_count(unarchiver->archive) <= 1) {
        fail(failure, _("the archive is damaged"));
        return UNARCHIVER_FAILED;
    }
    *name = lone_file ? NULL : member_name(unarchiver);
    return step;
}

enum member_result unarchiver_read(struct unarchiver *unarchiver, size_t limit, struct buffer *data,
                                   struct failure *failure)
{
    if (unarchiver->library.entry_is_encrypted(unarchiver->entry) != 0) {
        fail(failure, _("encrypted with a password"));
        return MEMBER_UNREADABLE;
    }
    while (data->size == 0 || (data->size <= limit && unarchiver->unread <= (int64_t)(limit - data->size))) {
        const la_ssize_t count =
            unarchiver->library.read_data(unarchiver->archive, buffer_reserve(data, BLOCK_SIZE), BLOCK_SIZE);
        if (count == 0)
            return MEMBER_READ;
        if (count < 0) {
            fail_to_read(unarchiver, failure);
            return MEMBER_UNREADABLE;
        }
        if (!spend(unarchiver, count, failure))
            return MEMBER_TOO_LARGE;
        data->size += (size_t)count;
        unarchiver->unread -= count;
    }
    file_fail_too_large(failure);
    return MEMBER_TOO_LARGE;
}

#else

/* NOLINTBEGIN(misc-unused-parameters, readability-non-const-parameter): nothing opens, so the rest is never called. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

struct unarchiver *unarchiver_open(struct bytes data, int descriptor, int64_t *allowance, struct failure *failure)
{
    fail(failure, _("%s files need libarchive, and this build was made without it"), unarchiver_identify(data));
    return NULL;
}

void unarchiver_close(struct unarchiver *unarchiver)
{
}

enum unarchiver_step unarchiver_next(struct unarchiver *unarchiver, const char **name, struct failure *failure)
{
    return UNARCHIVER_END;
}

enum member_result unarchiver_read(struct unarchiver *unarchiver, size_t limit, struct buffer *data,
                                   struct failure *failure)
{
    return MEMBER_UNREADABLE;
}
/* NOLINTEND(misc-unused-parameters, readability-non-const-parameter) */

#endif
