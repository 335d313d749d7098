libmodscope_a_SOURCES += \
    %D%/codec.c %D%/codec.h \
    %D%/job.c %D%/job.h \
    %D%/midi.c %D%/midi.h \
    %D%/midi_channels.c %D%/midi_channels.h \
    %D%/midi_grid.c %D%/midi_grid.h \
    %D%/midi_route.c %D%/midi_route.h \
    %D%/midi_track.c %D%/midi_track.h \
    %D%/naming.c %D%/naming.h \
    %D%/sound_file.c %D%/sound_file.h \
    %D%/workers.c %D%/workers.h
