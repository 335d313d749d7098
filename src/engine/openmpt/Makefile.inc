libmodscope_a_SOURCES += \
    %D%/engine.c \
    %D%/load.c \
    %D%/openmpt.h \
    %D%/places.c \
    %D%/playback.c %D%/playback.h \
    %D%/song.c
