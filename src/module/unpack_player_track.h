/* Decodes one channel of one pattern, as The Player packs it. Private to its unpacker. */
#ifndef MODULE_UNPACK_PLAYER_TRACK_H
#define MODULE_UNPACK_PLAYER_TRACK_H

#include "module/plain.h"

enum player_version { PLAYER_61, PLAYER_60, PLAYER_50, PLAYER_VERSION_COUNT };

struct player_track {
    size_t end;    /* of its bytes */
    int row_count; /* fewer than were asked for after a jump or a break */
    struct cell cells[MODULE_ROWS];
    bool damaged;
};

/* `tracks` is all of a file's tracks, since one may refer to those before it. */
struct player_track player_track_decode(enum player_version version, struct bytes tracks, size_t start, int row_count);

#endif
