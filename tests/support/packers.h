/* Simple encoders for the Amiga packers, which use every kind of code that the formats have. */
#ifndef TESTS_SUPPORT_PACKERS_H
#define TESTS_SUPPORT_PACKERS_H

#include "base/bytes.h"

/* The caller frees these. */
struct buffer packers_powerpack(struct bytes plain);
struct buffer packers_pack_song(struct bytes plain);

#endif
