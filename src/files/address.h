/* Paths written as addresses: "file:///two%20words.mod". The caller frees each result. */
#ifndef FILES_ADDRESS_H
#define FILES_ADDRESS_H

#include <stdbool.h>

/* Whether it opens with a scheme and "//", as "http://" does. */
bool address_has_scheme(const char *text);
/* A '%' that begins no escape stays, and so does "%00". */
char *address_unescape(const char *text) __attribute__((returns_nonnull));
/* The path in a file address, still escaped; NULL for other text. That of another machine is "//host/path". */
const char *address_path(const char *text);
/* The file of this machine that an argument names as an address. NULL if it is none, or a file has that very name. */
char *address_to_local_path(const char *argument);
char *address_from_path(const char *absolute) __attribute__((returns_nonnull));

#endif
