/* Names for exported files, which stay inside their folder and never collide with an input or with each other. */
#ifndef EXPORT_OUTPUT_NAMES_H
#define EXPORT_OUTPUT_NAMES_H

#include "files/file_set.h"
#include "files/reader.h"

enum { SAFE_NAME_SIZE = 128 };

/* All zero is empty. */
struct output_names {
    struct file_set inputs;
    struct hash_set stems;         /* without their case, which some file systems ignore */
    struct hash_set numbers_tried; /* of a name and a number; for each name they run from 1 without a gap */
    char *root;                    /* names begin with their song's folders below this one; NULL: with none */
};

void output_names_free(struct output_names *names);
void output_names_protect(struct output_names *names, const char *input_path);
bool output_names_is_input(const struct output_names *names, const char *path);
/* Makes names keep their folders, below the deepest one that holds each file or folder given here. */
void output_names_keep_folder(struct output_names *names, const char *path);

/* Turns any text into a harmless part of a file name. It may come out empty. */
char *output_names_make_safe(const char *text, char name[SAFE_NAME_SIZE]);
/* What the files of this song start with: its own name, numbered if another song has it. Release it with free(). */
char *output_names_claim_stem(struct output_names *names, const struct found_song *found);
/* The same for a name that is already safe. */
char *output_names_claim(struct output_names *names, const char *name);
/* The same for a copy of the song, with its extension. The names of its companions are claimed with it. */
char *output_names_claim_copy(struct output_names *names, const struct found_song *found);

#endif
