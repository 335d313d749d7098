libmodscope_a_SOURCES += \
    %D%/item.c %D%/item.h \
    %D%/playlist.c %D%/playlist.h \
    %D%/scanner.c %D%/scanner.h
