/* What has been typed to search or to filter, and the one way in which songs are matched with it. */
#ifndef PLAYLIST_QUERY_H
#define PLAYLIST_QUERY_H

#include "playlist/song_summary.h"

/* Both ends count. */
struct query_range {
    int64_t least;
    int64_t most;
};

struct query_words {
    char **at;
    int count;
};

/* All of its text is as unicode_fold() gives it. */
struct query {
    char **terms; /* runs of letters and digits; or whole words, if there is nothing but signs */
    int term_count;
    char false_filter[64]; /* the first word that looks like a filter but is none, as "fromat:xm" does */

    bool has_filters;
    char filter_text[256]; /* all of them, each after a space */
    char format[16];       /* empty: any */
    struct query_words folders;
    struct query_words unwanted;
    bool is_favourite;
    struct query_range channels; /* 0 to INT64_MAX unless narrowed, as the rest */
    struct query_range duration; /* in nanoseconds */
    struct query_range copies;
    struct query_range plays;
};

/* From the best to the worst. */
enum match_rank {
    RANK_NAME,        /* a whole word of the name or the title */
    RANK_FOLDER,      /* a whole word of the folders */
    RANK_WORD_START,  /* the beginning of a word in any of those */
    RANK_TEXT,        /* the beginning of one in the song's text, which only the collection knows */
    RANK_INSIDE_WORD, /* of the name or the title */
    RANK_NO_MATCH,
};

/* Never fails: what is no filter is a word. A filter that still lacks its value, as "time:>" does, is left out. */
struct query query_parse(const char *text);
void query_free(struct query *query);
/* Moves to the next run of letters and digits in folded text, and returns its length; 0 at the end. */
size_t query_next_term(const char **folded);
/* It has neither words nor filters. */
bool query_is_empty(const struct query *query);

/* From the start of a word on, signs and spaces are passed over: "4mat" is in "4-Mat". */
enum match_rank query_rank_term(const char *term, const struct song_summary *song);
/* Whether the song passes the filters, whatever the words. */
bool query_admits(const struct query *query, const struct song_summary *song);
/* Whether it passes the filters, and has every term. */
bool query_matches(const struct query *query, const struct song_summary *song);

#endif
