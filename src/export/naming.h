/* Names for exported files, which stay inside their folder and never fall on an input or on each other. */
#ifndef EXPORT_NAMING_H
#define EXPORT_NAMING_H

#include "files/file_set.h"
#include "files/reader.h"

enum { SAFE_NAME_SIZE = 128 };

/* All zero is empty. */
struct naming {
    struct file_set inputs;
    struct hash_set stems;         /* without their case, which some file systems ignore */
    struct hash_set numbers_tried; /* of a name and a number; for each name they run from 1 without a gap */
};

void naming_free(struct naming *naming);
void naming_protect(struct naming *naming, const char *input_path);
bool naming_is_input(const struct naming *naming, const char *path);

/* Turns any text into a harmless part of a file name. It may come out empty. */
char *naming_make_safe(const char *text, char name[SAFE_NAME_SIZE]);
/* What the files of this song start with: its own name, numbered if another song has it. Release it with free(). */
char *naming_claim_stem(struct naming *naming, const struct finding *finding);
/* The same for a name that is already safe. */
char *naming_claim(struct naming *naming, const char *name);

#endif
