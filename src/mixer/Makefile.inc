libmodscope_a_SOURCES += \
    %D%/filter.c %D%/filter.h \
    %D%/gate.c %D%/gate.h \
    %D%/kernels.c %D%/kernels.h \
    %D%/kernels_avx2.c \
    %D%/mixer.c %D%/mixer.h \
    %D%/probe.c %D%/probe.h \
    %D%/spline.c %D%/spline.h \
    %D%/step_table.c %D%/step_table.h \
    %D%/strip.c %D%/strip.h \
    %D%/trigger.c %D%/trigger.h \
    %D%/vectors.h \
    %D%/voice.c %D%/voice.h
