/*
 * ProTracker modules in packed forms, which the helper makes plain with libxmp. Only libxmp identifies them
 * for sure: the tests here avoid starting the helper for nearly all other files. Any thread.
 */
#ifndef HELPER_PACKERS_H
#define HELPER_PACKERS_H

#include "helper/client.h"

/* Whether the start of a file has a packer's signature, or what could be its table of samples. */
bool packer_is_plausible(struct bytes head);
/* Whether a file is tagged M.K., yet has the cells of UNIC Tracker or NoiseRunner and not ProTracker's. */
bool packer_poses_as_plain(struct bytes file);
/* Fills a reply that is all zero with a plain module and the packer's name. The caller frees its data. */
bool packer_undo(struct bytes file, struct helper_reply *plain, struct failure *failure);

#endif
