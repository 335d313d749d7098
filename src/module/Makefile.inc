libmodscope_a_SOURCES += \
    %D%/ahx.c %D%/ahx.h \
    %D%/ahx_waves.c %D%/ahx_waves.h \
    %D%/detect.c %D%/detect.h \
    %D%/effect.c %D%/effect.h \
    %D%/explain.c %D%/explain.h \
    %D%/foreign.c %D%/foreign.h \
    %D%/layout.c %D%/layout.h \
    %D%/load.c %D%/load.h \
    %D%/module.h \
    %D%/periods.c %D%/periods.h \
    %D%/synth.c %D%/synth.h \
    %D%/the_player_format.c %D%/the_player_format.h \
    %D%/tracker.c %D%/tracker.h \
    %D%/unpack.c %D%/unpack.h \
    %D%/warning.c %D%/warning.h \
    %D%/write.c %D%/write.h
