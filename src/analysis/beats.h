/* Finds a song's beats, bars and tempo, from how long its rows last and where its notes and drums fall. */
#ifndef ANALYSIS_BEATS_H
#define ANALYSIS_BEATS_H

#include "analysis/music.h"

/* A step of music_analyse(). Needs the timbres. */
void beats_find(struct music *music);

#endif
