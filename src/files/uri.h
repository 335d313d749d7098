/* Paths written as URIs: "file:///two%20words.mod". The caller frees each result. */
#ifndef FILES_URI_H
#define FILES_URI_H

#include "base/bytes.h"

/* Whether it opens with a scheme and "//", as "http://" does. */
bool uri_has_scheme(const char *text);
/* Escapes only '%' and control codes, so that the text holds no tab and no end of a line. */
void uri_append_field(struct buffer *buffer, const char *text);
/* A '%' that begins no escape stays, and so does "%00". */
char *uri_unescape(const char *text) __attribute__((returns_nonnull));
/* The path in a file URI, still escaped; NULL for other text. That of another machine is "//host/path". */
const char *uri_path(const char *text);
/* The file of this machine that an argument names as a URI. NULL if it is none, or a file has that very name. */
char *uri_to_local_path(const char *argument);
char *uri_from_path(const char *absolute) __attribute__((returns_nonnull));

#endif
