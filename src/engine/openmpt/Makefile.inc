libmodscope_a_SOURCES += \
    %D%/analysis.c \
    %D%/engine.c \
    %D%/load.c \
    %D%/openmpt.h \
    %D%/song.c
