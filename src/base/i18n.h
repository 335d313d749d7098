/* Translation marks. Catalogues are read as UTF-8, like all text inside the program. */
#ifndef BASE_I18N_H
#define BASE_I18N_H

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): _ is gettext's usual name. */
#if ENABLE_NLS
#include <libintl.h>
#define _(message) gettext(message)
#define PLURAL(one, many, count) ngettext(one, many, (unsigned long)(count))
#else
#define _(message) (message)
#define PLURAL(one, many, count) ((count) == 1 ? (one) : (many))
#endif
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */

/* Marks a message that is translated later, where it is shown. */
#define N_(message) message

#endif
