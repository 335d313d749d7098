libmodscope_a_SOURCES += \
    %D%/analysis.c \
    %D%/audition.c \
    %D%/engine.c \
    %D%/native.h \
    %D%/plain.c \
    %D%/playhead.c %D%/playhead.h \
    %D%/song.c
