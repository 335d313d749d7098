/* An archive that libarchive has open. Only for builds with that library. */
#ifndef FILES_ARCHIVE_LIBARCHIVE_HANDLE_H
#define FILES_ARCHIVE_LIBARCHIVE_HANDLE_H

#include "files/archive/archive_reader.h"
#include "files/archive/libarchive_input.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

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

enum approach {
    AS_USUAL,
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
    enum approach approach;
    struct archive *archive;
    struct archive_entry *entry;
    int64_t unread; /* of the current member, as far as its header tells */
    int count;
    bool member_failed;
};

/* An archive_reader's `open` and `close`, whose state is a handle. The first loads the library. */
void *libarchive_open(const struct archive_source *source, const struct archive_format *format,
                      struct failure *failure);
void libarchive_close(void *state);
/* Begins again at the start of the input. */
bool libarchive_start(struct libarchive_handle *handle, enum approach approach, struct failure *failure);
/* Puts the library's last error in our words. Returns false. */
bool libarchive_fail(const struct libarchive_handle *handle, struct failure *failure);

#endif
