/* Opens the songs that the command line names, and reports what will not open. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "cli/modes.h"

struct song_visitor {
    /* `found` has a song. Returns whether to go on. */
    reader_visitor *visit;
    void *context;
};

enum folder_policy { FOLDERS_ARE_SEARCHED, FOLDERS_ARE_REFUSED };

/* A file that an argument stands for, or a folder or playlist that could not be read. */
struct listed_input {
    char *path;
    struct failure *failure; /* NULL: a file */
    bool searched;           /* found in a folder, so it is no error if it is not a module */
    int argument;
};

struct input_list {
    struct listed_input *inputs;
    size_t count;
};

/* The songs in the order of --sort, which takes opening them all. Reports what will not open. */
struct items inputs_sort(const struct invocation *invocation);

/* Opens each file as soon as it is found; with --sort, once more when its turn has come. */
void inputs_visit(const struct invocation *invocation, enum folder_policy policy, struct song_visitor visitor);

/* The same in two steps, for a mode that must know all its files before the first. Only the visit reports errors. */
struct input_list inputs_list(const struct options *options, enum folder_policy policy);
void inputs_visit_list(const struct invocation *invocation, const struct input_list *list, struct song_visitor visitor);
void inputs_free_list(struct input_list *list);

#endif
