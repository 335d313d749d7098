libmodscope_a_SOURCES += \
    %D%/client.c %D%/client.h \
    %D%/crunchers.c %D%/crunchers.h \
    %D%/packers.c %D%/packers.h \
    %D%/protocol.h %D%/score.h \
    %D%/inspection.c %D%/inspection.h

if HAVE_HELPER
pkglibexec_PROGRAMS = modscope-helper
endif
modscope_helper_SOURCES = %D%/program/main.c %D%/program/services.h
modscope_helper_LDADD = libmodscope.a $(LIBXMP_LIBS) $(LIBANCIENT_LIBS)
if HAVE_LIBXMP
modscope_helper_SOURCES += %D%/program/convert.c %D%/program/inspect.c %D%/program/mkstemp.c %D%/program/record.c
endif
if HAVE_LIBANCIENT
modscope_helper_SOURCES += %D%/program/uncrunch.cpp
modscope_helper_LDADD += $(CXX_RUNTIME)
endif
# Automake would link with the C++ compiler, even where there is none, and without a sanitizer that CFLAGS names.
modscope_helper_LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@
