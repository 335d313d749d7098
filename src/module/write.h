/* Makes the bytes of a plain 31-sample file from a module. Any thread. */
#ifndef MODULE_WRITE_H
#define MODULE_WRITE_H

#include "module/module.h"

/* Cells keep their digits, whatever those mean under `tag`. A NULL tag is ProTracker's. */
void module_write(const struct module *module, const char *tag, struct buffer *file);

#endif
