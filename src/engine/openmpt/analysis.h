/* From the helper's inspection of a song to its analysis. Private to this folder. Any thread. */
#ifndef ENGINE_OPENMPT_ANALYSIS_H
#define ENGINE_OPENMPT_ANALYSIS_H

#include "engine/openmpt/openmpt.h"
#include "helper/inspection.h"

#if HAVE_LIBOPENMPT

void openmpt_analysis(const struct song *song, struct analysis *analysis);
/* transcribe.c. Has the subsongs in which the inspection keeps step with libopenmpt; NULL if there are none. */
struct transcript *openmpt_transcribe(const struct openmpt_song *self, const struct inspection *inspection);

#endif
#endif
