libmodscope_a_SOURCES += \
    %D%/list_file.c %D%/list_file.h \
    %D%/list_formats.h \
    %D%/locator.c %D%/locator.h \
    %D%/m3u.c %D%/m3u.h \
    %D%/name_index.c %D%/name_index.h \
    %D%/pls.c \
    %D%/xspf.c
