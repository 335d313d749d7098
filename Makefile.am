AM_CPPFLAGS = -include config.h -I$(srcdir)/src -DLOCALEDIR='"$(localedir)"' -DPKGDATADIR='"$(pkgdatadir)"' \
    -DBINDIR='"$(bindir)"' -DPKGLIBEXECDIR='"$(pkglibexecdir)"' $(LIBXMP_CFLAGS) $(LIBANCIENT_CFLAGS) \
    $(CURSES_CFLAGS) $(PORTAUDIO_CFLAGS) $(SNDFILE_CFLAGS) $(KISSFFT_CFLAGS) $(LIBEBUR128_CFLAGS) \
    $(LIBOPENMPT_CFLAGS) $(LIBARCHIVE_CFLAGS) $(DBUS_CFLAGS) $(LIBLHASA_CFLAGS) $(CMOCKA_CFLAGS) \
    $(UTF8PROC_CFLAGS) $(SQLITE3_CFLAGS) $(EXPAT_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fno-math-errno -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wwrite-strings -Wvla -Wformat-security -Wno-missing-field-initializers
AM_CXXFLAGS = -std=c++17 -Wall -Wextra -Wpedantic -Wconversion
if WERROR
AM_CFLAGS += -Werror
AM_CXXFLAGS += -Werror
endif
ARFLAGS = cr

bin_PROGRAMS = modscope
modscope_SOURCES = src/cli/main.c
LDADD = libmodscope.a $(CURSES_LIBS) $(PORTAUDIO_LIBS) $(SNDFILE_LIBS) $(KISSFFT_LIBS)

# All but main(), so that the tests can link it too.
noinst_LIBRARIES = libmodscope.a
libmodscope_a_SOURCES =

EXTRA_DIST = LICENSE README.md quickstart docs
CLEANFILES =

# Each folder lists its own sources, from the lowest layer up.
include $(srcdir)/src/base/Makefile.inc
include $(srcdir)/src/helper/Makefile.inc
include $(srcdir)/src/module/Makefile.inc
include $(srcdir)/src/replay/Makefile.inc
include $(srcdir)/src/mixer/Makefile.inc
include $(srcdir)/src/engine/Makefile.inc
include $(srcdir)/src/engine/native/Makefile.inc
include $(srcdir)/src/engine/openmpt/Makefile.inc
include $(srcdir)/src/engine/xmp/Makefile.inc
include $(srcdir)/src/analysis/Makefile.inc
include $(srcdir)/src/files/Makefile.inc
include $(srcdir)/src/files/archive/Makefile.inc
include $(srcdir)/src/files/list/Makefile.inc
include $(srcdir)/src/tasks/Makefile.inc
include $(srcdir)/src/playlist/Makefile.inc
include $(srcdir)/src/collection/Makefile.inc
include $(srcdir)/src/export/Makefile.inc
include $(srcdir)/audio/Makefile.inc
include $(srcdir)/src/player/Makefile.inc
include $(srcdir)/src/desktop/Makefile.inc
include $(srcdir)/ui/screen/Makefile.inc
include $(srcdir)/ui/layout/Makefile.inc
include $(srcdir)/ui/model/Makefile.inc
include $(srcdir)/ui/views/Makefile.inc
include $(srcdir)/ui/commands/Makefile.inc
include $(srcdir)/ui/Makefile.inc
include $(srcdir)/src/cli/Makefile.inc

include $(srcdir)/data/Makefile.inc
include $(srcdir)/po/Makefile.inc
include $(srcdir)/tests/Makefile.inc
