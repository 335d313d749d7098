libmodscope_a_SOURCES += \
    %D%/analysis.c %D%/analysis.h \
    %D%/dialect.c %D%/dialect.h \
    %D%/dialect_wording.c \
    %D%/engine.c \
    %D%/load.c \
    %D%/matches.c %D%/matches.h \
    %D%/openmpt.h \
    %D%/places.c \
    %D%/playback.c %D%/playback.h \
    %D%/song.c \
    %D%/ticker.c %D%/ticker.h \
    %D%/transcribe.c
