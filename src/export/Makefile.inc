libmodscope_a_SOURCES += \
    %D%/daw.c %D%/daw.h \
    %D%/general_midi.c %D%/general_midi.h \
    %D%/job.c %D%/job.h \
    %D%/midi.c %D%/midi.h \
    %D%/midi_file.c %D%/midi_file.h \
    %D%/midi_grid.c %D%/midi_grid.h \
    %D%/output_names.c %D%/output_names.h \
    %D%/sound_file.c %D%/sound_file.h \
    %D%/soundfont.c %D%/soundfont.h \
    %D%/workers.c %D%/workers.h
