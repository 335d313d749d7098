/* Writes a song as a plain module, and proves that this plays as the song does. */
#include "engine/native/native.h"

#include "base/i18n.h"
#include "base/text.h"
#include "module/write.h"
#include "replay/compare.h"
#include "replay/translate.h"

#include <stdlib.h>

static bool fail_with_loss(struct failure *failure, struct difference difference)
{
    static const char *const losses[] = {
        [DIFFERENCE_ORDER] = N_("the order of its rows"),       [DIFFERENCE_TIMING] = N_("its timing"),
        [DIFFERENCE_FILTER] = N_("its use of the filter"),      [DIFFERENCE_SYNTH] = N_("a synthesised instrument"),
        [DIFFERENCE_SAMPLE] = N_("the sound of an instrument"), [DIFFERENCE_PITCH] = N_("the pitch of a note"),
        [DIFFERENCE_VOLUME] = N_("the volume of a note"),       [DIFFERENCE_PANNING] = N_("its panning"),
    };
    return fail(failure, _("not written: a plain MOD would lose %s, first at position %d, row %d"),
                _(losses[difference.kind]), difference.position, difference.row);
}

/* Loads the file as anyone would who is given it, without the options that the song was opened with. */
static bool plays_the_same(const struct native_song *native, struct bytes file, struct failure *failure)
{
    const struct load_options options = {.clock = native->timeline->timebase.clock};
    struct module *module = module_load(file, &options, timeline_played_rows, failure);
    if (module == NULL)
        return false;
    struct timeline *timeline = timeline_scan(module, options.clock);
    const struct difference difference = compare_play((struct scanned_module){native->tune.module, native->timeline},
                                                      (struct scanned_module){module, timeline});
    free(timeline);
    module_free(module);
    return difference.kind == DIFFERENCE_NONE || fail_with_loss(failure, difference);
}

static bool write_with_tag(const struct native_song *native, const char *tag, struct buffer *file,
                           struct failure *failure)
{
    /* Effects that do nothing differ in whether they put back the period that a vibrato left. */
    static const int idle_effects[] = {0x000, 0xA00, 0xEA0};
    for (size_t index = 0; index < sizeof idle_effects / sizeof *idle_effects; index++) {
        struct module copy = translate_module(native->tune.module, native->timeline, idle_effects[index]);
        file->size = 0;
        module_write(&copy, tag, file);
        free(copy.cells);
        if (plays_the_same(native, buffer_bytes(file), failure))
            return true;
    }
    return false;
}

bool mod_write_plain(const struct song *song, struct buffer *file, struct failure *failure)
{
    if (song->warnings.counts[WARNING_SAMPLES_NOT_FOUND] > 0)
        return fail(failure, _("not written: a plain MOD would lack the samples that were not found"));
    if (song->warnings.counts[WARNING_NO_COMPANION] > 0)
        return fail(failure, _("not written: a plain MOD would lack the instruments of the missing companion file"));
    const struct native_song *native = native_song_of(song);
    char tag[8];
    text_format(tag, sizeof tag, song->channel_count < 10 ? "%dCHN" : "%dCH", song->channel_count);
    /* Every tracker opens ProTracker's tag, so even a PC's song gets that if it plays the same under it. */
    if (song->channel_count == 4 && write_with_tag(native, NULL, file, failure))
        return true;
    return (song->channel_count != 4 || !song->from_amiga) && write_with_tag(native, tag, file, failure);
}
