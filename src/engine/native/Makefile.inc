libmodscope_a_SOURCES += \
    %D%/ahx_song.c \
    %D%/analysis.c \
    %D%/audition.c \
    %D%/engine.c \
    %D%/mod_export.c \
    %D%/mod_song.c \
    %D%/native.h \
    %D%/playhead.c %D%/playhead.h \
    %D%/song.c
