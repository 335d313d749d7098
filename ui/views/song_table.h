/* The table of songs and other files that the browser, the playlist and the Collection view show. */
#ifndef UI_VIEWS_SONG_TABLE_H
#define UI_VIEWS_SONG_TABLE_H

#include "ui/model/app.h"

/* What a search of the collection knows of a row, beyond its item. */
struct row_note {
    const char *line; /* the sample name or line of the message that matched; may be NULL */
    bool is_away;     /* its disk is not there */
};

/* Only the rows from `cursor.top` on that fit in the area are looked at. */
struct song_table {
    struct items items; /* one for each row; borrowed */
    struct cursor cursor;
    struct sort_order order;      /* which its heading shows */
    bool has_folders;             /* the items come from more than one folder */
    const int *playlist_indexes;  /* one for each row; NULL unless the table shows the playlist */
    const struct row_note *notes; /* one for each row; NULL unless it shows a search of the collection */
};

/* How many rows fit in the area, below the headings. */
int song_table_page_height(struct area area);
/* An empty table draws nothing, not even its headings. */
void song_table_draw(const struct app *app, struct canvas *canvas, struct area area, const struct song_table *table);

#endif
