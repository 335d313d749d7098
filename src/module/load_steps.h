/* The steps of loading, in their order. Private to the loader. */
#ifndef MODULE_LOAD_STEPS_H
#define MODULE_LOAD_STEPS_H

#include "module/evidence.h"
#include "module/layout.h"
#include "module/load.h"

/* One for all its names, since no file says which it uses. */
enum charset module_guess_charset(const struct layout *layout, struct bytes file);
/* Converts a title or a sample's name, and notes any control codes in it. */
void module_read_name(struct module *module, struct bytes field, char name[MODULE_NAME_SIZE]);
void module_read_patterns(struct module *module, const struct layout *layout, struct bytes file);
void module_read_samples(struct module *module, const struct layout *layout, struct bytes file,
                         const struct sample_finder *finder);
/* Settles the tracker and the timing. */
void module_detect_tracker(struct module *module, const struct layout *layout, struct bytes file,
                           const struct load_options *options, const struct evidence *evidence);
/* Gives each cell the effect that its digits stand for. */
void module_interpret_effects(struct module *module, const struct layout *layout, const struct evidence *evidence);

#endif
