libmodscope_a_SOURCES += \
    %D%/job.c %D%/job.h \
    %D%/midi.c %D%/midi.h \
    %D%/midi_file.c %D%/midi_file.h \
    %D%/output_names.c %D%/output_names.h \
    %D%/sound_file.c %D%/sound_file.h \
    %D%/workers.c %D%/workers.h
