/* Where the running program lies, so that it can find the files that came with it. */
#ifndef BASE_PROGRAM_H
#define BASE_PROGRAM_H

/* With links resolved and a slash at the end, or NULL if the system does not tell. The caller frees it. */
char *program_folder(void);

#endif
