/* Unpacks The Player 5.0, 6.0 and 6.1, which share a header whose signature is optional. Any thread. */
#ifndef MODULE_THE_PLAYER_FORMAT_H
#define MODULE_THE_PLAYER_FORMAT_H

#include "module/unpack.h"

/* As unpack_identify() and unpack(). */
const char *the_player_identify(struct bytes file);
bool the_player_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

#endif
