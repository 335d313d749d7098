libmodscope_a_SOURCES += \
    %D%/analysis.c \
    %D%/audition.c \
    %D%/engine.c \
    %D%/mod_export.c \
    %D%/native.h \
    %D%/playhead.c %D%/playhead.h \
    %D%/song.c
