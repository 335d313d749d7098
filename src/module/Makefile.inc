libmodscope_a_SOURCES += \
    %D%/am_companion.c \
    %D%/arpeggios.c %D%/arpeggios.h \
    %D%/detect.c \
    %D%/dialect.c \
    %D%/effect.h \
    %D%/effect_summaries.c \
    %D%/evidence.c %D%/evidence.h \
    %D%/explain.c %D%/explain.h \
    %D%/foreign.c %D%/foreign.h \
    %D%/layout.c %D%/layout.h \
    %D%/load.c %D%/load.h \
    %D%/load_steps.h \
    %D%/module.h \
    %D%/names.c \
    %D%/patterns.c \
    %D%/periods.c %D%/periods.h \
    %D%/plain.c %D%/plain.h \
    %D%/samples.c \
    %D%/synth.c %D%/synth.h \
    %D%/tagged.c \
    %D%/tracker.c %D%/tracker.h \
    %D%/unpack.c %D%/unpack.h \
    %D%/unpack_backward.c \
    %D%/unpack_iff.c \
    %D%/unpack_player.c \
    %D%/unpack_player_track.c %D%/unpack_player_track.h \
    %D%/unpack_prorunner.c \
    %D%/unpackers.h \
    %D%/untagged.c \
    %D%/warning.c %D%/warning.h \
    %D%/wavetables.c \
    %D%/write.c %D%/write.h
