/* What the sample headers of an XM, IT or S3M say, and libxmp does not pass on. */
#ifndef HELPER_PROGRAM_HEADERS_H
#define HELPER_PROGRAM_HEADERS_H

#include "helper/inspection.h"

/* Fills in each sample's rate and volume, and switches its loops off in the file. Returns their number. */
int headers_read_and_unloop(struct buffer *file, struct inspection_sample samples[INSPECTION_SAMPLE_LIMIT]);

#endif
