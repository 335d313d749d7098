/* The user's folders, by the XDG Base Directory rules. */
#ifndef BASE_XDG_H
#define BASE_XDG_H

/*
 * Where the program's file `name` lies: in the folder that `variable` names, or else in `fallback` (such as ".config")
 * under the home folder. NULL if there is neither. The caller frees it.
 */
char *xdg_path(const char *variable, const char *fallback, const char *name);

#endif
