libmodscope_a_SOURCES += \
    %D%/ahx_song.c \
    %D%/analysis.c \
    %D%/audition.c \
    %D%/check.c \
    %D%/engine.c \
    %D%/mod_export.c \
    %D%/mod_song.c \
    %D%/native.h \
    %D%/playhead.c %D%/playhead.h \
    %D%/quirks.c \
    %D%/song.c
