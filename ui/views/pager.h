/* Labelled lines under headings, set in as many columns as fit, and scrolled if they must be. */
#ifndef UI_VIEWS_PAGER_H
#define UI_VIEWS_PAGER_H

#include "ui/screen/canvas.h"

/* All zero is empty. */
struct pager {
    struct pager_entry *entries;
    int count;
    int chosen;         /* the count just after the entry that is highlighted and kept in sight; 0: none */
    const char *filter; /* only the lines that hold it are kept, and their headings; may be NULL */
};

/* These copy their text. */
void pager_add_heading(struct pager *pager, const char *heading);
void pager_add(struct pager *pager, enum role label_role, const char *label, enum role role, const char *text);
/* Drops a last heading that the filter has left without lines. */
void pager_finish(struct pager *pager);
void pager_free(struct pager *pager);

/* The nearest to `scroll` that is within range, and shows the chosen entry. */
int pager_limit_scroll(const struct pager *pager, struct area area, int narrowest_column, int scroll);
/* Marks the edges beyond which there is more. */
void pager_draw(const struct pager *pager, struct canvas *canvas, struct area area, int narrowest_column, int scroll);

#endif
