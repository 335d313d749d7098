/* Loads libopenmpt, and decides which files it may have. */
#include "engine/openmpt/openmpt.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"

/* The formats that people are most likely to have, so that we can say what is missing to play them. */
static const char *identify_common_format(struct bytes file)
{
    if (bytes_match(file, 0, "Extended Module: "))
        return "XM";
    if (bytes_match(file, 0, "IMPM"))
        return "IT";
    if (module_is_too_wide(file))
        return "33CH-99CH";
    return bytes_match(file, 44, "SCRM") ? "S3M" : NULL;
}

static struct song *refuse(struct bytes file, const char *message_for_common_format, struct failure *failure)
{
    const char *format = identify_common_format(file);
    if (format != NULL)
        fail(failure, message_for_common_format, format);
    else
        fail_unrecognised(failure, _("not a module"));
    return NULL;
}

#if HAVE_LIBOPENMPT

static bool load_library(struct openmpt *library)
{
#define LOCATE(name) {"openmpt_" #name, offsetof(struct openmpt, name)},
    static const struct plugin_symbol symbols[] = {OPENMPT_FUNCTIONS(LOCATE)};
    return plugin_load("openmpt", 0, symbols, COUNT_OF(symbols), library);
}

bool openmpt_load_instance(const struct openmpt *library, struct bytes file, bool with_samples,
                           struct openmpt_instance *instance)
{
    /* Left to itself, the library dithers at random, and fades for 100 ms after the end. */
    const openmpt_module_initial_ctl controls[] = {
        {"load.skip_samples", with_samples ? "0" : "1"},
        {"seek.sync_samples", with_samples ? "1" : "0"},
        {"dither", "0"},
        {"play.at_end", "stop"},
        {NULL, NULL},
    };
    instance->extended = library->module_ext_create_from_memory(file.data, file.size, library->log_func_silent, NULL,
                                                                NULL, NULL, NULL, NULL, controls);
    instance->module = instance->extended != NULL ? library->module_ext_get_module(instance->extended) : NULL;
    return instance->module != NULL;
}

static bool passes_probe(const struct openmpt *library, struct bytes head, uint64_t file_size)
{
    return library->probe_file_header(OPENMPT_PROBE_FILE_HEADER_FLAGS_DEFAULT, head.data, head.size, file_size,
                                      library->log_func_silent, NULL, NULL, NULL, NULL,
                                      NULL) != OPENMPT_PROBE_FILE_HEADER_RESULT_FAILURE;
}

bool openmpt_may_open(struct bytes head, uint64_t file_size)
{
    struct openmpt library;
    return identify_common_format(head) != NULL || (load_library(&library) && passes_probe(&library, head, file_size));
}

/* libopenmpt calls one of its containers "XPK packed". */
static bool fail_as_packed(const char *container, struct failure *failure)
{
    return fail(failure, _("packed with %s, which cannot be read"),
                text_has_prefix_nocase(container, "XPK") ? "XPK" : container);
}

/* From 0.8, libopenmpt gives the type "mod" to ChipTracker's files too, which our own loader does not read. */
static bool is_of_mod_family(const char *type, struct bytes file)
{
    enum { CHIPTRACKER_TAG_OFFSET = 952 };
    static const char *const types[] = {"mod", "m15", "stk", "st26", "ice", "wow", "nst", NULL};
    return text_find_word(types, type) >= 0 && !bytes_match(file, CHIPTRACKER_TAG_OFFSET, "KRIS");
}

/* A MOD that our own loader refused stays refused, unless it only had too many channels. */
static bool is_for_libopenmpt(const struct openmpt *library, openmpt_module *module, struct bytes file,
                              struct failure *failure)
{
    const char *type = library->module_get_metadata(module, "type");
    const char *container = library->module_get_metadata(module, "container_long");
    bool accepted = true;
    if (type == NULL || container == NULL || library->module_get_num_orders(module) <= 0)
        accepted = fail_unrecognised(failure, _("not a module"));
    else if (is_of_mod_family(type, file) && library->module_get_num_channels(module) <= MODULE_CHANNEL_LIMIT)
        accepted =
            container[0] != '\0' ? fail_as_packed(container, failure) : fail_unrecognised(failure, _("not a module"));
    library->free_string(type);
    library->free_string(container);
    return accepted;
}

/* OctaMED's synthetic and hybrid instruments, which have negative types, are silent before libopenmpt 0.8. */
static size_t count_silent_instruments(const struct openmpt *library, struct bytes file)
{
    enum { VERSION_0_8 = 8 << 16, SONG_AT = 8, INSTRUMENTS_AT = 24, COUNT_IN_SONG_AT = 787, TYPE_AT = 4 };
    const size_t table = bytes_u32(file, INSTRUMENTS_AT);
    if (!bytes_match(file, 0, "MMD") || table == 0 || library->get_library_version() >= VERSION_0_8)
        return 0;
    size_t count = 0;
    for (size_t left = bytes_u8(file, (size_t)bytes_u32(file, SONG_AT) + COUNT_IN_SONG_AT); left > 0; left--) {
        const size_t instrument = bytes_u32(file, table + 4 * (left - 1));
        count += instrument != 0 && (int16_t)bytes_u16(file, instrument + TYPE_AT) < 0;
    }
    return count;
}

struct song *openmpt_song_open(struct bytes file, const char *charset, struct failure *failure)
{
    struct openmpt library;
    struct openmpt_instance instance;
    if (!load_library(&library))
        return refuse(file, _("%s files need libopenmpt, which is not installed"), failure);
    if (!passes_probe(&library, file, file.size) || !openmpt_load_instance(&library, file, false, &instance))
        return refuse(file, _("a damaged %s file"), failure);
    if (!is_for_libopenmpt(&library, instance.module, file, failure)) {
        library.module_ext_destroy(instance.extended);
        return NULL;
    }
    struct song *song = openmpt_describe(&library, instance, file, charset);
    warnings_add(&song->warnings, WARNING_SILENT_SYNTHS, count_silent_instruments(&library, file));
    return song;
}

#else

bool openmpt_may_open(struct bytes head, uint64_t file_size)
{
    (void)file_size;
    return identify_common_format(head) != NULL;
}

struct song *openmpt_song_open(struct bytes file, const char *charset, struct failure *failure)
{
    (void)charset;
    return refuse(file, _("%s files need libopenmpt, and this build was made without it"), failure);
}

#endif
