#include "files/reader.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "files/archive/adf.h"
#include "files/archive/archive_cache.h"
#include "files/archive/archive_signature.h"
#include "files/external_samples.h"
#include "files/file.h"
#include "files/path.h"
#include "helper/client.h"
#include "helper/crunchers.h"
#include "module/foreign.h"
#include "module/the_player_format.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    NESTING_LIMIT = 4,
    HELD_LIMIT = 2 * FILE_SIZE_LIMIT, /* the unpacked members of all levels together */
    /* A file may unpack to this much, and so much more for each of its bytes. Real archives stay far below it. */
    BASIC_BUDGET = FILE_SIZE_LIMIT + 8 * MEBIBYTE,
    BUDGET_PER_BYTE = 32,
};

/* One pass through a file and the archives that it is or holds. Throughout, `member` is NULL for the file itself. */
struct reader_state {
    struct load_options options;
    const char *file;
    const char *wanted_member; /* NULL: all */
    reader_visitor *visit;
    void *context;
    struct cancel_token *cancel;
    struct archive_cache *archive_cache;
    struct cached_archive *cached_archive; /* the outermost archive, if it is to stay open afterwards */
    bool resumed;                          /* the pass began in the middle of `cached_archive` */
    struct companion_lookup companions;
    struct bytes contents; /* of the song that is being reported */
    int64_t *budget;
    size_t held; /* bytes of unpacked members in memory */
    int depth;
    bool is_named;
    bool from_pipe;
    bool visited;
    bool stopped;
    struct failure reason; /* for finding nothing */
};

static void visit_data(struct reader_state *state, const char *member, struct bytes data);

static void report(struct reader_state *state, const char *member, struct song *song, const struct failure *failure)
{
    char *path = member != NULL ? path_join(state->file, member) : text_duplicate(state->file);
    const struct found_song found = {path,    state->file,      member,          song,
                                     failure, state->from_pipe, state->contents, state->companions.asked};
    state->visited = true;
    state->stopped = !state->visit(state->context, &found);
    free(path);
}

/* A failure in a file that was only guessed to be an archive is not reported: it is just no module. */
static void report_archive_failure(struct reader_state *state, const char *member, const struct failure *failure)
{
    if (!failure->unrecognised)
        report(state, member, NULL, failure);
    else if (member == NULL)
        state->reason = *failure;
}

static bool names_exactly(const struct reader_state *state, const char *member)
{
    return state->wanted_member != NULL && member != NULL && strcmp(state->wanted_member, member) == 0;
}

/* Stops after the member that the path names exactly, since no later one can match. */
static void stop_if_found(struct reader_state *state, const char *member)
{
    state->stopped |= state->visited && names_exactly(state, member);
}

/*
 * A pass that resumed in a cached archive has not read the members before that place. It can find one member by name,
 * but cannot list a whole folder, nor tell that the archive lacks something.
 */
static bool has_missed_members(const struct reader_state *state)
{
    return state->resumed && state->depth == 1;
}

static bool is_wanted(const struct reader_state *state, const char *member)
{
    const char *wanted = state->wanted_member;
    if (wanted == NULL || member == NULL || names_exactly(state, member) || path_within(wanted, member) != NULL)
        return true;
    return path_within(member, wanted) != NULL && !has_missed_members(state);
}

/* The wanted member goes by the name that it was asked for, so that a path keeps its spelling. */
static char *member_path(const struct reader_state *state, const char *outer, const struct unarchiver *unarchiver,
                         const char *name)
{
    const char *wanted = state->wanted_member;
    const char *rest = wanted != NULL && outer != NULL ? path_within(wanted, outer) : wanted;
    const size_t length = rest != NULL ? unarchiver_match(unarchiver, rest) : 0;
    if (length > 0)
        return text_allocate("%.*s", (int)(rest + length - wanted), wanted);
    if (rest != NULL && (text_has_prefix_nocase(rest, "./") || strcmp(rest, ".") == 0))
        return text_allocate("%.*s./%s", (int)(rest - wanted), wanted, name);
    return path_join(outer != NULL ? outer : "", name);
}

/* Skips damage. Each run of it is reported once, unless a member is wanted that may still lie behind it. */
static bool next_member(struct reader_state *state, const char *outer, struct unarchiver *unarchiver, const char **name)
{
    struct failure failure;
    enum unarchiver_step step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_DAMAGE && (state->wanted_member == NULL || names_exactly(state, outer)))
        report_archive_failure(state, outer, &failure);
    else if (step == UNARCHIVER_DAMAGE)
        state->reason = failure;
    while (step == UNARCHIVER_DAMAGE && !cancel_requested(state->cancel))
        step = unarchiver_next(unarchiver, name, &failure);
    if (step == UNARCHIVER_FAILED && !state->stopped && !has_missed_members(state)) {
        report_archive_failure(state, outer, &failure);
        state->stopped |= *state->budget < 0;
    }
    return step == UNARCHIVER_MEMBER && !state->stopped;
}

static bool may_hold_songs(struct bytes data)
{
    const struct bytes head = bytes_slice(data, 0, MODULE_HEAD_SIZE);
    return head.size > 0 && (archive_has_signature(head) || song_may_open(head, FILE_SIZE_LIMIT));
}

static void visit_member_data(struct reader_state *state, const char *member, struct bytes data)
{
    state->held += data.size;
    visit_data(state, member, data);
    state->held -= data.size;
}

static struct song *open_song(struct reader_state *state, const char *member, struct bytes data,
                              struct failure *failure)
{
    companion_files_free(state->companions.asked);
    struct song *song = song_open(data, &state->options, failure);
    /* Bare samples can begin as a packed song does, and must not pass for a damaged one. */
    if (song == NULL && !module_is_tagged(data) &&
        companion_has_affix(member != NULL ? member : state->file, THE_PLAYER_SAMPLES_PREFIX))
        fail_unrecognised(failure, _("not a module"));
    return song;
}

/* What is left of a module in a download that broke off still plays, with a warning. */
static void salvage(struct reader_state *state, const char *member, struct bytes data, const struct failure *failure)
{
    struct failure ignored;
    struct song *song = open_song(state, member, data, &ignored);
    const bool warns = song != NULL && song->warnings.counts[WARNING_SAMPLES_CUT] > 0;
    state->contents = data;
    report(state, member, warns ? song : NULL, warns ? NULL : failure);
    state->contents = (struct bytes){0};
    song_release(song);
}

/* In a guessed archive, such as a program's payload, a member is unpacked whole only if its head looks like a song. */
static enum member_result read_member(const struct reader_state *state, struct unarchiver *unarchiver,
                                      struct buffer *data, struct failure *failure)
{
    const size_t limit = min_size(FILE_SIZE_LIMIT, HELD_LIMIT - state->held);
    if (unarchiver_is_guess(unarchiver)) {
        const enum member_result result = unarchiver_read(unarchiver, min_size(limit, MODULE_HEAD_SIZE), data, failure);
        if (result != MEMBER_TOO_LARGE || *state->budget < 0)
            return result;
        if (!may_hold_songs(buffer_bytes(data)))
            return MEMBER_READ;
    }
    return unarchiver_read(unarchiver, limit, data, failure);
}

static void visit_member(struct reader_state *state, struct unarchiver *unarchiver, const char *member)
{
    struct buffer data = {0};
    struct failure failure;
    const enum member_result result = read_member(state, unarchiver, &data, &failure);
    if (result == MEMBER_READ) {
        visit_member_data(state, member, buffer_bytes(&data));
        if (state->cached_archive != NULL && state->depth == 1)
            cached_archive_hold(state->cached_archive, member, state->companions.innermost->member, &data);
    } else if (result == MEMBER_UNREADABLE && (!failure.unrecognised || may_hold_songs(buffer_bytes(&data)))) {
        failure.unrecognised = false;
        salvage(state, member, buffer_bytes(&data), &failure);
    } else if (may_hold_songs(buffer_bytes(&data))) {
        report(state, member, NULL, &failure);
    } else {
        state->reason = failure;
        state->reason.unrecognised |= unarchiver_is_guess(unarchiver);
    }
    stop_if_found(state, member);
    buffer_free(&data);
}

/* Returns whether the archive has members left. */
static bool visit_members(struct reader_state *state, const char *outer, struct unarchiver *unarchiver)
{
    while (!state->stopped && !cancel_requested(state->cancel)) {
        const char *name = NULL;
        if (!next_member(state, outer, unarchiver, &name))
            return false;
        if (state->cached_archive != NULL && state->depth == 1)
            cached_archive_pass(state->cached_archive, name);
        state->companions.innermost->member = name;
        char *inner = name != NULL ? member_path(state, outer, unarchiver, name) : NULL;
        if (is_wanted(state, inner != NULL ? inner : outer))
            visit_member(state, unarchiver, inner != NULL ? inner : outer);
        free(inner);
    }
    return true;
}

static void visit_archive(struct reader_state *state, const char *member, struct archive_source source,
                          struct archive_format format)
{
    struct failure failure;
    struct unarchiver *unarchiver = NULL;
    if (state->depth == NESTING_LIMIT)
        fail(&failure, _("archives nested too deeply"));
    else
        unarchiver = unarchiver_open(source, format, &failure);
    if (unarchiver == NULL) {
        report_archive_failure(state, member, &failure);
        return;
    }
    struct companion_index companions = {0};
    struct container container = {source, format, &companions, NULL, state->companions.innermost};
    state->companions.innermost = &container;
    state->depth++;
    visit_members(state, member, unarchiver);
    state->depth--;
    state->companions.innermost = container.outer;
    companion_index_free(&companions);
    unarchiver_close(unarchiver);
}

/* The last resort for a file or member that the user has named. Returns whether there has been something to report. */
static bool visit_embedded(struct reader_state *state, const char *member, struct archive_source source)
{
    const char *wanted = state->wanted_member;
    const bool is_inside = wanted != NULL && (member == NULL || path_within(wanted, member) != NULL);
    const bool is_named = is_inside || (member == NULL ? state->is_named : names_exactly(state, member));
    if (!is_named || state->visited || archive_source_size(&source) > FILE_SIZE_LIMIT)
        return false;
    visit_archive(state, member, source, (struct archive_format){"embedded", &embedded_reader});
    return state->visited;
}

static bool visit_bare_disk(struct reader_state *state, const char *member, struct archive_source source,
                            struct archive_format format)
{
    return format.reader == &adf_reader && !format.is_guess && adf_find_root(&source) == 0 &&
           visit_embedded(state, member, source);
}

/* A crunched file is nearly always a song, but DMS holds a disk. Returns whether this one has been dealt with. */
static bool visit_crunched_archive(struct reader_state *state, const char *member, struct bytes data)
{
    if (cruncher_identify(data) == NULL || *state->budget < 0)
        return false;
    struct buffer contents = {0};
    struct failure failure;
    const bool undone = cruncher_undo(data, &contents, &failure);
    const bool timed_out = !undone && failure.timed_out;
    if (timed_out)
        report(state, member, NULL, &failure);
    *state->budget -= (int64_t)contents.size;
    const bool is_archive =
        undone && state->held + contents.size <= FILE_SIZE_LIMIT && archive_has_signature(buffer_bytes(&contents));
    if (is_archive)
        visit_member_data(state, member, buffer_bytes(&contents));
    buffer_free(&contents);
    return is_archive || timed_out;
}

static void visit_data(struct reader_state *state, const char *member, struct bytes data)
{
    const struct archive_source source = {data, -1, state->budget};
    const struct archive_format format = archive_identify(&source);
    if (format.reader != NULL) {
        if (!visit_bare_disk(state, member, source, format))
            visit_archive(state, member, source, format);
        if (format.is_guess)
            visit_embedded(state, member, source);
        return;
    }
    if (member == NULL && state->wanted_member != NULL) {
        if (!visit_crunched_archive(state, member, data))
            visit_embedded(state, member, source);
        return;
    }
    struct failure failure;
    struct song *song = open_song(state, member, data, &failure);
    if (song == NULL && !failure.timed_out && visit_crunched_archive(state, member, data))
        return;
    if (song == NULL && failure.unrecognised && !failure.names_format && visit_embedded(state, member, source))
        return;
    state->contents = data;
    if (song != NULL || member == NULL || !failure.unrecognised)
        report(state, member, song, song == NULL ? &failure : NULL);
    else if (failure.names_format)
        state->reason = failure;
    state->contents = (struct bytes){0};
    song_release(song);
}

/* Returns the archive, unless it has reached the end and is closed. */
static struct cached_archive *resume_cached(struct reader_state *state, struct archive_format format,
                                            struct cached_archive *cached_archive)
{
    struct container container = {
        {.descriptor = cached_archive->descriptor}, format, &cached_archive->companions, cached_archive->own_name};
    state->companions.innermost = &container;
    int64_t *budget = state->budget;
    cached_archive->budget = *budget;
    state->budget = &cached_archive->budget;
    state->cached_archive = cached_archive;
    state->resumed = cached_archive->passed.count > 0;
    state->depth = 1;
    if (cached_archive->holds_member && is_wanted(state, cached_archive->name)) {
        visit_member_data(state, cached_archive->name, buffer_bytes(&cached_archive->data));
        stop_if_found(state, cached_archive->name);
    }
    const bool has_more = visit_members(state, NULL, cached_archive->unarchiver);
    state->budget = budget;
    state->companions.innermost = NULL;
    if (has_more)
        return cached_archive;
    cached_archive_close(cached_archive);
    return NULL;
}

static struct cached_archive *start_cached(struct reader_state *state, struct archive_format format,
                                           struct cached_archive *cached_archive)
{
    struct failure failure;
    const struct archive_source source = {.descriptor = cached_archive->descriptor, .budget = &cached_archive->budget};
    cached_archive->budget = *state->budget;
    cached_archive->unarchiver = unarchiver_open(source, format, &failure);
    if (cached_archive->unarchiver != NULL)
        return resume_cached(state, format, cached_archive);
    report_archive_failure(state, NULL, &failure);
    cached_archive_close(cached_archive);
    return NULL;
}

static void visit_through_cache(struct reader_state *state, struct archive_format format, int descriptor,
                                const struct stat *status)
{
    struct archive_waiter waiter;
    struct cached_archive *cached_archive =
        archive_cache_take(state->archive_cache, &waiter, status, state->wanted_member);
    if (cached_archive != NULL)
        cached_archive = resume_cached(state, format, cached_archive);
    if (cached_archive == NULL && !state->visited && !cancel_requested(state->cancel))
        cached_archive = start_cached(state, format, cached_archive_open(descriptor, status));
    archive_cache_put(state->archive_cache, &waiter, cached_archive);
}

/* An archive on disk, which need not fit in memory. Returns false if the file is none. */
static bool visit_archive_file(struct reader_state *state, struct bytes head, int descriptor, const struct stat *status)
{
    const struct archive_source source = {head, descriptor, state->budget};
    const struct archive_format format = archive_identify(&source);
    if (format.reader == NULL)
        return false;
    cancel_token_end_io(state->cancel);
    if (visit_bare_disk(state, NULL, source, format))
        return true;
    if (state->wanted_member != NULL && state->archive_cache != NULL)
        visit_through_cache(state, format, descriptor, status);
    else
        visit_archive(state, NULL, source, format);
    if (format.is_guess)
        visit_embedded(state, NULL, source);
    return true;
}

static void set_budget(struct reader_state *state, int64_t file_size)
{
    *state->budget = BASIC_BUDGET + BUDGET_PER_BYTE * file_size;
    *state->companions.budget = *state->budget;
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

static bool visit_descriptor(struct reader_state *state, int descriptor, const struct stat *status, struct buffer *data,
                             struct failure *failure)
{
    state->from_pipe = S_ISFIFO(status->st_mode);
    if (!file_read_up_to(descriptor, MODULE_HEAD_SIZE, data, failure))
        return false;
    set_budget(state, status->st_size);
    if (S_ISREG(status->st_mode) && visit_archive_file(state, buffer_bytes(data), descriptor, status))
        return true;
    if (is_something_else(buffer_bytes(data), status, failure)) {
        cancel_token_end_io(state->cancel);
        return !failure->names_format &&
               visit_embedded(state, NULL, (struct archive_source){buffer_bytes(data), descriptor, state->budget});
    }
    if (!file_read_rest(descriptor, (size_t)status->st_size, data, failure))
        return false;
    cancel_token_end_io(state->cancel);
    set_budget(state, (int64_t)data->size);
    visit_data(state, NULL, buffer_bytes(data));
    return true;
}

static void visit_file(struct reader_state *state)
{
    struct stat status;
    struct failure failure;
    struct buffer data = {0};
    const int descriptor = file_open(state->file, &status, &failure);
    if (descriptor < 0 || !visit_descriptor(state, descriptor, &status, &data, &failure))
        report(state, state->wanted_member, NULL, &failure);
    if (descriptor >= 0)
        close(descriptor);
    buffer_free(&data);
}

void reader_visit(const struct reader *reader, const char *path, bool is_named, reader_visitor *visit, void *context,
                  struct cancel_token *cancel)
{
    int64_t budget = 0;
    int64_t companion_budget = 0;
    struct companion_files asked = {0};
    struct reader_state state = {.options = reader->options,
                                 .visit = visit,
                                 .context = context,
                                 .cancel = cancel,
                                 .archive_cache = reader->archive_cache,
                                 .budget = &budget,
                                 .is_named = is_named};
    cancel_token_begin_io(cancel);
    char *file = path_split_member(path, &state.wanted_member);
    const bool piped = path_is_standard_stream(file);
    const struct sample_lookup samples = {piped ? NULL : file, reader->sample_folder};
    state.file = file;
    state.options.samples = (struct sample_source){external_samples_find_sample, &samples};
    state.options.companions = (struct sample_source){external_samples_find_companion, &state.companions};
    state.companions = (struct companion_lookup){samples.song_path, NULL, &companion_budget, cancel, &asked};
    if (state.wanted_member != NULL)
        fail(&state.reason, _("no such module in the archive"));
    else
        fail_unrecognised(&state.reason, _("no module in the archive"));

    if (piped) {
        set_budget(&state, (int64_t)reader->standard_input.size);
        visit_data(&state, NULL, buffer_bytes(&reader->standard_input));
    } else {
        visit_file(&state);
    }
    cancel_token_end_io(cancel);
    if (!state.visited)
        report(&state, state.wanted_member, NULL, &state.reason);
    companion_files_free(&asked);
    free(file);
}

void reader_append_identity(struct buffer *identity, const struct cancel_token *cancel)
{
    buffer_append_text(identity, PACKAGE_VERSION);
#if HAVE_LIBOPENMPT
    plugin_append_identity(identity, "openmpt", 0);
#endif
#if HAVE_LIBARCHIVE
    plugin_append_identity(identity, "archive", 13);
#endif
#if HAVE_LIBLHASA
    plugin_append_identity(identity, "lhasa", 0);
#endif
    struct helper_reply reply = {0};
    if (helper_ask(HELPER_IDENTIFY, (struct bytes){0}, cancel, &reply) == HELPER_DONE)
        buffer_append(identity, reply.data.data, reply.data.size);
    buffer_free(&reply.data);
}
