libmodscope_a_SOURCES += \
    %D%/arrangement.c %D%/arrangement.h \
    %D%/beats.c %D%/beats.h \
    %D%/harmony.c %D%/harmony.h \
    %D%/meters.c %D%/meters.h \
    %D%/music.c %D%/music.h \
    %D%/pattern_use.c %D%/pattern_use.h \
    %D%/pitch.c %D%/pitch.h \
    %D%/song_stats.c %D%/song_stats.h \
    %D%/sound_colours.c %D%/sound_colours.h \
    %D%/spectrum.c %D%/spectrum.h \
    %D%/timbre.c %D%/timbre.h \
    %D%/voice_lookup.c %D%/voice_lookup.h
