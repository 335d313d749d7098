/* Reads zip, RAR, 7z, tar and compressed files, through libarchive: from member to member, and past damage. */
#include "files/archive/archive_reader.h"

#include "base/i18n.h"

#if HAVE_LIBARCHIVE

#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"

#include <archive.h>
#include <archive_entry.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#define UTF8_LOCALE "UTF-8"
#else
#define UTF8_LOCALE "C.UTF-8"
#endif

enum { LIBARCHIVE_ABI = 13, MOST_FILTERS = 4, HEADER_REACH = 32 };

enum resumable { RESUMABLE_ZIP, RESUMABLE_RAR4, RESUMABLE_RAR5 };

/* What the library is given: the whole archive, or after damage its signature and what follows the damage. */
struct libarchive_input {
    const struct archive_source *source;
    struct buffer window;
    uint64_t kept;     /* so many bytes from the start, */
    uint64_t skipped;  /* and then so many are left out */
    uint64_t position; /* in what remains */
};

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

/* The library's functions, without their prefix. */
struct libarchive {
#define DECLARE(name) __typeof__(archive_##name) *(name);
    ARCHIVE_FUNCTIONS(DECLARE)
};

enum libarchive_mode {
    DETECT_FORMAT,
    NOT_AS_TAR,
    PAST_ZEROS,    /* which end a tar, but are mere data of a member whose header is lost */
    ZIP_BY_STREAM, /* from header to header, without the directory */
    RAR_RESUMED,
};

struct libarchive_handle {
    struct libarchive library;
    struct libarchive_input input;
    const char *format;
    locale_t utf8; /* the library converts names to the thread's locale; 0 leaves that as it is */
    enum libarchive_mode mode;
    struct archive *archive;
    struct archive_entry *entry;
    int64_t unread; /* of the current member, as far as its header tells */
    int count;
    bool member_failed;
};

/* The next block, which lasts until the next call. Empty at the end. */
static struct bytes libarchive_input_read(struct libarchive_input *input)
{
    const bool is_kept = input->position < input->kept;
    const size_t size = is_kept ? (size_t)(input->kept - input->position) : ARCHIVE_BLOCK_SIZE;
    const uint64_t offset = input->position + (is_kept ? 0 : input->skipped);
    const struct bytes block = archive_source_peek(input->source, offset, size, &input->window);
    input->position += block.size;
    return block;
}

/* Like lseek(). */
static int64_t libarchive_input_seek(struct libarchive_input *input, int64_t offset, int whence)
{
    const int64_t end = (int64_t)(archive_source_size(input->source) - input->skipped);
    const int64_t base = whence == SEEK_END ? end : whence == SEEK_CUR ? (int64_t)input->position : 0;
    if (offset < -base)
        return -1;
    input->position = (uint64_t)(offset > end - base ? end : base + offset);
    return (int64_t)input->position;
}

static bool opens_zip_member(struct bytes data)
{
    return bytes_u8(data, 0) == 'P' && bytes_match(data, 0, "PK\3\4");
}

/* By its type, the flag for data, the system and the method. The library checks the CRC. */
static bool opens_rar4_member(struct bytes data)
{
    return bytes_u8(data, 2) == 't' && bytes_u8(data, 4) >= 0x80 && bytes_u8(data, 15) <= 5 &&
           bytes_u8(data, 25) >= '0' && bytes_u8(data, 25) <= '5';
}

/* A CRC, a size of one or two bytes, the type, and flags for data with or without an extra area. */
static bool opens_rar5_member(struct bytes data)
{
    const size_t type_at = bytes_u8(data, 4) >= 0x80 ? 6 : 5;
    return bytes_u8(data, 4) >= 9 && bytes_u8(data, 5) < 0x10 && bytes_u8(data, type_at) == 2 &&
           (bytes_u8(data, type_at + 1) | 1) == 3;
}

/* Leaves out all before the first likely header past `consumed`. Fails if there is none, or no budget. */
static bool libarchive_input_resume(struct libarchive_input *input, enum resumable format, uint64_t consumed)
{
    static const struct {
        uint64_t signature_size;
        bool (*opens_member)(struct bytes data);
    } formats[] = {
        [RESUMABLE_ZIP] = {0, opens_zip_member},
        [RESUMABLE_RAR4] = {7, opens_rar4_member},
        [RESUMABLE_RAR5] = {8, opens_rar5_member},
    };
    struct failure ignored;
    input->kept = formats[format].signature_size;
    input->skipped += consumed > input->kept ? consumed - input->kept : 1;
    while (archive_source_spend(input->source, ARCHIVE_BLOCK_SIZE, &ignored)) {
        const struct bytes block =
            archive_source_peek(input->source, input->kept + input->skipped, ARCHIVE_BLOCK_SIZE, &input->window);
        if (block.size <= HEADER_REACH)
            break;
        for (size_t offset = 0; offset < block.size - HEADER_REACH; offset++, input->skipped++)
            if (formats[format].opens_member(bytes_from(block, offset)))
                return true;
    }
    return false;
}

/* Puts the library's last error in our words. Returns false. */
static bool libarchive_fail(const struct libarchive_handle *handle, struct failure *failure)
{
    const char *cause = handle->library.error_string(handle->archive);
    if (cause == NULL)
        return fail(failure, _("the archive is damaged"));
    if (strcasestr(cause, "encrypt") != NULL)
        return fail(failure, _("encrypted with a password"));
    if (strcasestr(cause, "unsupported") != NULL || strcasestr(cause, "support unavailable") != NULL)
        return fail(failure, _("packed by a method that cannot be read (%.*s)"), (int)strcspn(cause, "\n"), cause);
    return fail(failure, _("the archive is damaged (%.*s)"), (int)strcspn(cause, "\n"), cause);
}

static void choose_formats(const struct libarchive_handle *handle)
{
    const struct libarchive *library = &handle->library;
    int (*const supports[])(struct archive *) = {
        library->read_support_filter_gzip, library->read_support_filter_bzip2, library->read_support_filter_xz,
        library->read_support_filter_zstd, library->read_support_format_zip,   library->read_support_format_7zip,
        library->read_support_format_raw,  library->read_support_format_empty,
    };
    for (int index = 0; index < COUNT_OF(supports); index++)
        supports[index](handle->archive);
    /* These mistake other data for their own, so they are offered only where the signature is theirs. */
    if (strcmp(handle->format, "lzma") == 0)
        library->read_support_filter_lzma(handle->archive);
    if (strcmp(handle->format, "compress") == 0)
        library->read_support_filter_compress(handle->archive);
    if (strcmp(handle->format, "RAR") == 0) {
        library->read_support_format_rar(handle->archive);
        library->read_support_format_rar5(handle->archive);
    }
    if (handle->mode != NOT_AS_TAR)
        library->read_support_format_tar(handle->archive);
    if (handle->mode == PAST_ZEROS)
        library->read_set_options(handle->archive, "tar:read_concatenated_archives");
    /* Even if its first header is damaged. This comes last, as setting options undoes it. */
    if (strcmp(handle->format, "tar") == 0)
        library->read_set_format(handle->archive, ARCHIVE_FORMAT_TAR);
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

/* Begins again at the start of the input. */
static bool libarchive_start(struct libarchive_handle *handle, enum libarchive_mode mode, struct failure *failure)
{
    const struct libarchive *library = &handle->library;
    library->read_free(handle->archive);
    handle->archive = library->read_new();
    handle->mode = mode;
    handle->unread = 0;
    if (handle->archive == NULL)
        return fail(failure, _("out of memory"));
    if (mode == ZIP_BY_STREAM)
        library->read_support_format_zip_streamable(handle->archive);
    else
        choose_formats(handle);
    handle->input.position = 0;
    library->read_set_read_callback(handle->archive, supply);
    library->read_set_seek_callback(handle->archive, seek);
    library->read_set_callback_data(handle->archive, &handle->input);
    if (library->read_open1(handle->archive) != ARCHIVE_OK)
        return libarchive_fail(handle, failure);
    return library->filter_count(handle->archive) <= MOST_FILTERS + 1 || fail(failure, _("archives nested too deeply"));
}

static void libarchive_close(void *state)
{
    struct libarchive_handle *handle = state;
    if (handle->archive != NULL)
        handle->library.read_free(handle->archive);
    if (handle->utf8 != (locale_t)0)
        freelocale(handle->utf8);
    buffer_free(&handle->input.window);
    free(handle);
}

/* Loads the library, and returns a handle. */
static void *libarchive_open(const struct archive_source *source, const struct archive_format *format,
                             struct failure *failure)
{
#define LOCATE(name) {"archive_" #name, offsetof(struct libarchive, name)},
    static const struct plugin_symbol symbols[] = {ARCHIVE_FUNCTIONS(LOCATE)};
    struct libarchive_handle *handle = memory_allocate(1, sizeof *handle);
    *handle = (struct libarchive_handle){.input.source = source, .format = format->name};
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        handle->utf8 = newlocale(LC_CTYPE_MASK, UTF8_LOCALE, (locale_t)0);
    if (!plugin_load("archive", LIBARCHIVE_ABI, symbols, COUNT_OF(symbols), &handle->library))
        fail(failure, _("%s files need libarchive, which is not installed"), format->name);
    else if (libarchive_start(handle, DETECT_FORMAT, failure))
        return handle;
    libarchive_close(handle);
    return NULL;
}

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
static int read_header_afresh(struct libarchive_handle *handle, enum libarchive_mode mode, struct failure *failure)
{
    int status = libarchive_start(handle, mode, failure) ? ARCHIVE_OK : ARCHIVE_FATAL;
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
    else if (status == ARCHIVE_RETRY && handle->mode == DETECT_FORMAT)
        status = read_header_afresh(handle, PAST_ZEROS, failure);
    else if (status == ARCHIVE_FATAL && handle->member_failed && handle->mode == DETECT_FORMAT && !is_filtered(handle))
        status = read_header_afresh(handle, DETECT_FORMAT, failure);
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
