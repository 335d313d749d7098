/* The song under the browser's cursor, read so that its text can be shown beside the list. */
#ifndef UI_MODEL_PREVIEW_H
#define UI_MODEL_PREVIEW_H

#include "playlist/preview_task.h"

/* All zero shows nothing. */
struct preview {
    bool has_room;
    struct preview_task *preview_task; /* may be NULL */
};

/* Has this item read in place of the last, if it is a song. It may be NULL. */
void preview_ask(struct preview *preview, struct tasks *tasks, struct item *item);
/* NULL unless this item has been read. */
const struct song *preview_song(const struct preview *preview, const struct item *item);

#endif
