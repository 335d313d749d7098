#include "cli/export_rules.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"

#include <string.h>

bool export_renders_one_file(const struct options *options)
{
    const char *target = options->render_target;
    return target != NULL &&
           (path_is_standard_stream(target) || (!text_has_suffix_nocase(target, "/") && !path_is_folder(target)));
}

int export_format_of_extension(const char *dot)
{
    return text_equal_nocase(dot, ".midi") ? SOUND_MIDI : text_find_word(sound_format_words, dot + 1);
}

bool export_find_format(const struct options *options, enum sound_format *format)
{
    static const char *const others[] = {"aac", "m4a", "m4b", "mp4", "oga", "aif", "aiff", "au", "wma", "raw", NULL};
    const char *dot = strrchr(path_name(options->render_target), '.');
    const int index = dot != NULL ? export_format_of_extension(dot) : -1;
    *format = index >= 0 ? (enum sound_format)index : options->format;
    return dot == NULL || text_find_word(others, dot + 1) < 0;
}

bool export_check_usage(const struct options *options, struct failure *failure)
{
    enum sound_format format = options->format;
    const bool fades = options->insists_on_fade && options->mode == MODE_EXPORT;
    if (options->by_sample && options->stems_folder == NULL)
        return fail(failure, _("--by-sample needs --stems"));
    if (export_renders_one_file(options) && options->path_count > 1)
        return fail(failure, _("several songs need a folder, as in --render FOLDER/"));
    if (export_renders_one_file(options) && !export_find_format(options, &format))
        return fail(failure, _("%s: only .wav, .flac, .ogg, .mp3, .opus, .mid and .mod can be written"),
                    options->render_target);
    if ((options->stems_folder != NULL && options->format == SOUND_MOD) || (fades && format == SOUND_MOD))
        return fail(failure, _("--stems and --fade need a sound format, not mod"));
    if ((options->stems_folder != NULL && options->format == SOUND_MIDI) || (fades && format == SOUND_MIDI))
        return fail(failure, _("--stems and --fade need a sound format, not mid"));
    return true;
}
