/* --info --json. Nothing in it depends on the locale. */
#ifndef CLI_INFO_JSON_H
#define CLI_INFO_JSON_H

#include "files/reader.h"

/* A finding_visitor for findings that have a song. Prints one line. */
bool info_json_print(void *context, const struct finding *finding);

#endif
