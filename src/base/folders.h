/* Where the program's files are: those installed with it, and the user's, by the XDG Base Directory rules. */
#ifndef BASE_FOLDERS_H
#define BASE_FOLDERS_H

#define COLLECTION_FILE "collection.db"

/*
 * The folder of the running program, with links resolved and a slash at the end, or NULL if the system does not tell.
 * The caller frees it.
 */
char *program_folder(void);
/*
 * The path of the user's file `name`: in the folder that `variable` names, or else in `fallback` (such as ".config")
 * under the home folder. NULL if there is neither. The caller frees it.
 */
char *xdg_path(const char *variable, const char *fallback, const char *name);

#endif
