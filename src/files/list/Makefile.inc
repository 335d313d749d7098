libmodscope_a_SOURCES += \
    %D%/entry_resolver.c %D%/entry_resolver.h \
    %D%/list_file.c %D%/list_file.h \
    %D%/m3u.c %D%/m3u.h \
    %D%/pls.c \
    %D%/xspf.c
