/* The files that failed on the way to a song, gathered by their cause so that thousands make one line. */
#ifndef PLAYER_SKIPPED_H
#define PLAYER_SKIPPED_H

enum { SKIPPED_NAMED_LIMIT = 5 };

struct skipped_group {
    char *cause;
    char *paths[SKIPPED_NAMED_LIMIT];
    int count;
};

/* All zero is none. */
struct skipped {
    struct skipped_group *groups;
    int count;
};

typedef void failure_listener(void *context, const char *path, const char *message);

void skipped_add(struct skipped *skipped, const char *path, const char *cause);
/* Each of these leaves it empty. */
void skipped_report(struct skipped *skipped, failure_listener *listener, void *context);
void skipped_forget(struct skipped *skipped);

#endif
