libmodscope_a_SOURCES += \
    %D%/backend.h \
    %D%/engine.c %D%/engine.h \
    %D%/facts.c %D%/facts.h \
    %D%/open.c \
    %D%/song.c %D%/song.h \
    %D%/sounding.h
