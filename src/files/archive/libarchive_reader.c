/* Reads zip, RAR, 7z, tar and compressed files, through libarchive. */
#include "files/archive/archive_reader.h"

#include "base/i18n.h"

#if HAVE_LIBARCHIVE

#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "files/archive/libarchive_input.h"

#include <archive.h>
#include <archive_entry.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define ARCHIVE_FUNCTIONS(X) \
    X(read_new) X(read_free) X(read_open1) X(read_next_header) X(read_data) \
    X(read_set_read_callback) X(read_set_seek_callback) X(read_set_callback_data) \
    X(read_support_filter_gzip) X(read_support_filter_bzip2) X(read_support_filter_xz) X(read_support_filter_zstd) \
    X(read_support_filter_lzma) X(read_support_filter_compress) X(read_support_format_zip) \
    X(read_support_format_zip_streamable) X(read_support_format_7zip) X(read_support_format_tar) \
    X(read_support_format_rar) X(read_support_format_rar5) X(read_support_format_raw) X(read_support_format_empty) \
    X(read_set_format) X(read_set_options) X(format) X(filter_count) X(filter_bytes) X(error_string) \
    X(entry_pathname) X(entry_pathname_utf8) X(entry_filetype) X(entry_size) X(entry_is_encrypted)
/* clang-format on */

enum { LIBARCHIVE_ABI = 13, MOST_FILTERS = 4 };

/* The library's functions, without their prefix. */
struct libarchive {
#define DECLARE(name) __typeof__(archive_##name) *(name);
    ARCHIVE_FUNCTIONS(DECLARE)
};

enum approach {
    AS_USUAL,
    NOT_AS_TAR,
    PAST_ZEROS,    /* which end a tar, but are mere data of a member whose header is lost */
    ZIP_BY_STREAM, /* from header to header, without the directory */
    RAR_RESUMED,
};

struct reading {
    struct libarchive library;
    struct libarchive_input input;
    const char *format;
    locale_t utf8; /* the library converts names to the thread's locale; 0 leaves that as it is */
    enum approach approach;
    struct archive *archive;
    struct archive_entry *entry;
    int64_t unread; /* of the current member, as far as its header tells */
    int count;
    bool member_failed;
};

static bool fail_to_read(const struct reading *reading, struct failure *failure)
{
    const char *cause = reading->library.error_string(reading->archive);
    if (cause == NULL)
        return fail(failure, _("the archive is damaged"));
    if (strcasestr(cause, "encrypt") != NULL)
        return fail(failure, _("encrypted with a password"));
    if (strcasestr(cause, "unsupported") != NULL || strcasestr(cause, "support unavailable") != NULL)
        return fail(failure, _("packed by a method that cannot be read (%.*s)"), (int)strcspn(cause, "\n"), cause);
    return fail(failure, _("the archive is damaged (%.*s)"), (int)strcspn(cause, "\n"), cause);
}

static void choose_formats(const struct reading *reading)
{
    const struct libarchive *library = &reading->library;
    int (*const supports[])(struct archive *) = {
        library->read_support_filter_gzip, library->read_support_filter_bzip2, library->read_support_filter_xz,
        library->read_support_filter_zstd, library->read_support_format_zip,   library->read_support_format_7zip,
        library->read_support_format_raw,  library->read_support_format_empty,
    };
    for (int index = 0; index < COUNT_OF(supports); index++)
        supports[index](reading->archive);
    /* These would bid for what is not theirs. */
    if (strcmp(reading->format, "lzma") == 0)
        library->read_support_filter_lzma(reading->archive);
    if (strcmp(reading->format, "compress") == 0)
        library->read_support_filter_compress(reading->archive);
    if (strcmp(reading->format, "RAR") == 0) {
        library->read_support_format_rar(reading->archive);
        library->read_support_format_rar5(reading->archive);
    }
    if (reading->approach != NOT_AS_TAR)
        library->read_support_format_tar(reading->archive);
    if (reading->approach == PAST_ZEROS)
        library->read_set_options(reading->archive, "tar:read_concatenated_archives");
    /* Even if its first header is damaged. This comes last, as setting options undoes it. */
    if (strcmp(reading->format, "tar") == 0)
        library->read_set_format(reading->archive, ARCHIVE_FORMAT_TAR);
}

static la_ssize_t supply(struct archive *archive, void *input, const void **data)
{
    (void)archive;
    const struct bytes block = libarchive_input_read(input);
    *data = block.data;
    return (la_ssize_t)block.size;
}

static la_int64_t seek(struct archive *archive, void *input, la_int64_t offset, int whence)
{
    (void)archive;
    const int64_t position = libarchive_input_seek(input, offset, whence);
    return position >= 0 ? position : ARCHIVE_FATAL;
}

static bool start_reading(struct reading *reading, enum approach approach, struct failure *failure)
{
    const struct libarchive *library = &reading->library;
    library->read_free(reading->archive);
    reading->archive = library->read_new();
    reading->approach = approach;
    reading->unread = 0;
    if (reading->archive == NULL)
        return fail(failure, _("out of memory"));
    if (approach == ZIP_BY_STREAM)
        library->read_support_format_zip_streamable(reading->archive);
    else
        choose_formats(reading);
    reading->input.position = 0;
    library->read_set_read_callback(reading->archive, supply);
    library->read_set_seek_callback(reading->archive, seek);
    library->read_set_callback_data(reading->archive, &reading->input);
    if (library->read_open1(reading->archive) != ARCHIVE_OK)
        return fail_to_read(reading, failure);
    return library->filter_count(reading->archive) <= MOST_FILTERS + 1 ||
           fail(failure, _("archives nested too deeply"));
}

static void close_archive(void *state)
{
    struct reading *reading = state;
    if (reading->archive != NULL)
        reading->library.read_free(reading->archive);
    if (reading->utf8 != (locale_t)0)
        freelocale(reading->utf8);
    buffer_free(&reading->input.window);
    free(reading);
}

static void *open_archive(const struct archive_source *source, const struct archive_format *format,
                          struct failure *failure)
{
#define LOCATE(name) {"archive_" #name, offsetof(struct libarchive, name)},
    static const struct plugin_symbol symbols[] = {ARCHIVE_FUNCTIONS(LOCATE)};
    struct reading *reading = memory_allocate(1, sizeof *reading);
    *reading = (struct reading){.input.source = source, .format = format->name};
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        reading->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!plugin_load("archive", LIBARCHIVE_ABI, symbols, COUNT_OF(symbols), &reading->library))
        fail(failure, _("%s files need libarchive, which is not installed"), format->name);
    else if (start_reading(reading, AS_USUAL, failure))
        return reading;
    close_archive(reading);
    return NULL;
}

static int family(const struct reading *reading)
{
    return reading->library.format(reading->archive) & ARCHIVE_FORMAT_BASE_MASK;
}

static bool is_filtered(const struct reading *reading)
{
    return reading->library.filter_count(reading->archive) > 1;
}

/* Returns the library's status, with ARCHIVE_OK for a warning. */
static int read_header(struct reading *reading, struct failure *failure)
{
    /* To pass over a member of a compressed stream is to unpack it all the same. */
    const bool solid =
        is_filtered(reading) || family(reading) == ARCHIVE_FORMAT_7ZIP || family(reading) == ARCHIVE_FORMAT_RAR_V5;
    if (!archive_source_spend(reading->input.source, solid && reading->unread > 0 ? reading->unread : COST_OF_A_MEMBER,
                              failure))
        return ARCHIVE_FATAL;
    locale_t usual = uselocale(reading->utf8);
    const int status = reading->library.read_next_header(reading->archive, &reading->entry);
    uselocale(usual);
    const bool found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    reading->unread = found ? reading->library.entry_size(reading->entry) : 0;
    if (!found && status != ARCHIVE_EOF)
        fail_to_read(reading, failure);
    return found ? ARCHIVE_OK : status;
}

/* Starts again, passes the headers that were read, and reads the next. */
static int read_header_afresh(struct reading *reading, enum approach approach, struct failure *failure)
{
    int status = start_reading(reading, approach, failure) ? ARCHIVE_OK : ARCHIVE_FATAL;
    for (int index = 0; index <= reading->count && (status == ARCHIVE_OK || status == ARCHIVE_FAILED); index++)
        status = read_header(reading, failure);
    return status;
}

/* The library gives up on a zip or RAR at a damaged header. */
static bool resume(struct reading *reading)
{
    if (reading->archive == NULL || is_filtered(reading))
        return false;
    const bool is_zip = family(reading) == ARCHIVE_FORMAT_ZIP;
    if (!is_zip && strcmp(reading->format, "RAR") != 0)
        return false;
    struct failure ignored;
    const bool is_rar5 = bytes_match(archive_source_peek(reading->input.source, 6, 1, &reading->input.window), 0, "\1");
    const enum resumable format = is_zip ? RESUMABLE_ZIP : is_rar5 ? RESUMABLE_RAR5 : RESUMABLE_RAR4;
    const int64_t consumed = reading->library.filter_bytes(reading->archive, 0);
    return libarchive_input_resume(&reading->input, format, consumed > 0 ? (uint64_t)consumed : 0) &&
           start_reading(reading, is_zip ? ZIP_BY_STREAM : RAR_RESUMED, &ignored);
}

static enum unarchiver_step next_entry(struct reading *reading, struct failure *failure)
{
    int status = read_header(reading, failure);
    /* Any compressed file that opens with a block of zeros passes for an empty tar. */
    if (status == ARCHIVE_EOF && reading->count == 0 && is_filtered(reading))
        status = read_header_afresh(reading, NOT_AS_TAR, failure);
    else if (status == ARCHIVE_RETRY && reading->approach == AS_USUAL)
        status = read_header_afresh(reading, PAST_ZEROS, failure);
    else if (status == ARCHIVE_FATAL && reading->member_failed && reading->approach == AS_USUAL &&
             !is_filtered(reading))
        status = read_header_afresh(reading, AS_USUAL, failure);
    reading->member_failed = false;
    if (status == ARCHIVE_EOF)
        return UNARCHIVER_END;
    reading->count++;
    if (status == ARCHIVE_OK)
        return UNARCHIVER_MEMBER;
    return status != ARCHIVE_FATAL || resume(reading) ? UNARCHIVER_DAMAGE : UNARCHIVER_FAILED;
}

static const char *entry_name(const struct reading *reading)
{
    locale_t usual = uselocale(reading->utf8);
    const char *name = reading->library.entry_pathname(reading->entry);
    if (name == NULL)
        name = reading->library.entry_pathname_utf8(reading->entry);
    uselocale(usual);
    return name != NULL ? name : "";
}

static enum unarchiver_step next_member(void *state, struct archive_member *member, struct failure *failure)
{
    struct reading *reading = state;
    if (family(reading) == ARCHIVE_FORMAT_RAW)
        return UNARCHIVER_END;
    enum unarchiver_step step = next_entry(reading, failure);
    while (step == UNARCHIVER_MEMBER && reading->library.entry_filetype(reading->entry) != AE_IFREG)
        step = next_entry(reading, failure);
    if (step != UNARCHIVER_MEMBER)
        return step;
    const bool lone_file = family(reading) == ARCHIVE_FORMAT_RAW;
    /* With neither a filter nor a format, nothing but the signature was an archive's. */
    if (lone_file && !is_filtered(reading)) {
        fail(failure, _("the archive is damaged"));
        return UNARCHIVER_FAILED;
    }
    const bool from_dos = family(reading) == ARCHIVE_FORMAT_ZIP || family(reading) == ARCHIVE_FORMAT_RAR;
    *member = (struct archive_member){lone_file ? NULL : entry_name(reading), from_dos ? "CP437" : NULL, reading->count,
                                      reading->unread};
    return step;
}

static ptrdiff_t read_member(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct reading *reading = state;
    const bool is_encrypted = reading->library.entry_is_encrypted(reading->entry) != 0;
    const la_ssize_t count = is_encrypted ? -1 : reading->library.read_data(reading->archive, data, size);
    reading->member_failed = count < 0;
    if (is_encrypted)
        fail(failure, _("encrypted with a password"));
    else if (count < 0)
        fail_to_read(reading, failure);
    else
        reading->unread -= count;
    return count < 0 ? -1 : count;
}

const struct archive_reader libarchive_reader = {open_archive, close_archive, next_member, read_member};

#else

static void *refuse(const struct archive_source *source, const struct archive_format *format, struct failure *failure)
{
    (void)source;
    fail(failure, _("%s files need libarchive, and this build was made without it"), format->name);
    return NULL;
}

const struct archive_reader libarchive_reader = {.open = refuse};

#endif
