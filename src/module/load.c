#include "module/load.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "module/load_steps.h"

#include <stdlib.h>

bool module_is_tagged(struct bytes head)
{
    struct layout layout;
    return layout_from_tag(head, &layout);
}

bool module_is_too_wide(struct bytes head)
{
    struct layout layout;
    return layout_from_tag(head, &layout) && layout.channel_count > MODULE_CHANNEL_LIMIT;
}

bool module_may_load(struct bytes head)
{
    return module_is_tagged(head) || layout_may_be_untagged(head);
}

static bool choose_layout(struct bytes file, struct layout *layout, struct failure *failure)
{
    if (!layout_from_tag(file, layout) && !layout_guess_untagged(file, layout))
        return fail_unrecognised(failure, _("not a module"));
    if (layout->pattern_count == 0 || file.size < layout->patterns_offset + layout_pattern_size(layout))
        return fail(failure, _("the file ends before its first pattern is complete"));
    return layout->channel_count <= MODULE_CHANNEL_LIMIT || fail_unrecognised(failure, _("not a module"));
}

/* What becomes of the samples under the tracker that has been settled on. */
static void adapt_samples(struct module *module, const struct layout *layout, struct bytes file,
                          const struct load_options *options)
{
    enum { AM_CHANNEL_COUNT = 4 };
    const struct tracker_rules *rules = tracker_rules(module->tracker);
    if (rules->takes_period_as_written)
        for (int number = 1; number <= module->sample_count; number++)
            module->samples[number].finetune = 0;
    if (rules->has_am_instruments && module->channel_count == AM_CHANNEL_COUNT)
        module_read_am_instruments(module, &options->companions);
    if (rules->has_wavetables)
        module_read_wavetables(module, layout, file);
}

struct module *module_load(struct bytes file, const struct load_options *options,
                           struct row_set (*find_played_rows)(const struct module *module), struct failure *failure)
{
    struct layout layout;
    if (!choose_layout(file, &layout, failure))
        return NULL;

    struct module *module = memory_allocate(1, sizeof *module);
    text_copy(module->format, sizeof module->format, layout.format);
    warnings_add(&module->warnings, WARNING_TAG_UNKNOWN, layout.tag_unknown);
    module->charset = module_guess_charset(&layout, file);
    module_read_name(module, bytes_slice(file, 0, TITLE_SIZE), module->title);
    module_read_patterns(module, &layout, file);
    module_read_samples(module, &layout, file, &options->samples);

    /* A song can be followed only once its effects have a meaning, so the first reading goes without evidence. */
    const struct warnings warnings = module->warnings;
    struct evidence evidence = {0};
    module_detect_tracker(module, &layout, file, options, &evidence);
    module_interpret_effects(module, &layout, &evidence);
    if (evidence_exists(module)) {
        const struct row_set played = find_played_rows(module);
        evidence = evidence_in(module, &played);
        module->warnings = warnings;
        module_detect_tracker(module, &layout, file, options, &evidence);
        module_interpret_effects(module, &layout, &evidence);
    }
    adapt_samples(module, &layout, file, options);
    return module;
}

void module_free(struct module *module)
{
    if (module == NULL)
        return;
    free(module->cells);
    free(module->sample_memory);
    free(module->synths);
    free(module);
}
