libmodscope_a_SOURCES += \
    %D%/audition.c \
    %D%/backend.h \
    %D%/countdown.c %D%/countdown.h \
    %D%/engine.c %D%/engine.h \
    %D%/ensemble.c %D%/ensemble.h \
    %D%/facts.c %D%/facts.h \
    %D%/level.c %D%/level.h \
    %D%/leveller.c %D%/leveller.h \
    %D%/loop.c %D%/loop.h \
    %D%/loudness.c %D%/loudness.h \
    %D%/open.c \
    %D%/sampler.c %D%/sampler.h \
    %D%/song.c %D%/song.h \
    %D%/sounding.h \
    %D%/study.c %D%/study.h \
    %D%/transcript.c %D%/transcript.h \
    %D%/voicing.c %D%/voicing.h
