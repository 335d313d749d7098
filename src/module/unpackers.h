/* The rows of the table in unpack.c. Each pair works as unpack_identify() and unpack() do. Private to this folder. */
#ifndef MODULE_UNPACKERS_H
#define MODULE_UNPACKERS_H

#include "module/unpack.h"

const char *powerpacker_identify(struct bytes file);
bool powerpacker_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

const char *packed_song_identify(struct bytes file);
bool packed_song_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

const char *iff_module_identify(struct bytes file);
bool iff_module_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

const char *prorunner_identify(struct bytes file);
bool prorunner_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

const char *the_player_identify(struct bytes file);
bool the_player_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

bool unpack_fail_as_damaged(struct failure *failure);

#endif
