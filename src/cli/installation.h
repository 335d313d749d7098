/* Finds the program's own files: beside it in a build folder, or else where they were installed. */
#ifndef CLI_INSTALLATION_H
#define CLI_INSTALLATION_H

/* Takes up the user's language and character set. */
void installation_set_locale(void);
/* The caller frees it. */
char *installation_demo_path(void) __attribute__((returns_nonnull));

#endif
