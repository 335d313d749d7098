libmodscope_a_SOURCES += \
    %D%/codec.c %D%/codec.h \
    %D%/job.c %D%/job.h \
    %D%/naming.c %D%/naming.h \
    %D%/sound_file.c %D%/sound_file.h \
    %D%/workers.c %D%/workers.h
