/* Labelled lines under headings, set in as many columns as fit, and scrolled if they must be. */
#ifndef UI_VIEWS_SHEET_H
#define UI_VIEWS_SHEET_H

#include "ui/screen/canvas.h"

/* All zero is empty. */
struct sheet {
    struct sheet_entry *entries;
    int count;
};

/* These copy their text. */
void sheet_add_heading(struct sheet *sheet, const char *heading);
void sheet_add(struct sheet *sheet, enum role label_role, const char *label, enum role role, const char *text);
void sheet_free(struct sheet *sheet);

/* Brings `scroll` within its range, and marks the edges beyond which there is more. */
void sheet_draw(const struct sheet *sheet, struct canvas *canvas, struct area area, int narrowest_column, int *scroll);

#endif
