libmodscope_a_SOURCES += \
    %D%/engine.c \
    %D%/load.c \
    %D%/song.c \
    %D%/xmp.h
