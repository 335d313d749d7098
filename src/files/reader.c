#include "files/reader.h"

#include "base/i18n.h"
#include "files/file.h"
#include "files/path.h"
#include "files/sample_search.h"
#include "files/search.h"
#include "module/foreign.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    BASIC_ALLOWANCE = FILE_SIZE_LIMIT + 8 * MEBIBYTE,
    ALLOWANCE_A_BYTE = 32, /* real collections shrink by far less than this */
};

static void allow_for(struct member_search *search, int64_t file_size)
{
    *search->allowance = BASIC_ALLOWANCE + ALLOWANCE_A_BYTE * file_size;
    *search->companions.allowance = *search->allowance;
}

/* The head alone tells most other files from modules, which spares reading a folder of films. */
static bool is_something_else(struct bytes head, const struct stat *status, struct failure *failure)
{
    if (!S_ISREG(status->st_mode) || head.size < MODULE_HEAD_SIZE || song_may_open(head, (uint64_t)status->st_size))
        return false;
    if (status->st_size > FILE_SIZE_LIMIT)
        file_fail_too_large(failure);
    else
        fail(failure, _("not a module"));
    failure->unrecognised = true;
    foreign_name_format(head, failure);
    return true;
}

static bool visit_descriptor(struct member_search *search, int descriptor, const struct stat *status,
                             struct buffer *data, struct failure *failure)
{
    search->from_pipe = S_ISFIFO(status->st_mode);
    if (!file_read_up_to(descriptor, MODULE_HEAD_SIZE, data, failure))
        return false;
    allow_for(search, status->st_size);
    if (S_ISREG(status->st_mode) && search_archive_file(search, buffer_bytes(data), descriptor, status))
        return true;
    if (is_something_else(buffer_bytes(data), status, failure) ||
        !file_read_rest(descriptor, (size_t)status->st_size, data, failure))
        return false;
    cancel_token_end_io(search->cancel);
    allow_for(search, (int64_t)data->size);
    search_data(search, NULL, buffer_bytes(data));
    return true;
}

static void visit_file(struct member_search *search)
{
    struct stat status;
    struct failure failure;
    struct buffer data = {0};
    const int descriptor = file_open(search->file, &status, &failure);
    if (descriptor < 0 || !visit_descriptor(search, descriptor, &status, &data, &failure))
        search_report(search, search->wanted_member, NULL, &failure);
    if (descriptor >= 0)
        close(descriptor);
    buffer_free(&data);
}

void reader_visit_cancellable(const struct reader *reader, const char *path, finding_visitor *visit, void *context,
                              struct cancel_token *cancel)
{
    int64_t allowance = 0;
    int64_t companion_allowance = 0;
    struct member_search search = {.options = reader->options,
                                   .visit = visit,
                                   .context = context,
                                   .cancel = cancel,
                                   .archive_cache = reader->archive_cache,
                                   .allowance = &allowance};
    cancel_token_begin_io(cancel);
    char *file = path_split_member(path, &search.wanted_member);
    const bool piped = path_is_standard_stream(file);
    const struct sample_search samples = {piped ? NULL : file, reader->sample_folder};
    search.file = file;
    search.options.samples = (struct sample_source){sample_search_find, &samples};
    search.options.companions = (struct sample_source){companion_search_find, &search.companions};
    search.companions = (struct companion_search){samples.song_path, NULL, &companion_allowance, cancel};
    if (search.wanted_member != NULL)
        fail(&search.reason, _("no such module in the archive"));
    else
        fail_unrecognised(&search.reason, _("no module in the archive"));

    if (piped) {
        allow_for(&search, (int64_t)reader->standard_input.size);
        search_data(&search, NULL, buffer_bytes(&reader->standard_input));
    } else {
        visit_file(&search);
    }
    cancel_token_end_io(cancel);
    if (!search.visited)
        search_report(&search, search.wanted_member, NULL, &search.reason);
    free(file);
}

void reader_visit(const struct reader *reader, const char *path, finding_visitor *visit, void *context)
{
    reader_visit_cancellable(reader, path, visit, context, NULL);
}
