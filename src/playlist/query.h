/* What has been typed to search or to filter: words, and filters such as "format:xm", "channels:8" and "time:>3m". */
#ifndef PLAYLIST_QUERY_H
#define PLAYLIST_QUERY_H

#include "playlist/item.h"

/* Both ends count. */
struct query_range {
    int64_t least;
    int64_t most;
};

struct query {
    char **words; /* as unicode_fold() gives them, split at white space; they may hold any other sign */
    int word_count;
    char **terms; /* what is matched: the words split by query_next_term(), or whole if they are nothing but signs */
    int term_count;
    char format[16];             /* folded; empty: any */
    struct query_range channels; /* 0 to INT64_MAX unless narrowed */
    struct query_range duration; /* the same, in nanoseconds */
};

/* Never fails: what is no filter is a word. A filter that still lacks its value, as "time:>" does, is left out. */
struct query query_parse(const char *text);
void query_free(struct query *query);

/* Moves to the next run of letters and digits in folded text, and returns its length; 0 at the end. */
size_t query_next_term(const char **folded);

/* The first word that looks like a filter but is none, as "fromat:xm" does; or NULL. */
const char *query_false_filter(const struct query *query);
bool query_has_filters(const struct query *query);
/* It has neither words nor filters. */
bool query_is_empty(const struct query *query);
/* Whether a song passes the filters, whatever the words. `format` is as struct song has it, and `name` its file's. */
bool query_admits(const struct query *query, const char *format, const char *name, int channel_count,
                  nanoseconds duration);
/* Whether each term is anywhere in the name or the title, or begins a word of the folders. All three are folded. */
bool query_matches_text(const struct query *query, const char *name, const char *title, const char *folders);
/* Both of the above, for an item of a list. */
bool query_matches(const struct query *query, const struct item *item, const char *folded_folders);

#endif
