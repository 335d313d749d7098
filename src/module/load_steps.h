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
                         const struct sample_source *source);
/* Settles the tracker and the timing. */
void module_detect_tracker(struct module *module, const struct layout *layout, struct bytes file,
                           const struct load_options *options, const struct evidence *evidence);
/* Gives each cell the effect that its digits stand for. */
void module_interpret_effects(struct module *module, const struct layout *layout, const struct evidence *evidence);
/* These two follow the tracker's rules, so they come last. */
void module_read_am_instruments(struct module *module, const struct sample_source *source);
void module_read_wavetables(struct module *module, const struct layout *layout, struct bytes file);

/* Returns room for its waves, which the caller must fill before it adds another. */
int8_t *module_add_synth(struct module *module, int number, struct synth synth);
/* Whether a pattern's bytes are a wavetable rather than cells. The positions must have been read. */
bool module_pattern_holds_waves(const struct module *module, const struct layout *layout, struct bytes file,
                                int pattern);
/* Leaves out the bytes that describe a wavetable. */
void module_read_sample_name(struct module *module, const struct layout *layout, struct bytes field,
                             char name[MODULE_NAME_SIZE]);

#endif
