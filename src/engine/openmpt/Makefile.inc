libmodscope_a_SOURCES += \
    %D%/analysis.c \
    %D%/effect_set.c %D%/effect_set.h \
    %D%/engine.c \
    %D%/load.c \
    %D%/openmpt.h \
    %D%/song.c
