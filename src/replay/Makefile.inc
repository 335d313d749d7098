libmodscope_a_SOURCES += \
    %D%/channel.c %D%/channel.h \
    %D%/compare.c %D%/compare.h \
    %D%/effects.c \
    %D%/flow.c %D%/flow.h \
    %D%/registers.h \
    %D%/sequencer.c %D%/sequencer.h \
    %D%/synths.c \
    %D%/timeline.c %D%/timeline.h \
    %D%/translate.c %D%/translate.h
