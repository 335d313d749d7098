/* Where play stood, and the text that it is stored as: a short part that changes often, and the list. */
#ifndef PLAYER_STATE_H
#define PLAYER_STATE_H

#include "playlist/playlist.h"

#define STATE_LIST_PREFIX "list-"

/* All zero is no state. It owns its text. */
struct state {
    char *song; /* its path */
    char *title;
    char *filter;    /* of the list; NULL: none */
    char *folder;    /* of the browser; NULL: it was never opened */
    char *list_name; /* of the list's file, in the same folder */
    int64_t entry;   /* where the song is in the list, or was before it was removed */
    int64_t rank;
    int64_t subsong;
    int64_t milliseconds;
    int64_t volume;
    int64_t shuffled;
    int64_t automatic; /* the list only mirrors a folder */
};

void state_free(struct state *state);
void state_print(const struct state *state, struct buffer *text);
bool state_parse(struct bytes text, struct state *state, struct failure *failure);

void state_print_list(const struct playlist *list, struct buffer *text);
/* Whether either text has its beginning and its end, which is quick to see. */
bool state_check_text(struct bytes text, struct failure *failure);
/* Fills an empty list, with the song as its current entry. Walks the folders that had not been listed to their end. */
bool state_parse_list(struct bytes text, const struct state *state, struct playlist *list, struct failure *failure);

#endif
