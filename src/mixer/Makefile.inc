libmodscope_a_SOURCES += \
    %D%/filter.c %D%/filter.h \
    %D%/kernels.c %D%/kernels.h \
    %D%/kernels_avx2.c \
    %D%/mixer.c %D%/mixer.h \
    %D%/scope.c %D%/scope.h \
    %D%/step_table.c %D%/step_table.h \
    %D%/voice.c %D%/voice.h
