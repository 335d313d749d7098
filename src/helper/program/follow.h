/* The ticks of an inspection. */
#ifndef HELPER_PROGRAM_FOLLOW_H
#define HELPER_PROGRAM_FOLLOW_H

#include "helper/inspection.h"

#include <xmp.h>

/* Appends those of each subsong of the module that is loaded, as far as the limits allow. */
void follow(xmp_context context, const struct inspection_sample *samples, struct buffer *reply);

#endif
