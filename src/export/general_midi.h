/* Chooses what stands in for a sample on a General MIDI synthesiser. Any thread. */
#ifndef EXPORT_GENERAL_MIDI_H
#define EXPORT_GENERAL_MIDI_H

#include "analysis/timbre.h"

struct gm_instrument {
    int number; /* a program from 0, or for a drum its key */
    float gain; /* up to 1: a synthesiser's instruments are all about as loud, and samples are not */
};

struct gm_instrument general_midi_choose(const struct song_sample *sample, const struct timbre *timbre);

#endif
