/* Makes a module from the bytes of a file. Any thread. */
#ifndef MODULE_LOAD_H
#define MODULE_LOAD_H

#include "base/bytes.h"
#include "base/failure.h"
#include "module/module.h"

/* Finds the file of a sample that a song names but does not hold. `name` is UTF-8 and untrusted. */
struct sample_source {
    bool (*find)(const void *context, const char *name, struct buffer *file);
    const void *context;
};

/* All zero detects everything and finds no samples. */
struct load_options {
    enum tracker tracker;
    enum timing timing;
    enum video_clock clock;
    char *charset; /* of the song's text, by iconv's name for it */
    struct sample_source samples;
    struct sample_source companions; /* its `name` is a suffix such as ".nt", or a prefix such as "SMP." */
};

enum { MODULE_HEAD_SIZE = 4096 };

/* Whether the file carries a tag of the MOD family, which outweighs whatever its title looks like. */
bool module_is_tagged(struct bytes head);
/* False only if no file that opens with these MODULE_HEAD_SIZE bytes can load. */
bool module_may_load(struct bytes head);

/* Whether its tag names more channels than a module can have. Such a file counts as unrecognised. */
bool module_is_too_wide(struct bytes head);

/*
 * Takes an unpacked file, and keeps no reference to it. Returns NULL on failure.
 * Only rows that play tell which tracker wrote a song: `find_played_rows` follows it, if that matters.
 */
struct module *module_load(struct bytes file, const struct load_options *options,
                           struct row_set (*find_played_rows)(const struct module *module), struct failure *failure);
/* The same cells as another tracker would read them. Free only its `cells`: the rest is shared. */
struct module module_as_tracker(const struct module *module, enum tracker tracker);
void module_free(struct module *module);

#endif
