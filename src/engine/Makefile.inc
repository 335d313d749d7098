libmodscope_a_SOURCES += \
    %D%/analysis.c %D%/analysis.h \
    %D%/audition.c \
    %D%/backend.h \
    %D%/check.c %D%/check.h \
    %D%/check_words.c \
    %D%/effect_set.c %D%/effect_set.h \
    %D%/engine.c %D%/engine.h \
    %D%/inspected.c %D%/inspected.h \
    %D%/level.c %D%/level.h \
    %D%/polyphony.c %D%/polyphony.h \
    %D%/sampler.c %D%/sampler.h \
    %D%/silence.c %D%/silence.h \
    %D%/song.c %D%/song.h \
    %D%/song_description.c %D%/song_description.h \
    %D%/song_end.c %D%/song_end.h \
    %D%/song_open.c \
    %D%/transcript.c %D%/transcript.h
