/* What each sound format is to libsndfile, and what it can take. Any thread. */
#ifndef EXPORT_CODEC_H
#define EXPORT_CODEC_H

#include "export/sound_file.h"

/* As SF_INFO wants it. */
int codec_of(enum sound_format format);
/* Whether the installed libsndfile writes the format at this rate. sound_file_open() checks before it makes a file. */
bool codec_check(enum sound_format format, int rate, struct failure *failure);
/* The text in the encoding of the format's tags. The caller frees it. */
char *codec_spell_tag(enum sound_format format, const char *text);

#endif
