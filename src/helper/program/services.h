/* What modscope-helper can be asked to do. The process ends after one, so nothing is freed. */
#ifndef HELPER_PROGRAM_SERVICES_H
#define HELPER_PROGRAM_SERVICES_H

#ifdef __cplusplus
extern "C" {
#endif

#include "base/bytes.h"
#include "helper/protocol.h"

/* With libancient. */
enum helper_status uncrunch(struct bytes file, struct buffer *contents);
/* With libxmp. */
enum helper_status convert(struct bytes file, struct buffer *module, char packer[HELPER_NAME_SIZE]);
enum helper_status inspect(struct bytes file, struct buffer *reply);
enum helper_status record(struct bytes file, struct buffer *reply, char format[HELPER_NAME_SIZE]);
/* In semitones. libxmp writes OctaMED's notes three octaves low, and tunes its instruments up to match. */
int note_shift(struct bytes file);

#ifdef __cplusplus
}
#endif

#endif
