/* Translation marks. Catalogues are read as UTF-8, like all text inside the program. */
#ifndef BASE_I18N_H
#define BASE_I18N_H

#if ENABLE_NLS
#include <libintl.h>
#define _(message) gettext(message)
#define PLURAL(one, many, count) ngettext(one, many, (unsigned long)(count))
#else
#define _(message) (message)
#define PLURAL(one, many, count) ((count) == 1 ? (one) : (many))
#endif

/* Marks a message that is translated later, where it is shown. */
#define N_(message) message

#endif
