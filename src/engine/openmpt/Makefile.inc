libmodscope_a_SOURCES += \
    %D%/dialect.c %D%/dialect.h \
    %D%/dialect_wording.c \
    %D%/engine.c \
    %D%/load.c \
    %D%/openmpt.h \
    %D%/places.c \
    %D%/playback.c %D%/playback.h \
    %D%/song.c
