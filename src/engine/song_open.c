/* From a file's bytes to a song: takes off each layer of packing, and finds the engine for what is inside. */
#include "base/i18n.h"
#include "base/text.h"
#include "engine/backend.h"
#include "helper/crunchers.h"
#include "helper/packers.h"
#include "module/ahx.h"
#include "module/foreign.h"
#include "module/the_player_format.h"
#include "module/unpack.h"

#include <stdlib.h>
#include <string.h>

enum { LAYER_LIMIT = 4 };

struct opening {
    const struct load_options *options;
    int layers; /* taken off so far */
};

typedef bool unpacker(struct bytes file, struct buffer *contents, struct failure *failure);

static struct song *open_any(struct bytes file, struct opening opening, struct failure *failure);

/* The innermost is named first. */
static void add_packer(struct song *song, const char *name)
{
    if (song == NULL)
        return;
    char *inner = song->packer;
    song->packer = inner != NULL ? text_allocate("%s + %s", inner, name) : text_duplicate(name);
    free(inner);
}

/* Our other packers are formats of their own, from which a module is rebuilt. */
static bool is_own_cruncher(struct bytes file)
{
    return unpack_is_powerpacker(file) || (unpack_identify(file) != NULL && strcmp(unpack_identify(file), "PACK") == 0);
}

// NOLINTBEGIN(misc-no-recursion): LAYER_LIMIT bounds it.
static struct song *open_inside(struct bytes file, const char *name, unpacker *undo, struct opening opening,
                                struct failure *failure)
{
    if (opening.layers++ == LAYER_LIMIT) {
        fail(failure, _("packed too many times over"));
        return NULL;
    }
    struct buffer contents = {0};
    struct song *song = undo(file, &contents, failure) ? open_any(buffer_bytes(&contents), opening, failure) : NULL;
    buffer_free(&contents);
    add_packer(song, name);
    if (song != NULL)
        song->cruncher_count = undo == cruncher_undo || is_own_cruncher(file) ? song->cruncher_count + 1 : 0;
    return song;
}

static struct song *open_converted(struct bytes file, struct opening opening, struct failure *failure)
{
    struct helper_reply plain = {0};
    struct song *song = packer_undo(file, &plain, failure)
                            ? native_song_open(buffer_bytes(&plain.data), opening.options, failure)
                            : NULL;
    buffer_free(&plain.data);
    add_packer(song, plain.name);
    return song;
}

/* Keeps the first of two failures, unless only the second recognised the file. */
static void keep_better_failure(struct failure *first, const struct failure *second)
{
    if (first->unrecognised && !second->unrecognised)
        *first = *second;
}

/* The helper goes before libopenmpt, which would keep a crunched MOD from our own engine. */
static struct song *open_foreign(struct bytes file, struct opening opening, struct failure *failure)
{
    struct song *song = NULL;
    const char *cruncher = cruncher_identify(file);
    if (cruncher != NULL)
        song = open_inside(file, cruncher, cruncher_undo, opening, failure);
    else if (packer_is_plausible(file))
        song = open_converted(file, opening, failure);
    else
        return openmpt_song_open(file, opening.options->charset, failure);
    struct failure second;
    if (song == NULL && (song = openmpt_song_open(file, opening.options->charset, &second)) == NULL)
        keep_better_failure(failure, &second);
    return song;
}

/* libxmp plays what nothing else does, and what libopenmpt would leave partly silent. */
static struct song *open_with_libxmp(struct song *song, struct bytes file, const char *charset, struct failure *failure)
{
    if (song != NULL ? song->warnings.counts[WARNING_SILENT_SYNTHS] == 0 : !failure->unrecognised)
        return song;
    struct song *recorded = xmp_song_open(file, charset, failure);
    if (recorded == NULL || song == NULL)
        return recorded != NULL ? recorded : song;
    atomic_init(&song->references, 1);
    song_release(song);
    return recorded;
}

/* Our own loader is tried first. If it recognises the file, its refusal is final. */
static struct song *open_unpacked(struct bytes file, struct opening opening, struct failure *failure)
{
    if (packer_poses_as_plain(file)) {
        struct song *song = open_converted(file, opening, failure);
        if (song != NULL || !failure->unrecognised)
            return song;
    }
    struct song *song = native_song_open(file, opening.options, failure);
    if (song == NULL && failure->unrecognised)
        song = open_with_libxmp(open_foreign(file, opening, failure), file, opening.options->charset, failure);
    if (song == NULL && failure->unrecognised)
        foreign_name_format(file, failure);
    return song;
}

static struct song *open_any(struct bytes file, struct opening opening, struct failure *failure)
{
    const char *packer = unpack_identify(file);
    if (packer == NULL)
        return open_unpacked(file, opening, failure);
    struct buffer whole = {0};
    const bool joined = the_player_join_samples(file, &opening.options->companions, &whole);
    struct song *song = open_inside(joined ? buffer_bytes(&whole) : file, packer, unpack, opening, failure);
    buffer_free(&whole);
    /* A title can begin with a packer's signature. */
    struct failure second;
    if (song == NULL && (song = open_unpacked(file, opening, &second)) == NULL)
        keep_better_failure(failure, &second);
    return song;
}
// NOLINTEND(misc-no-recursion)

struct song *song_open(struct bytes file, const struct load_options *options, struct failure *failure)
{
    if (file.size == 0) {
        fail_unrecognised(failure, _("the file is empty"));
        return NULL;
    }
    struct song *song = open_any(file, (struct opening){.options = options}, failure);
    if (song != NULL) {
        atomic_init(&song->references, 1);
        song->file_size = file.size;
    }
    return song;
}

bool song_uncrunch(const struct song *song, struct bytes file, struct buffer *contents, struct failure *failure)
{
    bool undone = true;
    buffer_append(contents, file.data, file.size);
    for (int layer = 0; layer < song->cruncher_count && undone; layer++) {
        struct buffer outer = *contents;
        *contents = (struct buffer){0};
        undone =
            (is_own_cruncher(buffer_bytes(&outer)) ? unpack : cruncher_undo)(buffer_bytes(&outer), contents, failure);
        buffer_free(&outer);
    }
    return undone;
}

bool song_may_open(struct bytes head, uint64_t file_size)
{
    return unpack_identify(head) != NULL || module_may_load(head) || ahx_is_plausible(head) ||
           cruncher_identify(head) != NULL || packer_is_plausible(head) || xmp_may_open(head) ||
           openmpt_may_open(head, file_size);
}
