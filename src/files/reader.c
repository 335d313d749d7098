#include "files/reader.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/file.h"
#include "files/path.h"
#include "files/sample_search.h"
#include "files/unarchiver.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    NESTING_LIMIT = 4,
    HELD_LIMIT = 2 * FILE_SIZE_LIMIT, /* the members of all levels together */
    BASIC_ALLOWANCE = FILE_SIZE_LIMIT + 8 * MEBIBYTE,
    ALLOWANCE_A_BYTE = 32, /* real collections shrink by far less than this */
};

struct search {
    struct load_options options;
    const char *file;
    const char *wanted_member; /* NULL: all */
    finding_visitor *visit;
    void *context;
    int64_t allowance;
    size_t held;
    int depth;
    bool from_pipe;
    bool visited;
    bool stopped;
    struct failure excuse; /* for finding nothing */
};

static void visit_data(struct search *search, const char *member, struct bytes data);

static void report(struct search *search, const char *member, struct song *song, const struct failure *failure)
{
    char *path = member != NULL ? path_join(search->file, member) : text_duplicate(search->file);
    const struct finding finding = {path, search->file, member, song, failure, search->from_pipe};
    search->visited = true;
    search->stopped = !search->visit(search->context, &finding);
    free(path);
}

static bool is_archive(struct bytes head)
{
    const char *format = unarchiver_identify(head);
    return format != NULL && (!module_is_tagged(head) || strcmp(format, "tar") == 0);
}

static bool is_wanted(const struct search *search, const char *member)
{
    const char *wanted = search->wanted_member;
    return wanted == NULL || member == NULL || strcmp(wanted, member) == 0 || path_within(wanted, member) != NULL ||
           path_within(member, wanted) != NULL;
}

/* What is left of a module in a download that broke off still plays, with a warning. */
static void salvage(struct search *search, const char *member, struct bytes data, const struct failure *failure)
{
    struct failure ignored;
    struct song *song = song_open(data, &search->options, &ignored);
    const bool warns = song != NULL && song->warnings.counts[WARNING_SAMPLES_CUT] > 0;
    report(search, member, warns ? song : NULL, warns ? NULL : failure);
    song_release(song);
}

static void visit_member(struct search *search, struct unarchiver *unarchiver, const char *member)
{
    struct buffer data = {0};
    struct failure failure;
    const size_t limit = min_size(FILE_SIZE_LIMIT, HELD_LIMIT - search->held);
    const enum member_result result = unarchiver_read(unarchiver, limit, &data, &failure);
    const struct bytes head = bytes_slice(buffer_bytes(&data), 0, MODULE_HEAD_SIZE);
    if (result == MEMBER_READ) {
        search->held += data.size;
        visit_data(search, member, buffer_bytes(&data));
        search->held -= data.size;
    } else if (result == MEMBER_UNREADABLE) {
        salvage(search, member, buffer_bytes(&data), &failure);
    } else if (is_archive(head) || song_may_open(head, FILE_SIZE_LIMIT)) {
        report(search, member, NULL, &failure);
    } else {
        search->excuse = failure;
    }
    buffer_free(&data);
}

static void visit_members(struct search *search, const char *outer, struct unarchiver *unarchiver)
{
    while (!search->stopped) {
        const char *name = NULL;
        struct failure failure;
        const enum unarchiver_step step = unarchiver_next(unarchiver, &name, &failure);
        if (step == UNARCHIVER_FAILED) {
            report(search, outer, NULL, &failure);
            search->stopped |= search->allowance < 0;
        }
        if (step != UNARCHIVER_MEMBER)
            return;
        char *inner = name != NULL ? path_join(outer != NULL ? outer : "", name) : NULL;
        if (is_wanted(search, inner != NULL ? inner : outer))
            visit_member(search, unarchiver, inner != NULL ? inner : outer);
        free(inner);
    }
}

static void visit_archive(struct search *search, const char *member, struct bytes data, int descriptor)
{
    struct failure failure;
    struct unarchiver *unarchiver = NULL;
    if (search->depth == NESTING_LIMIT)
        fail(&failure, _("archives nested too deeply"));
    else
        unarchiver = unarchiver_open(data, descriptor, &search->allowance, &failure);
    if (unarchiver == NULL) {
        report(search, member, NULL, &failure);
        return;
    }
    search->depth++;
    visit_members(search, member, unarchiver);
    search->depth--;
    unarchiver_close(unarchiver);
}

static void visit_data(struct search *search, const char *member, struct bytes data)
{
    if (is_archive(data)) {
        visit_archive(search, member, data, -1);
        return;
    }
    if (member == NULL && search->wanted_member != NULL)
        return;
    struct failure failure;
    struct song *song = song_open(data, &search->options, &failure);
    if (song != NULL || member == NULL || !failure.unrecognised)
        report(search, member, song, song == NULL ? &failure : NULL);
    song_release(song);
}

static void allow_for(struct search *search, int64_t file_size)
{
    search->allowance = BASIC_ALLOWANCE + ALLOWANCE_A_BYTE * file_size;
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
    return true;
}

static bool visit_descriptor(struct search *search, int descriptor, const struct stat *status, struct buffer *data,
                             struct failure *failure)
{
    search->from_pipe = S_ISFIFO(status->st_mode);
    if (!file_read_up_to(descriptor, MODULE_HEAD_SIZE, data, failure))
        return false;
    if (S_ISREG(status->st_mode) && is_archive(buffer_bytes(data))) {
        allow_for(search, status->st_size);
        visit_archive(search, NULL, buffer_bytes(data), descriptor);
        return true;
    }
    if (is_something_else(buffer_bytes(data), status, failure) ||
        !file_read_rest(descriptor, (size_t)status->st_size, data, failure))
        return false;
    allow_for(search, (int64_t)data->size);
    visit_data(search, NULL, buffer_bytes(data));
    return true;
}

static void visit_file(struct search *search)
{
    struct stat status;
    struct failure failure;
    struct buffer data = {0};
    const int descriptor = file_open(search->file, &status, &failure);
    if (descriptor < 0 || !visit_descriptor(search, descriptor, &status, &data, &failure))
        report(search, search->wanted_member, NULL, &failure);
    if (descriptor >= 0)
        close(descriptor);
    buffer_free(&data);
}

void reader_visit(const struct reader *reader, const char *path, finding_visitor *visit, void *context)
{
    struct search search = {.options = reader->options, .visit = visit, .context = context};
    char *file = path_split_member(path, &search.wanted_member);
    const bool piped = path_is_standard_stream(file);
    const struct sample_search samples = {piped ? NULL : file, reader->sample_folder};
    search.file = file;
    search.options.finder = (struct sample_finder){sample_search_find, &samples};
    if (search.wanted_member != NULL)
        fail(&search.excuse, _("no such module in the archive"));
    else
        fail_unrecognised(&search.excuse, _("no module in the archive"));

    if (piped) {
        allow_for(&search, (int64_t)reader->standard_input.size);
        visit_data(&search, NULL, buffer_bytes(&reader->standard_input));
    } else {
        visit_file(&search);
    }
    if (!search.visited)
        report(&search, search.wanted_member, NULL, &search.excuse);
    free(file);
}
