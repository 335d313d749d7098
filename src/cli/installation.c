#include "cli/installation.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"

#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

static char *find(const char *in_build, const char *installed)
{
    char *folder = program_folder();
    if (folder == NULL)
        return text_duplicate(installed);
    char *path = path_join(folder, in_build);
    free(folder);
    if (access(path, F_OK) == 0)
        return path;
    free(path);
    return text_duplicate(installed);
}

void installation_set_locale(void)
{
    /* One category that names a missing locale should not cost the screen its characters. */
    if (setlocale(LC_ALL, "") == NULL)
        setlocale(LC_CTYPE, "");
    setlocale(LC_NUMERIC, "C");
#if ENABLE_NLS
    char *folder = find("po/locale", LOCALEDIR);
    bindtextdomain(PACKAGE, folder);
    bind_textdomain_codeset(PACKAGE, "UTF-8");
    /* The system's own error messages join ours. */
    bind_textdomain_codeset("libc", "UTF-8");
    textdomain(PACKAGE);
    free(folder);
#endif
}

char *installation_demo_path(void)
{
    return find("data/demo.mod", PKGDATADIR "/demo.mod");
}
