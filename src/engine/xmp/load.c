/* Decides which files libxmp may have, and has the helper record them. */
#include "engine/xmp/xmp.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "helper/client.h"
#include "helper/packers.h"

#include <string.h>

struct format {
    const char *name;
    size_t offset;
    const char *signature;
    /* Where that is too short to tell: a further test, and the name that libxmp must then give the format. */
    bool (*is_plausible)(struct bytes head);
    const char *libxmp_name;
};

/* A title that ends in a carriage return, and then a number of instruments from 1 to 100. */
static bool is_like_coconizer(struct bytes head)
{
    enum { TITLE_SIZE = 20, MOST_INSTRUMENTS = 100 };
    const uint8_t instruments = bytes_u8(head, 1 + TITLE_SIZE);
    return instruments > 0 && instruments <= MOST_INSTRUMENTS && memchr(head.data + 1, '\r', TITLE_SIZE) != NULL;
}

/* No other file costs a run of the helper, or meets libxmp's own tests, which take some archives for music. */
static const struct format FORMATS[] = {
    {"MED", 0, "MED\2"},
    {"MED", 0, "MED\3"},
    {"MED", 0, "MED\4"},
    {"MED", 0, "MMD"},
    {"ABK", 12, "Music   "},
    {"KRIS", 952, "KRIS"},
    {"EMOD", 8, "EMODEMIC"},
    {"PT36", 8, "MODLVERS"},
    {"OKT", 0, "OKTASONG"},
    {"DIGI", 0, "DIGI Booster"},
    {"DBM", 0, "DBM0"},
    {"STIM", 0, "STIM"},
    {"DTM", 0, "D.T."},
    {"MGT", 4, "\xBDMCS"},
    {"MUSX", 0, "MUSX"},
    {"DSYM", 0, "\x02\x01\x13\x13\x14\x12\x01\x0B"},
    {"RTM", 0, "RTMM"},
    {"FNK", 0, "Funk"},
    {"STX", 60, "SCRM"},
    {"LIQ", 0, "Liquid Module:"},
    {"J2B", 8, "AMFFMAIN"},
    {"J2B", 8, "AM  INIT"},
    {"IMS", 1083, "<", packer_is_plausible, "Images Music System"},
    {"COCO", 0, "\x84", is_like_coconizer, "Coconizer"},
    {"COCO", 0, "\x88", is_like_coconizer, "Coconizer"},
};

static const struct format *identify(struct bytes head)
{
    static const struct format early_liquid = {"LIQ"};
    if (bytes_match(head, 0, "NO") && head.size > 4 && bytes_u16(head, 2) == 0)
        return &early_liquid;
    for (const struct format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++)
        /* Prose may begin with any word, but has no NUL. */
        if (bytes_match(head, format->offset, format->signature) && memchr(head.data, 0, head.size) != NULL &&
            (format->is_plausible == NULL || format->is_plausible(head)))
            return format;
    return NULL;
}

bool xmp_may_open(struct bytes head)
{
    return identify(head) != NULL;
}

static void explain(enum helper_status status, const struct format *format, struct failure *failure)
{
    if (status == HELPER_UNAVAILABLE && format->libxmp_name == NULL) {
        fail(failure, _("%s files need modscope-helper, built with libxmp"), format->name);
        failure->unrecognised = failure->names_format = true;
    } else if (status == HELPER_DONE || status == HELPER_DAMAGED) {
        fail(failure, _("a damaged %s file"), format->name);
    } else if (status != HELPER_UNAVAILABLE && status != HELPER_UNRECOGNISED) {
        helper_fail(status, "libxmp", failure);
    }
}

static bool has_sample_data(const struct song *song)
{
    for (int index = 0; index < song->sample_count; index++)
        if (xmp_song_of(song)->samples[index].length > 0)
            return true;
    return false;
}

struct song *xmp_song_open(struct bytes file, const char *charset, struct failure *failure)
{
    const struct format *format = identify(bytes_slice(file, 0, MODULE_HEAD_SIZE));
    if (format == NULL)
        return NULL;
    struct helper_reply reply = {0};
    enum helper_status status = helper_ask(HELPER_RECORD, file, NULL, &reply);
    if (format->libxmp_name != NULL && reply.name[0] != '\0' && strcmp(reply.name, format->libxmp_name) != 0)
        status = HELPER_UNRECOGNISED;
    struct song *song = NULL;
    if (status == HELPER_DONE)
        song = xmp_song_from_reply(reply.data, charset);
    else
        buffer_free(&reply.data);
    if (song == NULL) {
        explain(status, format, failure);
    } else if (!has_sample_data(song)) {
        fail(failure, _("this %s song holds no samples"), format->name);
        song_release(song);
        song = NULL;
    } else {
        text_copy(song->format, sizeof song->format, format->name);
    }
    return song;
}
