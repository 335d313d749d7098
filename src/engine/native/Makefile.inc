libmodscope_a_SOURCES += \
    %D%/audition.c \
    %D%/checkpoints.c %D%/checkpoints.h \
    %D%/engine.c \
    %D%/native.h \
    %D%/plain.c \
    %D%/playhead.c %D%/playhead.h \
    %D%/song.c \
    %D%/study.c \
    %D%/voices.c
