/* Asks modscope-helper, in a process that lives for one request. Any thread but the interface's: it waits. */
#ifndef HELPER_CLIENT_H
#define HELPER_CLIENT_H

#include "base/bytes.h"
#include "base/cancel_token.h"
#include "base/failure.h"
#include "helper/protocol.h"

/* The data is as untrusted as the file that it was made from. */
struct helper_reply {
    char name[HELPER_NAME_SIZE];
    struct buffer data;
};

/*
 * Fills a reply that is all zero. The caller frees its data, whatever the status. `cancel` may be NULL; cancelling
 * kills the helper, and gives HELPER_CRASHED.
 */
enum helper_status helper_ask(enum helper_request request, struct bytes input, const struct cancel_token *cancel,
                              struct helper_reply *reply);
/* Sets the message for any status but HELPER_DONE, and returns false. `library` is the one that the request needs. */
bool helper_fail(enum helper_status status, const char *library, struct failure *failure);

#endif
