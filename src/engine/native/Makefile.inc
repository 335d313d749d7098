libmodscope_a_SOURCES += \
    %D%/analysis.c \
    %D%/audition.c \
    %D%/checkpoints.c %D%/checkpoints.h \
    %D%/engine.c \
    %D%/native.h \
    %D%/plain.c \
    %D%/playhead.c %D%/playhead.h \
    %D%/song.c \
    %D%/voices.c
