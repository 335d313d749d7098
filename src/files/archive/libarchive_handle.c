/* Loads libarchive, and sets it to read one archive. */
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"

#if HAVE_LIBARCHIVE

#include "base/plugin.h"
#include "files/archive/libarchive_handle.h"

#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

#ifdef __APPLE__
#define UTF8_LOCALE "UTF-8"
#else
#define UTF8_LOCALE "C.UTF-8"
#endif

enum { LIBARCHIVE_ABI = 13, MOST_FILTERS = 4 };

bool libarchive_fail(const struct libarchive_handle *handle, struct failure *failure)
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
    /* These would bid for what is not theirs. */
    if (strcmp(handle->format, "lzma") == 0)
        library->read_support_filter_lzma(handle->archive);
    if (strcmp(handle->format, "compress") == 0)
        library->read_support_filter_compress(handle->archive);
    if (strcmp(handle->format, "RAR") == 0) {
        library->read_support_format_rar(handle->archive);
        library->read_support_format_rar5(handle->archive);
    }
    if (handle->approach != NOT_AS_TAR)
        library->read_support_format_tar(handle->archive);
    if (handle->approach == PAST_ZEROS)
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

bool libarchive_start(struct libarchive_handle *handle, enum approach approach, struct failure *failure)
{
    const struct libarchive *library = &handle->library;
    library->read_free(handle->archive);
    handle->archive = library->read_new();
    handle->approach = approach;
    handle->unread = 0;
    if (handle->archive == NULL)
        return fail(failure, _("out of memory"));
    if (approach == ZIP_BY_STREAM)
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

void libarchive_close(void *state)
{
    struct libarchive_handle *handle = state;
    if (handle->archive != NULL)
        handle->library.read_free(handle->archive);
    if (handle->utf8 != (locale_t)0)
        freelocale(handle->utf8);
    buffer_free(&handle->input.window);
    free(handle);
}

void *libarchive_open(const struct archive_source *source, const struct archive_format *format, struct failure *failure)
{
#define LOCATE(name) {"archive_" #name, offsetof(struct libarchive, name)},
    static const struct plugin_symbol symbols[] = {ARCHIVE_FUNCTIONS(LOCATE)};
    struct libarchive_handle *handle = memory_allocate(1, sizeof *handle);
    *handle = (struct libarchive_handle){.input.source = source, .format = format->name};
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        handle->utf8 = newlocale(LC_CTYPE_MASK, UTF8_LOCALE, (locale_t)0);
    if (!plugin_load("archive", LIBARCHIVE_ABI, symbols, COUNT_OF(symbols), &handle->library))
        fail(failure, _("%s files need libarchive, which is not installed"), format->name);
    else if (libarchive_start(handle, AS_USUAL, failure))
        return handle;
    libarchive_close(handle);
    return NULL;
}

#endif
