/* The Catmull-Rom spline through a voice's bytes. Positions are those of struct resampling. */
#ifndef MIXER_SPLINE_H
#define MIXER_SPLINE_H

#include "mixer/kernels.h"

float spline_at(const int8_t *bytes, uint64_t position);
/* The portable kernel for add_resampled. */
void spline_add(const struct resampling *resampling, struct bus bus);

#endif
