libmodscope_a_SOURCES += \
    %D%/ahx_channel.c %D%/ahx_channel.h \
    %D%/ahx_replayer.c \
    %D%/channel.c %D%/channel.h \
    %D%/compare.c %D%/compare.h \
    %D%/effects.c \
    %D%/flow.c %D%/flow.h \
    %D%/mod_replayer.c \
    %D%/registers.h \
    %D%/replayer.h \
    %D%/sequencer.c %D%/sequencer.h \
    %D%/synths.c \
    %D%/timeline.c %D%/timeline.h \
    %D%/translate.c %D%/translate.h
